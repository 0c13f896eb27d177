package org.fastdecon.benchmarks.internal.trial;

import java.util.Optional;
import org.fastdecon.core.Backend;
import org.fastdecon.core.Precision;

/** A job to time. It only describes the job: data appears in {@link #prepare}. */
public interface Workload {
  /** Returns the precision of the headline figure, in which the peers compute too. */
  Precision precision();

  /** Returns the job that a peer gets to compete in another precision; some have only one. */
  default Workload in(Precision precision) {
    return this;
  }

  /** Builds the inputs, and puts on the device whatever is not timed. */
  Trial prepare(Backend backend);

  /** Returns what one run must move and compute, where that can be counted beforehand. */
  default Optional<Cost> cost(Precision precision) {
    return Optional.empty();
  }

  /** Returns about how many bytes the job's data takes, or 0 if that is not known. */
  default double memory(Precision precision) {
    return cost(precision).map(Cost::bytes).orElse(0.0);
  }

  /** Tells whether the timed work finds its inputs on the device, so that no copy to it counts. */
  default boolean startsOnDevice() {
    return false;
  }

  /** Tells whether the job can reach its accuracy in a precision. */
  default boolean suits(Precision precision) {
    return true;
  }

  /**
   * Tells whether the timed work runs on the backend. If not, it is timed on the reference alone.
   */
  default boolean usesBackend() {
    return true;
  }

  /** Tells whether the job is a process, which opens its own backend and is timed only once. */
  default boolean isWholeProcess() {
    return false;
  }
}
