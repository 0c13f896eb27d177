package org.fastdecon.core.iterative.internal;

import java.util.function.DoubleConsumer;

/**
 * When a solver stops, and whom it tells on the way.
 *
 * @param tolerance the gap that suffices, as a share of the cost
 * @param maxIterations the most iterations for one column
 * @param progress takes the share of the work that is done
 */
public record Stopping(double tolerance, int maxIterations, DoubleConsumer progress) {
  /** Gaps fall about geometrically, so their logarithm measures progress. */
  void report(double relativeGap) {
    double share = Math.log(relativeGap) / Math.log(tolerance);
    progress.accept(share > 0 ? Math.min(share, 1) : 0);
  }
}
