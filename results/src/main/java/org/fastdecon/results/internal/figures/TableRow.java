package org.fastdecon.results.internal.figures;

import org.fastdecon.core.analysis.Band;
import org.fastdecon.results.internal.Text;

/**
 * The row of a table to which a figure belongs: a position, an octave or a β. A requirement has an
 * outcome for each row.
 *
 * @param low with {@code high}, the numbers that pick this row; NaN if only its label does
 */
public record TableRow(String label, double low, double high) {
  /** The row of a figure that stands in no table. */
  public static final TableRow ONLY = named("");

  /** A sweep's β is a computed power of ten, which may differ from the typed one by rounding. */
  private static final double BETA_ROUNDING = 1e-9;

  public static TableRow named(String label) {
    return new TableRow(label, Double.NaN, Double.NaN);
  }

  public static TableRow numbered(int number) {
    return new TableRow("row " + number, number, number);
  }

  public static TableRow of(Band band) {
    return new TableRow(
        Math.round(band.lowHz()) + " to " + Math.round(band.highHz()) + " Hz",
        band.lowHz(),
        band.highHz());
  }

  public static TableRow ofBeta(double beta) {
    return new TableRow(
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
