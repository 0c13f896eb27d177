package org.fastdecon.results.internal.figures;

import org.fastdecon.core.analysis.Band;
import org.fastdecon.results.internal.Text;

/**
 * The row of a table to which a figure belongs: a position, an octave or a β. A requirement has an
 * outcome for each row.
 *
 * @param low with {@code high}, the numbers that pick this row; NaN if only its label does
 */
public record Row(String label, double low, double high) {
  /** The row of a figure that stands in no table. */
  public static final Row ONLY = named("");

  /** A sweep's β is a computed power of ten, which may differ from the typed one by rounding. */
  private static final double BETA_ROUNDING = 1e-9;

  public static Row named(String label) {
    return new Row(label, Double.NaN, Double.NaN);
  }

  public static Row numbered(int number) {
    return new Row("row " + number, number, number);
  }

  public static Row of(Band band) {
    return new Row(
        Math.round(band.lowHz()) + " to " + Math.round(band.highHz()) + " Hz",
        band.lowHz(),
        band.highHz());
  }

  public static Row ofBeta(double beta) {
    return new Row(
        "β = " + Text.number(beta), beta * (1 - BETA_ROUNDING), beta * (1 + BETA_ROUNDING));
  }

  boolean isPickedBy(String choice) {
    try {
      double number = Double.parseDouble(choice);
      return label.equals(choice) || (number >= low && number <= high);
    } catch (NumberFormatException notANumber) {
      return label.equals(choice);
    }
  }
}
