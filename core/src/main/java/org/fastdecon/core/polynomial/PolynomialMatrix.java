package org.fastdecon.core.polynomial;

import java.util.Arrays;
import java.util.function.BiFunction;
import org.fastdecon.core.internal.Determinant;
import org.hipparchus.complex.Complex;

/** A square matrix whose elements are two-sided sequences, with taps from −reach to reach. */
final class PolynomialMatrix {
  /** Interpolated coefficients under this fraction of the largest are rounding error. */
  private static final double NOISE = 2e-15;

  private final double[][][] elements;

  PolynomialMatrix(int order, BiFunction<Integer, Integer, double[]> element) {
    elements = new double[order][order][];
    for (int index = 0; index < order * order; index++) {
      elements[index / order][index % order] = element.apply(index / order, index % order);
    }
  }

  int order() {
    return elements.length;
  }

  int reach() {
    return elements[0][0].length / 2;
  }

  double[] element(int row, int column) {
    return elements[row][column];
  }

  /** Returns det(z⁻ʳᵉᵃᶜʰ·M(z)) at z = radius·exp(i2πk/points), as {@code [re, im][k]}. */
  double[][] determinants(Circle circle, double radius) {
    int points = circle.points();
    int order = order();
    double[][][] values = new double[order * order][][];
    Arrays.setAll(values, at -> circle.values(elements[at / order][at % order], radius));
    double[][] determinants = new double[2][points];
    double[][] rows = new double[order][];
    for (int point = 0; point < points; point++) {
      Arrays.setAll(rows, row -> new double[2 * order]);
      for (int at = 0; at < values.length; at++) {
        rows[at / order][2 * (at % order)] = values[at][0][point];
        rows[at / order][2 * (at % order) + 1] = values[at][1][point];
      }
      Complex determinant = Determinant.of(rows);
      determinants[0][point] = determinant.getReal();
      determinants[1][point] = determinant.getImaginary();
    }
    return determinants;
  }

  /** Returns det(z⁻ʳᵉᵃᶜʰ·M(z)) at one point, by Horner's rule and but for a positive factor. */
  Complex determinantAt(double radius, double angle) {
    double wRe = Math.cos(angle) / radius;
    double wIm = -Math.sin(angle) / radius;
    double[][] rows = new double[order()][2 * order()];
    for (int at = 0; at < order() * order(); at++) {
      double[] taps = elements[at / order()][at % order()];
      double re = 0;
      double im = 0;
      for (int tap = taps.length - 1; tap >= 0; tap--) {
        double next = re * wRe - im * wIm + taps[tap];
        im = re * wIm + im * wRe;
        re = next;
      }
      rows[at / order()][2 * (at % order())] = re * Math.pow(radius, reach());
      rows[at / order()][2 * (at % order()) + 1] = im * Math.pow(radius, reach());
    }
    return Determinant.of(rows);
  }

  /** Returns the determinant's taps by interpolation, without the noise at their ends. */
  double[] determinant() {
    int length = 2 * order() * reach() + 1;
    Circle circle = Circle.holding(length);
    double[] taps = circle.taps(determinants(circle, 1));
    return trimmed(Arrays.copyOf(taps, length));
  }

  /** Drops the taps at both ends that are only rounding error. */
  static double[] trimmed(double[] taps) {
    double noise = NOISE * Arrays.stream(taps).map(Math::abs).max().orElse(0);
    int from = 0;
    int to = taps.length;
    while (from < to && Math.abs(taps[from]) <= noise) {
      from++;
    }
    while (from < to && Math.abs(taps[to - 1]) <= noise) {
      to--;
    }
    return Arrays.copyOfRange(taps, from, to);
  }
}
