package org.fastdecon.core.design.internal;

import java.util.OptionalDouble;
import java.util.function.DoubleConsumer;
import org.fastdecon.core.iterative.internal.Stopping;

/** When an iterative design stops, and who is told how far it is. */
public record Iteration(OptionalDouble tolerance, int maxIterations, DoubleConsumer progress) {
  public static final Iteration DEFAULT = new Iteration(OptionalDouble.empty(), 5000, share -> {});

  public Iteration withTolerance(double share) {
    return new Iteration(OptionalDouble.of(share), maxIterations, progress);
  }

  public Iteration withMaxIterations(int steps) {
    return new Iteration(tolerance, steps, progress);
  }

  public Iteration withProgress(DoubleConsumer listener) {
    return new Iteration(tolerance, maxIterations, listener);
  }

  /** Returns the rule for a search that reports to its own listener. */
  public Stopping stopping(double usualTolerance, DoubleConsumer listener) {
    return new Stopping(tolerance.orElse(usualTolerance), maxIterations, listener);
  }
}
