package org.fastdecon.core.analysis.internal;

import java.util.Arrays;

/** Decibels, and peaks of impulse responses. */
public final class Levels {
  private Levels() {}

  public static double amplitudeDb(double ratio) {
    return 20 * Math.log10(ratio);
  }

  public static double powerDb(double ratio) {
    return 10 * Math.log10(ratio);
  }

  /** Returns an array of NaN, which {@link #higher} and {@link #lower} take as no value yet. */
  public static double[] undefined(int length) {
    double[] values = new double[length];
    Arrays.fill(values, Double.NaN);
    return values;
  }

  public static double higher(double a, double b) {
    return Double.isNaN(a) || b > a ? b : a;
  }

  public static double lower(double a, double b) {
    return Double.isNaN(a) || b < a ? b : a;
  }

  /** Returns the place of the first value with the largest magnitude. */
  public static int peakIndex(double[] values) {
    int peak = 0;
    for (int index = 1; index < values.length; index++) {
      peak = Math.abs(values[index]) > Math.abs(values[peak]) ? index : peak;
    }
    return peak;
  }

  /** Returns an envelope's largest value in a range, which may reach beyond its ends. */
  public static double peak(double[] envelope, int from, int to) {
    int end = Math.max(0, Math.min(to, envelope.length));
    return Arrays.stream(envelope, Math.min(Math.max(from, 0), end), end).max().orElse(0);
  }

  /** Returns an envelope in dB below a reference. */
  public static double[] relativeDb(double[] envelope, double reference) {
    return Arrays.stream(envelope).map(value -> amplitudeDb(value / reference)).toArray();
  }
}
