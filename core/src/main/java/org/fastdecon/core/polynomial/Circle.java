package org.fastdecon.core.polynomial;

import java.util.Arrays;

/**
 * Moves between taps and a power of two of values on a circle, held as {@code [re, im][point]}.
 * Roots need double precision whatever the device offers, so this runs on the host.
 */
final class Circle {
  private final double[] cos;
  private final double[] sin;

  Circle(int points) {
    cos = new double[points / 2];
    sin = new double[points / 2];
    Arrays.setAll(cos, k -> Math.cos(2 * Math.PI * k / points));
    Arrays.setAll(sin, k -> -Math.sin(2 * Math.PI * k / points));
  }

  /** Returns the smallest circle with more points than {@code length}. */
  static Circle holding(int length) {
    return new Circle(2 * Integer.highestOneBit(length));
  }

  int points() {
    return 2 * cos.length;
  }

  /**
   * Returns Σ taps(n)·z⁻ⁿ at z = radius·exp(i2πk/points), scaled so that the middle tap keeps its
   * size.
   */
  double[][] values(double[] taps, double radius) {
    double[][] parts = new double[2][points()];
    for (int tap = 0; tap < taps.length; tap++) {
      parts[0][tap] = taps[tap] * Math.pow(radius, taps.length / 2 - tap);
    }
    transform(parts[0], parts[1]);
    return parts;
  }

  /** Returns a real sequence from its values on the unit circle, which it overwrites. */
  double[] taps(double[][] values) {
    // Swapping the parts turns the transform into its inverse.
    transform(values[1], values[0]);
    return Arrays.stream(values[0]).map(value -> value / points()).toArray();
  }

  private void transform(double[] re, double[] im) {
    reverseBits(re);
    reverseBits(im);
    for (int half = 1; half < re.length; half *= 2) {
      int stride = cos.length / half;
      for (int start = 0; start < re.length; start += 2 * half) {
        for (int k = 0; k < half; k++) {
          int low = start + k;
          int high = low + half;
          double turnedRe = re[high] * cos[k * stride] - im[high] * sin[k * stride];
          double turnedIm = re[high] * sin[k * stride] + im[high] * cos[k * stride];
          re[high] = re[low] - turnedRe;
          im[high] = im[low] - turnedIm;
          re[low] += turnedRe;
          im[low] += turnedIm;
        }
      }
    }
  }

  private static void reverseBits(double[] values) {
    int shift = Integer.numberOfLeadingZeros(values.length) + 1;
    for (int index = 0; index < values.length; index++) {
      int partner = Integer.reverse(index) >>> shift;
      if (index < partner) {
        double kept = values[index];
        values[index] = values[partner];
        values[partner] = kept;
      }
    }
  }
}
