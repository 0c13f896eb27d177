package org.fastdecon.benchmarks.internal.workloads;

import java.util.Map;

/** A workload that is ready to run on one backend. */
public interface Trial extends AutoCloseable {
  /** Does the timed work once, and waits for the device. */
  void run();

  /** Holds the first run's output against a computation that uses no backend. */
  Verdict check();

  /** Measures what else there is to know, in further runs. It is called after the timed ones. */
  default Map<Detail, Double> details() {
    return Map.of();
  }

  /** Releases what closing the backend does not. */
  @Override
  default void close() {}
}
