package org.fastdecon.core.internal;

import org.fastdecon.core.spi.Rows;

/** Finds a signal's values between its samples, with a Kaiser-windowed sinc. */
public final class Sinc {
  /** With this β, the error is below −90 dB up to 95% of the Nyquist frequency. */
  public static final int HALF_WIDTH = 64;

  private static final double KAISER_BETA = 10;

  private Sinc() {}

  /** Returns the kernel at a time in samples, from −{@link #HALF_WIDTH} to that width. */
  public static double at(double time) {
    double edge = time / HALF_WIDTH;
    double window = besselI0(KAISER_BETA * Math.sqrt(1 - edge * edge)) / besselI0(KAISER_BETA);
    return time == 0 ? 1 : window * Math.sin(Math.PI * time) / (Math.PI * time);
  }

  /** Returns how many samples to each side take part in one value of {@link #resample}. */
  public static double reach(double step) {
    return HALF_WIDTH * Math.max(1, step);
  }

  /**
   * Returns the values of signals of one length at the times {@code first + n·step}, counted in
   * their samples. A step above 1 also removes what the coarser samples could not hold.
   */
  public static double[][] resample(double[][] signals, double first, double step, int count) {
    double[][] values = new double[signals.length][count];
    double cutoff = Math.min(1, 1 / step);
    double reach = reach(step);
    Rows.forEach(
        count,
        Math.round(reach * signals.length),
        index -> {
          double time = first + index * step;
          int from = (int) Math.max(0, Math.ceil(time - reach));
          int to = (int) Math.min(signals[0].length, Math.floor(time + reach) + 1);
          double[] weights = new double[Math.max(0, to - from)];
          for (int n = 0; n < weights.length; n++) {
            weights[n] = cutoff * Table.at(cutoff * (from + n - time));
          }
          for (int signal = 0; signal < signals.length; signal++) {
            values[signal][index] = dot(weights, signals[signal], from);
          }
        });
    return values;
  }

  /** The same for one signal. */
  public static double[] resample(double[] signal, double first, double step, int count) {
    return resample(new double[][] {signal}, first, step, count)[0];
  }

  private static double dot(double[] weights, double[] samples, int from) {
    double sum = 0;
    for (int n = 0; n < weights.length; n++) {
      sum += weights[n] * samples[from + n];
    }
    return sum;
  }

  /** I₀(x) = Σ ((x/2)ᵏ / k!)². */
  private static double besselI0(double x) {
    double sum = 1;
    double term = 1;
    for (int k = 1; term > 1e-17 * sum; k++) {
      term *= x * x / (4.0 * k * k);
      sum += term;
    }
    return sum;
  }

  /** Half the kernel, at points so close that straight lines between them err by under 10⁻⁶. */
  private static final class Table {
    /** With a power of two, the points of one sum would crowd each other out of the cache. */
    private static final int POINTS_PER_SAMPLE = 1000;

    private static final double[] VALUES = new double[HALF_WIDTH * POINTS_PER_SAMPLE + 2];

    static {
      for (int point = 0; point < HALF_WIDTH * POINTS_PER_SAMPLE; point++) {
        VALUES[point] = Sinc.at((double) point / POINTS_PER_SAMPLE);
      }
    }

    static double at(double time) {
      double place = Math.abs(time) * POINTS_PER_SAMPLE;
      int point = (int) place;
      return VALUES[point] + (place - point) * (VALUES[point + 1] - VALUES[point]);
    }
  }
}
