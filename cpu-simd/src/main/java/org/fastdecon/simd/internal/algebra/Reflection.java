package org.fastdecon.simd.internal.algebra;

/**
 * Householder's reflection I − factor·vvᴴ in each bin, which moves a column to its first element.
 */
final class Reflection {
  final Matrices factor;

  /** The length that the column had in each bin. */
  final double[] lengths;

  /** A column shorter than this is left alone: its square may have lost digits. */
  private final double negligible;

  Reflection(BinGroup batch) {
    factor = batch.matrices(1, 1);
    lengths = new double[batch.bins()];
    negligible = Math.pow(batch.kernels().precision().unitRoundoff(), 2);
  }

  /** Turns a column, of a matrix whose norm is about 1, into v. */
  void choose(Matrices column) {
    factor.clearAll();
    factor.addProduct(column, column, 1);
    for (int bin = 0; bin < lengths.length; bin++) {
      double length = Math.sqrt(factor.re(bin, 0, 0));
      double re = column.re(bin, 0, 0);
      double im = column.im(bin, 0, 0);
      double first = Math.sqrt(re * re + im * im);
      lengths[bin] = length;
      // Adding the length in the first element's own phase avoids cancellation.
      if (first > negligible * length) {
        column.set(bin, 0, 0, re + length * (re / first), im + length * (im / first));
      } else {
        column.set(bin, 0, 0, length, 0);
      }
      factor.set(bin, 0, 0, length > negligible ? 1 / (length * (length + first)) : 0, 0);
    }
  }
}
