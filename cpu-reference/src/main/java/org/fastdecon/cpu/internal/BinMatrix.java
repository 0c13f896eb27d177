package org.fastdecon.cpu.internal;

import java.util.Arrays;

/** The complex matrix of one bin, as a workspace that is used again for the next. */
final class BinMatrix {
  final int rows;
  final int columns;

  /** Indexed {@code [column][row]}. */
  final double[][] re;

  final double[][] im;

  BinMatrix(int rows, int columns) {
    this.rows = rows;
    this.columns = columns;
    this.re = new double[columns][rows];
    this.im = new double[columns][rows];
  }

  void clear() {
    for (int column = 0; column < columns; column++) {
      Arrays.fill(re[column], 0);
      Arrays.fill(im[column], 0);
    }
  }

  /** Copies a bin of a run, or its conjugate transpose, to the top left and clears the rest. */
  void load(BinRun source, int bin, boolean adjoint) {
    clear();
    double[] parts = source.parts;
    for (int input = 0, part = 2 * bin; input < source.inputs; input++) {
      for (int output = 0; output < source.outputs; output++, part += BinRun.STRIDE) {
        int column = adjoint ? output : input;
        int row = adjoint ? input : output;
        re[column][row] = parts[part];
        im[column][row] = adjoint ? -parts[part + 1] : parts[part + 1];
      }
    }
  }

  /** Copies the top left corner, or its conjugate transpose, into a bin, times a factor. */
  void store(BinRun destination, int bin, boolean adjoint, double factor) {
    double[] parts = destination.parts;
    for (int input = 0, part = 2 * bin; input < destination.inputs; input++) {
      for (int output = 0; output < destination.outputs; output++, part += BinRun.STRIDE) {
        int column = adjoint ? output : input;
        int row = adjoint ? input : output;
        parts[part] = factor * re[column][row];
        parts[part + 1] = (adjoint ? -factor : factor) * im[column][row];
      }
    }
  }

  /**
   * Multiplies by the power of two that brings the largest part near 1, so that no square overflows
   * or vanishes, and returns that factor.
   */
  double normalise() {
    double largest = 0;
    for (int column = 0; column < columns; column++) {
      for (int row = 0; row < rows; row++) {
        double size = Math.abs(re[column][row]) + Math.abs(im[column][row]);
        // Math.max takes several times as long, for the sake of −0 and NaN.
        if (size > largest) {
          largest = size;
        }
      }
    }
    double factor = Math.scalb(1.0, -Math.getExponent(largest));
    scale(factor);
    return factor;
  }

  private void scale(double factor) {
    for (int column = 0; column < columns; column++) {
      for (int row = 0; row < rows; row++) {
        re[column][row] *= factor;
        im[column][row] *= factor;
      }
    }
  }

  /** Returns the sum of squared magnitudes in a column, from row {@code start} down. */
  double energy(int column, int start) {
    double sum = 0;
    for (int row = start; row < rows; row++) {
      sum += re[column][row] * re[column][row] + im[column][row] * im[column][row];
    }
    return sum;
  }
}
