package org.fastdecon.core;

import java.util.Locale;

/** The floating-point format in which a backend computes. */
public enum Precision {
  /** IEEE 754 binary32. */
  SINGLE(0x1p-24),
  /** IEEE 754 binary64. */
  DOUBLE(0x1p-53);

  private final double unitRoundoff;

  Precision(double unitRoundoff) {
    this.unitRoundoff = unitRoundoff;
  }

  /** Returns ε, the largest relative error of one rounded operation. */
  public double unitRoundoff() {
    return unitRoundoff;
  }

  /** Returns {@code single} or {@code double}, as options and records spell it. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
