package org.fastdecon.benchmarks.internal.workloads;

import java.util.Arrays;
import org.fastdecon.benchmarks.internal.trial.Values;

/** Hestenes's one-sided Jacobi method: it rotates pairs of columns until all are orthogonal. */
public final class HostJacobi {
  private static final int MOST_SWEEPS = 30;

  private HostJacobi() {}

  /** Returns the singular values, largest first, of a matrix {@code [row][column][re, im]}. */
  public static double[] singularValues(Values matrix, int columns) {
    int rows = matrix.size() / 2 / columns;
    boolean tall = rows >= columns;
    // A wide matrix has the singular values of its transpose.
    double[][] vectors = new double[Math.min(rows, columns)][2 * Math.max(rows, columns)];
    for (int part = 0; part < matrix.size(); part++) {
      int row = part / 2 / columns;
      int column = part / 2 % columns;
      vectors[tall ? column : row][2 * (tall ? row : column) + part % 2] = matrix.at(part);
    }
    boolean rotated = true;
    for (int sweep = 0; rotated && sweep < MOST_SWEEPS; sweep++) {
      rotated = false;
      for (int first = 0; first < vectors.length; first++) {
        for (int second = 0; second < first; second++) {
          rotated |= orthogonalise(vectors[first], vectors[second]);
        }
      }
    }
    return Arrays.stream(vectors)
        .mapToDouble(vector -> -Math.sqrt(energy(vector)))
        .sorted()
        .map(negated -> -negated)
        .toArray();
  }

  /** Turns y so that xᴴy is real, and then rotates both. Returns false if there was no need. */
  private static boolean orthogonalise(double[] x, double[] y) {
    double re = 0;
    double im = 0;
    for (int k = 0; k < x.length; k += 2) {
      re += x[k] * y[k] + x[k + 1] * y[k + 1];
      im += x[k] * y[k + 1] - x[k + 1] * y[k];
    }
    double overlap = Math.hypot(re, im);
    if (overlap <= x.length * Math.ulp(1.0) * Math.sqrt(energy(x) * energy(y))) {
      return false;
    }
    double angle = Math.atan(2 * overlap / (energy(x) - energy(y))) / 2;
    double cos = Math.cos(angle);
    double sin = Math.sin(angle);
    for (int k = 0; k < x.length; k += 2) {
      double turnedRe = (y[k] * re + y[k + 1] * im) / overlap;
      double turnedIm = (y[k + 1] * re - y[k] * im) / overlap;
      y[k] = cos * turnedRe - sin * x[k];
      y[k + 1] = cos * turnedIm - sin * x[k + 1];
      x[k] = cos * x[k] + sin * turnedRe;
      x[k + 1] = cos * x[k + 1] + sin * turnedIm;
    }
    return true;
  }

  private static double energy(double[] parts) {
    double sum = 0;
    for (double part : parts) {
      sum += part * part;
    }
    return sum;
  }
}
