package org.fastdecon.validation.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import org.fastdecon.validation.Check;

/** A check's numbers as people read them. Records keep every digit. */
public record Figures(String expected, String actual, String tolerance) {
  private static final int VALUE_DIGITS = 10;
  private static final int ERROR_DIGITS = 3;

  /** Rounds the numbers of a check that was measured. */
  public static Figures of(Check check) {
    String sign =
        switch (check.relation()) {
          case NEAR -> "";
          case AT_MOST -> "≤ ";
          case AT_LEAST -> "≥ ";
        };
    return new Figures(
        sign + rounded(check.expected(), VALUE_DIGITS),
        rounded(check.actual(), check.expected() == 0 ? ERROR_DIGITS : VALUE_DIGITS),
        rounded(check.tolerance(), ERROR_DIGITS));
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
