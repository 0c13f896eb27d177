package org.fastdecon.cpu.internal;

import org.fastdecon.core.SpectrumMatrix;
import org.fastdecon.core.spi.Workers;

/** Matrix products bin by bin. */
public final class BinProducts {
  private BinProducts() {}

  /** Returns LR, or LᴴR if {@code adjoint}. */
  public static SpectrumMatrix multiply(
      SpectrumMatrix left, boolean adjoint, SpectrumMatrix right) {
    int rows = adjoint ? left.inputs() : left.outputs();
    SpectrumMatrix product = new SpectrumMatrix(rows, right.inputs(), left.bins());
    Workers.forRuns(
        left.bins(),
        8L * left.paths() * right.inputs(),
        (start, end) -> {
          for (int column = 0; column < right.inputs(); column++) {
            for (int row = 0; row < rows; row++) {
              for (int k = 0; k < right.outputs(); k++) {
                double[] factor = adjoint ? left.path(k, row) : left.path(row, k);
                accumulate(
                    factor, adjoint, right.path(k, column), product.path(row, column), start, end);
              }
            }
          }
        });
    return product;
  }

  /** sum += a·b, or conj(a)·b, in the bins from {@code start} to before {@code end}. */
  public static void accumulate(
      double[] a, boolean conjugate, double[] b, double[] sum, int start, int end) {
    double sign = conjugate ? -1 : 1;
    for (int re = 2 * start; re < 2 * end; re += 2) {
      double aIm = sign * a[re + 1];
      sum[re] += a[re] * b[re] - aIm * b[re + 1];
      sum[re + 1] += a[re] * b[re + 1] + aIm * b[re];
    }
  }
}
