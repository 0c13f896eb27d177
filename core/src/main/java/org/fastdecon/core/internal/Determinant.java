package org.fastdecon.core.internal;

import org.fastdecon.core.SpectrumMatrix;
import org.hipparchus.complex.Complex;

/**
 * Gaussian elimination with partial pivoting. Hipparchus's complex LU allocates an object for each
 * operation, and a count of roots needs millions of determinants.
 */
public final class Determinant {
  private Determinant() {}

  /** Returns one bin as rows of interleaved real and imaginary parts. */
  public static double[][] rows(SpectrumMatrix matrix, int bin) {
    double[][] rows = new double[matrix.outputs()][2 * matrix.inputs()];
    for (int row = 0; row < rows.length; row++) {
      for (int column = 0; column < matrix.inputs(); column++) {
        System.arraycopy(matrix.path(row, column), 2 * bin, rows[row], 2 * column, 2);
      }
    }
    return rows;
  }

  /** Returns the determinant of rows of interleaved real and imaginary parts; overwrites them. */
  public static Complex of(double[][] rows) {
    Complex product = Complex.ONE;
    for (int step = 0; step < rows.length; step++) {
      int at = 2 * step;
      int largest = step;
      for (int row = step + 1; row < rows.length; row++) {
        largest = size(rows[row], at) > size(rows[largest], at) ? row : largest;
      }
      double[] pivotRow = rows[largest];
      if (size(pivotRow, at) == 0) {
        return Complex.ZERO;
      }
      rows[largest] = rows[step];
      Complex pivot = new Complex(pivotRow[at], pivotRow[at + 1]);
      product = product.multiply(largest == step ? pivot : pivot.negate());
      for (int row = step + 1; row < rows.length; row++) {
        subtract(rows[row], new Complex(rows[row][at], rows[row][at + 1]).divide(pivot), pivotRow);
      }
    }
    return product;
  }

  private static void subtract(double[] row, Complex factor, double[] pivotRow) {
    for (int at = 0; at < row.length; at += 2) {
      row[at] -= factor.getReal() * pivotRow[at] - factor.getImaginary() * pivotRow[at + 1];
      row[at + 1] -= factor.getReal() * pivotRow[at + 1] + factor.getImaginary() * pivotRow[at];
    }
  }

  private static double size(double[] row, int at) {
    return Math.abs(row[at]) + Math.abs(row[at + 1]);
  }
}
