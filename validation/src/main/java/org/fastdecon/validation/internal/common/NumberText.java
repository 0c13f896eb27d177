package org.fastdecon.validation.internal.common;

import java.math.BigDecimal;
import java.math.MathContext;

/** A check's numbers as people read them. Records keep every digit. */
public record NumberText(String expected, String actual, String tolerance) {
  private static final int VALUE_DIGITS = 10;
  private static final int ERROR_DIGITS = 3;

  /** Rounds the numbers of a check that was measured; {@code sign} is "≤ ", "≥ " or empty. */
  public static NumberText of(String sign, double expected, double actual, double tolerance) {
    return new NumberText(
        sign + rounded(expected, VALUE_DIGITS),
        rounded(actual, expected == 0 ? ERROR_DIGITS : VALUE_DIGITS),
        rounded(tolerance, ERROR_DIGITS));
  }

  private static String rounded(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal decimal = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
    if (value == 0 || (Math.abs(value) >= 1e-3 && Math.abs(value) < 1e7)) {
      return decimal.toPlainString();
    }
    int exponent = decimal.precision() - decimal.scale() - 1;
    return decimal.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }
}
