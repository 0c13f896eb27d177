package org.fastdecon.results.internal.compare;

import java.util.Locale;

/** What became of a row, worst first. */
public enum Verdict {
  FAILED(true),
  VANISHED(true),
  LESS_ACCURATE(true),
  SLOWER(true),
  STILL_FAILS(false),
  FASTER(false),
  FIXED(false),
  TOO_NOISY(false),
  SAME(false),
  NOT_COMPARED(false),
  NEW(false);

  private final boolean regression;

  Verdict(boolean regression) {
    this.regression = regression;
  }

  public boolean isRegression() {
    return regression;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
