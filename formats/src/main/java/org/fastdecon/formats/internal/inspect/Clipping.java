package org.fastdecon.formats.internal.inspect;

import java.util.stream.IntStream;

/**
 * Finds peaks that were cut off, at full scale or before a later change of gain. They leave samples
 * that are exactly equal, where a smooth top or coarse steps cannot explain it.
 */
final class Clipping {
  /** Integers reach one step further down than up. */
  private static final double SAME_RAIL = 1 - 1e-4;

  /** A smooth or noisy top has samples this near under it, as a share of it or in steps. */
  private static final double NEAR_SHARE = 1e-3;

  private static final int NEAR_STEPS = 4;

  /** With fewer steps up to the peak, samples are equal by chance. */
  private static final int LEAST_PEAK_STEPS = 64;

  private Clipping() {}

  /** Returns how many samples are clipped. */
  static int count(Profile path) {
    if (!path.isLong() || path.peak == 0) {
      return 0;
    }
    double rail = path.samples.get(path.peakAt);
    double otherRail = Double.NaN;
    int count = 0;
    int first = -1;
    int last = -1;
    for (int block = 0; block < path.blocks(); block++) {
      int end = path.blockPeak(block) >= SAME_RAIL * path.peak ? path.start(block + 1) : 0;
      for (int at = path.start(block); at < end; at++) {
        double sample = path.samples.get(at);
        if (Double.isNaN(otherRail) && sample / rail <= -SAME_RAIL) {
          otherRail = sample;
        }
        if (sample == rail || sample == otherRail) {
          count++;
          first = first < 0 ? at : first;
          last = at;
        }
      }
    }
    if (count < 2) {
      return 0;
    }
    double before = first > 0 ? Math.abs(path.samples.get(first - 1)) : 0;
    double after = last + 1 < path.length() ? Math.abs(path.samples.get(last + 1)) : 0;
    // A response of linear phase has two equal peaks, with equal samples beside them.
    if (count == 2 && (!Separately.isFullScale(path.peak) || Math.abs(before - after) < 1e-9)) {
      return 0;
    }
    double step = smallestStep(path);
    double near = path.peak - Math.max(NEAR_SHARE * path.peak, NEAR_STEPS * step);
    long under =
        IntStream.range(0, path.length())
                .filter(at -> Math.abs(path.samples.get(at)) >= near)
                .count()
            - count;
    return count > 2 * under && path.peak >= LEAST_PEAK_STEPS * step ? count : 0;
  }

  private static double smallestStep(Profile path) {
    double smallest = Double.POSITIVE_INFINITY;
    for (int at = 1; at < path.length(); at++) {
      double step = Math.abs(path.samples.get(at) - path.samples.get(at - 1));
      smallest = step > 0 && step < smallest ? step : smallest;
    }
    return smallest;
  }
}
