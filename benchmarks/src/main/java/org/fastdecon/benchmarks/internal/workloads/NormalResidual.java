package org.fastdecon.benchmarks.internal.workloads;

import org.fastdecon.benchmarks.internal.trial.OutputCheck;
import org.fastdecon.benchmarks.internal.trial.Values;
import org.fastdecon.core.Precision;

/**
 * LAPACK's test for the regularised normal equations: the largest ‖Cᴴ(Ch − a) + βh‖ of all bins,
 * over the largest (‖C‖² + β)‖h‖ + ‖C‖‖a‖, must stay below 30ε.
 *
 * <p>Callers pass h = Hv and a = Av for a vector v of random signs. That is Freivalds' trick: every
 * element of H counts, at the price of a product with a vector.
 */
public final class NormalResidual {
  private static final int LAPACK_THRESHOLD = 30;

  private final double beta;
  private double residual;
  private double scale;

  public NormalResidual(double beta) {
    this.beta = beta;
  }

  /** Adds a bin. Arrays hold real and imaginary parts in turn, C row by row. */
  public void add(double[] c, double[] h, double[] a) {
    double[] gradient = new double[h.length];
    for (int column = 0; column < h.length; column++) {
      gradient[column] = beta * h[column];
    }
    for (int row = 0; row < a.length / 2; row++) {
      int start = row * h.length;
      double re = -a[2 * row];
      double im = -a[2 * row + 1];
      for (int k = 0; k < h.length; k += 2) {
        re += c[start + k] * h[k] - c[start + k + 1] * h[k + 1];
        im += c[start + k] * h[k + 1] + c[start + k + 1] * h[k];
      }
      for (int k = 0; k < h.length; k += 2) {
        gradient[k] += c[start + k] * re + c[start + k + 1] * im;
        gradient[k + 1] += c[start + k] * im - c[start + k + 1] * re;
      }
    }
    double plant = norm(c);
    residual = Math.max(residual, norm(gradient));
    scale = Math.max(scale, (plant * plant + beta) * norm(h) + plant * norm(a));
  }

  public OutputCheck verdict(Values output, Precision precision) {
    return new OutputCheck(
        residual / scale, LAPACK_THRESHOLD * precision.unitRoundoff(), output.fingerprint());
  }

  private static double norm(double[] parts) {
    double sum = 0;
    for (double part : parts) {
      sum += part * part;
    }
    return Math.sqrt(sum);
  }
}
