package org.fastdecon.core.internal;

import java.util.Arrays;

/** A textbook radix-2 transform for the checks, so that they rest on no backend. */
public final class HostFft {
  private final int size;

  /** For each power of two h below N, element h + k is a part of exp(−iπk/h). */
  private final double[] cosines;

  private final double[] sines;

  public HostFft(int size) {
    this.size = size;
    cosines = new double[size];
    sines = new double[size];
    int half = size / 2;
    cosines[half] = 1;
    // Angles beyond π/4 come by symmetry, as the rounding of an angle grows with it.
    for (int k = 0; k <= size / 8 && size > 2; k++) {
      double cosine = Math.cos(Math.PI * k / half);
      double sine = Math.sin(Math.PI * k / half);
      setTwiddle(k, cosine, sine);
      setTwiddle(half / 2 - k, sine, cosine);
    }
    for (int at = half - 1; at > 0; at--) {
      cosines[at] = cosines[2 * at];
      sines[at] = sines[2 * at];
    }
  }

  private void setTwiddle(int k, double cosine, double sine) {
    cosines[size / 2 + k] = cosine;
    sines[size / 2 + k] = -sine;
    if (k > 0) {
      cosines[size - k] = -cosine;
      sines[size - k] = -sine;
    }
  }

  /** Pads a signal with zeros and returns bins 0 … N/2, real and imaginary parts in turn. */
  public double[] forward(double[] signal) {
    int half = size / 2;
    double[] packed = transform(Arrays.copyOf(signal, size));
    // Even samples were the real parts and odd ones the imaginary: X(k) = E(k) + wᵏO(k).
    double[] bins = new double[size + 2];
    for (int k = 0; k < half; k++) {
      int mirror = k == 0 ? 0 : size - 2 * k;
      double oddRe = (packed[2 * k + 1] + packed[mirror + 1]) / 2;
      double oddIm = (packed[mirror] - packed[2 * k]) / 2;
      double cosine = cosines[half + k];
      double sine = sines[half + k];
      bins[2 * k] = (packed[2 * k] + packed[mirror]) / 2 + (oddRe * cosine - oddIm * sine);
      bins[2 * k + 1] =
          (packed[2 * k + 1] - packed[mirror + 1]) / 2 + (oddRe * sine + oddIm * cosine);
    }
    bins[size] = packed[0] - packed[1];
    return bins;
  }

  /** Transforms N/2 complex numbers in Stockham's order, which reads and writes them in a row. */
  private double[] transform(double[] values) {
    double[] from = values;
    double[] into = new double[size];
    for (int half = 1; half < size / 2; half *= 2) {
      join(half, from, into);
      double[] spent = from;
      from = into;
      into = spent;
    }
    return from;
  }

  /** Joins pairs of transforms of {@code half} points. All of them lie bin by bin. */
  private void join(int half, double[] from, double[] into) {
    int width = size / (2 * half);
    for (int low = 0; low < size / 2; low += 2) {
      int k = low >> Integer.numberOfTrailingZeros(width);
      int even = low + k * width;
      int odd = even + width;
      double re = from[odd] * cosines[half + k] - from[odd + 1] * sines[half + k];
      double im = from[odd] * sines[half + k] + from[odd + 1] * cosines[half + k];
      into[low] = from[even] + re;
      into[low + 1] = from[even + 1] + im;
      into[size / 2 + low] = from[even] - re;
      into[size / 2 + low + 1] = from[even + 1] - im;
    }
  }

  /**
   * Undoes {@link #forward}, through the Hartley transform Re X − Im X, which is its own inverse.
   * The imaginary parts of the first and the last bin are ignored.
   */
  public double[] inverse(double[] bins) {
    return hartley(forward(hartley(bins, 1)), 1.0 / size);
  }

  private double[] hartley(double[] bins, double scale) {
    double[] values = new double[size];
    values[0] = scale * bins[0];
    values[size / 2] = scale * bins[size];
    for (int k = 1; k < size / 2; k++) {
      values[k] = scale * (bins[2 * k] - bins[2 * k + 1]);
      values[size - k] = scale * (bins[2 * k] + bins[2 * k + 1]);
    }
    return values;
  }
}
