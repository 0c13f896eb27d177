package org.fastdecon.core.iir;

import java.util.Arrays;
import org.fastdecon.core.spi.Require;

/**
 * A stable recursive filter B(q)/A(q). In the causal section q delays by a sample, and in the
 * anticausal one it advances.
 */
public final class Section {
  private static final int BISECTIONS = 40;

  final double[] numerator;
  final double[] denominator;

  private Section(double[] numerator, double[] denominator) {
    this.numerator = numerator;
    this.denominator = denominator;
  }

  /**
   * Returns the section with these coefficients, from the constant on, or refuses an unstable one.
   */
  public static Section of(double[] numerator, double[] denominator) {
    Require.that(
        numerator.length > 0 && Arrays.stream(numerator).allMatch(Double::isFinite),
        "a section's numerator needs finite coefficients");
    Require.that(
        denominator.length > 0 && denominator[0] == 1, "a section's denominator must start with 1");
    Require.that(hasPolesWithin(denominator, 1), "a section is unstable");
    return new Section(numerator.clone(), denominator.clone());
  }

  /** Returns B. */
  public double[] numerator() {
    return numerator.clone();
  }

  /** Returns A, which starts with 1. */
  public double[] denominator() {
    return denominator.clone();
  }

  /**
   * Returns the largest modulus of a pole, which is the factor by which the response falls each
   * sample.
   */
  public double slowestPole() {
    double low = 0;
    double high = denominator.length == 1 ? 0 : 1;
    for (int step = 0; step < BISECTIONS; step++) {
      double middle = (low + high) / 2;
      if (hasPolesWithin(denominator, middle)) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high;
  }

  /** Returns the samples in which the response falls to a level. */
  double samplesToReach(double decibels) {
    return numerator.length
        + denominator.length
        + Math.ceil(decibels / (20 * Math.log10(slowestPole())));
  }

  /** Schur and Cohn's test, on the polynomial whose roots are divided by the radius. */
  static boolean hasPolesWithin(double[] denominator, double radius) {
    double[] a = new double[denominator.length];
    Arrays.setAll(a, k -> denominator[k] / Math.pow(radius, k));
    for (int order = a.length - 1; order > 0; order--) {
      double reflection = a[order];
      if (!(Math.abs(reflection) < 1)) {
        return false;
      }
      double scale = 1 / (1 - reflection * reflection);
      for (int low = 1, high = order - 1; low <= high; low++, high--) {
        double lower = (a[low] - reflection * a[high]) * scale;
        a[high] = (a[high] - reflection * a[low]) * scale;
        a[low] = lower;
      }
    }
    return true;
  }

  /** Returns how many earlier samples each output needs. */
  int memory() {
    return Math.max(numerator.length, denominator.length) - 1;
  }

  /** Filters x into y from {@link #memory} to before {@code end}. Earlier samples are the state. */
  void run(double[] x, double[] y, int end) {
    for (int n = memory(); n < end; n++) {
      double value =
          DirectSums.convolved(numerator, 0, x, n) - DirectSums.convolved(denominator, 1, y, n);
      // A response that dies away would end in subnormal numbers, which are slow.
      y[n] = Math.abs(value) < Double.MIN_NORMAL ? 0 : value;
    }
  }
}
