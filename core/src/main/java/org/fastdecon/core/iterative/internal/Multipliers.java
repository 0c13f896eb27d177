package org.fastdecon.core.iterative.internal;

import org.fastdecon.core.SpectrumMatrix;

/**
 * Lagrange multipliers λ ≥ 0 for |G|² ≤ c², per loudspeaker and bin of a grid. They act as the
 * regularisation that the limit adds to β.
 */
final class Multipliers {
  final double[] limit;
  private final double[][] values;

  /** Takes λ = |μ|/c from the forces μ with which the limit pushes each bin back. */
  Multipliers(SpectrumMatrix forces, double[] limit) {
    this.limit = limit;
    this.values = new double[forces.outputs()][limit.length];
    for (int speaker = 0; speaker < values.length; speaker++) {
      double[] parts = forces.path(speaker, 0);
      for (int bin = 0; bin < limit.length; bin++) {
        values[speaker][bin] = Math.sqrt(ColumnTransforms.power(parts, bin)) / limit[bin];
      }
    }
  }

  int fftSize() {
    return 2 * (limit.length - 1);
  }

  /** Returns the mean of λc² over the circle, summed over the loudspeakers. */
  double price() {
    double sum = 0;
    for (double[] row : values) {
      for (int bin = 0; bin < limit.length; bin++) {
        sum += ColumnTransforms.weight(bin, limit.length) * row[bin] * limit[bin] * limit[bin];
      }
    }
    return sum;
  }

  /** Returns the same mean of λ|G|². */
  double weigh(SpectrumMatrix spectrum) {
    double sum = 0;
    for (int speaker = 0; speaker < values.length; speaker++) {
      double[] parts = spectrum.path(speaker, 0);
      for (int bin = 0; bin < limit.length; bin++) {
        sum +=
            ColumnTransforms.weight(bin, limit.length)
                * values[speaker][bin]
                * ColumnTransforms.power(parts, bin);
      }
    }
    return sum;
  }

  /** Returns the taps of λG. */
  Taps times(Taps g, ColumnTransforms transforms) {
    SpectrumMatrix spectrum = transforms.spectrum(g, fftSize());
    for (int speaker = 0; speaker < values.length; speaker++) {
      double[] parts = spectrum.path(speaker, 0);
      for (int part = 0; part < parts.length; part++) {
        parts[part] *= values[speaker][part / 2];
      }
    }
    return transforms.taps(spectrum, g.length());
  }

  /** Returns λ as filters of the given length see it, on a grid of the given size. */
  double[][] blurred(int taps, int gridSize) {
    return blur(values, taps, gridSize);
  }

  /**
   * Resamples weights over frequency through a triangular window as wide as the resolution of
   * filters of the given length. Finer detail makes no difference to them.
   */
  static double[][] blur(double[][] weights, int taps, int gridSize) {
    int size = 2 * (weights[0].length - 1);
    int width = Math.max(1, Math.min(size / taps, size / 2));
    double[][] blurred = new double[weights.length][gridSize / 2 + 1];
    for (int row = 0; row < weights.length; row++) {
      for (int bin = 0; bin <= gridSize / 2; bin++) {
        int centre = (int) (((long) bin * size + gridSize / 2) / gridSize);
        double sum = 0;
        for (int offset = 1 - width; offset < width; offset++) {
          int source = Math.abs(centre + offset);
          sum += (width - Math.abs(offset)) * weights[row][Math.min(source, size - source)];
        }
        blurred[row][bin] = sum / ((double) width * width);
      }
    }
    return blurred;
  }
}
