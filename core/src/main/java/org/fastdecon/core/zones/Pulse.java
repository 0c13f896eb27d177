package org.fastdecon.core.zones;

import java.util.Arrays;

/** A band-limited impulse between two samples: a sinc under a Hann window. */
final class Pulse {
  /** How many samples a pulse reaches to either side. */
  static final int REACH = 32;

  private static final int STEPS = 8;

  /** Pulses centred from one sample before {@code REACH + 1} to one sample after it. */
  private static final double[][] PROBES = new double[2 * STEPS + 1][2 * REACH + 3];

  static {
    for (int step = 0; step < PROBES.length; step++) {
      add(PROBES[step], REACH + (double) step / STEPS, 1);
    }
  }

  private Pulse() {}

  /** Adds a pulse, with a narrower window where the ends of the array are near. */
  static void add(double[] taps, double centre, double gain) {
    double reach = Math.min(REACH, Math.min(centre + 1, taps.length - centre));
    for (int n = (int) Math.floor(centre - reach) + 1; n < centre + reach; n++) {
      double angle = Math.PI * (n - centre);
      if (n >= 0 && n < taps.length) {
        double sinc = angle == 0 ? 1 : Math.sin(angle) / angle;
        taps[n] += gain * sinc * (1 + Math.cos(angle / reach)) / 2;
      }
    }
  }

  /**
   * Returns when the direct sound arrives, in samples, or NaN for silence. That is the first peak
   * of at least half the largest, as a reflection may be louder.
   */
  static double arrival(double[] response) {
    double largest = Arrays.stream(response).map(Math::abs).max().orElse(0);
    if (!(largest > 0)) {
      return Double.NaN;
    }
    int peak = 0;
    while (Math.abs(response[peak]) < largest / 2
        || (peak + 1 < response.length
            && Math.abs(response[peak + 1]) > Math.abs(response[peak]))) {
      peak++;
    }
    double[] heights = new double[PROBES.length];
    int best = STEPS;
    for (int step = 0; step < heights.length; step++) {
      heights[step] = Math.signum(response[peak]) * correlate(response, peak, PROBES[step]);
    }
    for (int step = 1; step < heights.length - 1; step++) {
      best = heights[step] > heights[best] ? step : best;
    }
    double bend = 2 * heights[best] - heights[best - 1] - heights[best + 1];
    double vertex = bend > 0 ? (heights[best + 1] - heights[best - 1]) / (2 * bend) : 0;
    return peak - 1 + (best + Math.max(-1, Math.min(1, vertex))) / STEPS;
  }

  private static double correlate(double[] response, int centre, double[] probe) {
    int start = centre - REACH - 1;
    double sum = 0;
    for (int n = Math.max(0, start); n < Math.min(response.length, start + probe.length); n++) {
      sum += response[n] * probe[n - start];
    }
    return sum;
  }
}
