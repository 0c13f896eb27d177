package org.fastdecon.results.internal.compare;

import org.fastdecon.results.internal.run.Row;
import org.jspecify.annotations.Nullable;

/**
 * The verdict on one figure of a row, with its value in each record that has one.
 *
 * @param ratio what the verdict rests on, if the values were compared
 */
public record Change(
    Row.Key key,
    Metric figure,
    Verdict verdict,
    @Nullable Double before,
    @Nullable Double after,
    @Nullable Ratio ratio,
    String note) {

  /** Tells whether a regression was either found or ruled out. */
  public boolean isJudged() {
    return switch (verdict) {
      case TOO_NOISY, NOT_COMPARED, NEW, SKIPPED -> false;
      // A check that fails still has an error to compare, but a workload that fails has no time.
      case STILL_FAILS, FIXED -> figure == Metric.ERROR;
      default -> true;
    };
  }
}
