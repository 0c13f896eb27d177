package org.fastdecon.benchmarks.internal.trial;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A workload that is ready to run on one backend. */
public interface Trial extends AutoCloseable {
  /** Returns a trial of work that ends on the host. */
  static <T> Trial of(Supplier<T> work, Function<T, OutputCheck> judge) {
    return of(work, judge, Map::of);
  }

  /** Returns a trial of work that ends on the host, and that has {@link #details}. */
  static <T> Trial of(
      Supplier<T> work, Function<T, OutputCheck> judge, Supplier<Map<Detail, Double>> details) {
    return new Trial() {
      private @Nullable T result;

      @Override
      public void run() {
        // Like the peers, this keeps no earlier result alive while it computes.
        result = null;
        result = work.get();
      }

      @Override
      public OutputCheck check() {
        return judge.apply(requireNonNull(result));
      }

      @Override
      public Map<Detail, Double> details() {
        return details.get();
      }
    };
  }

  /** Does the timed work once, and waits for the device. */
  void run();

  /** Holds the first run's output against a computation that uses no backend. */
  OutputCheck check();

  /** Measures what else there is to know, in further runs. It is called after the timed ones. */
  default Map<Detail, Double> details() {
    return Map.of();
  }

  /** Releases what closing the backend does not. */
  @Override
  default void close() {}
}
