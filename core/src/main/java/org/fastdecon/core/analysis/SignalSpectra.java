package org.fastdecon.core.analysis;

import java.util.Arrays;
import org.fastdecon.core.analysis.internal.Levels;

/** What becomes of one signal in each bin, summed over the microphones. */
final class SignalSpectra {
  /** A path is judged where its target is within 20 dB of its own peak. */
  private static final double PASSBAND_POWER = 0.01;

  /** Σ|X|² at the microphones that should hear the signal. */
  final double[] wanted;

  /** Σ|X|² at the others. */
  final double[] leaked;

  /** Σ|A|². */
  final double[] target;

  /** The parts of ΣX·conj(A). */
  final double[] crossRe;

  final double[] crossIm;

  /** The extremes of |X|²/|A|² over the paths; NaN outside the target's passband. */
  final double[] lowest;

  final double[] highest;

  SignalSpectra(int bins) {
    wanted = new double[bins];
    leaked = new double[bins];
    target = new double[bins];
    crossRe = new double[bins];
    crossIm = new double[bins];
    lowest = Levels.undefined(bins);
    highest = lowest.clone();
  }

  /** Adds the spectrum of a path that should be heard, and that of its target. */
  void addWanted(double[] x, double[] a) {
    double peak = 0;
    for (int bin = 0; bin < wanted.length; bin++) {
      peak = power(a, bin) > peak ? power(a, bin) : peak;
    }
    for (int bin = 0; bin < wanted.length; bin++) {
      wanted[bin] += power(x, bin);
      target[bin] += power(a, bin);
      crossRe[bin] += x[2 * bin] * a[2 * bin] + x[2 * bin + 1] * a[2 * bin + 1];
      crossIm[bin] += x[2 * bin + 1] * a[2 * bin] - x[2 * bin] * a[2 * bin + 1];
      if (power(a, bin) >= PASSBAND_POWER * peak) {
        double ratio = power(x, bin) / power(a, bin);
        highest[bin] = Levels.higher(highest[bin], ratio);
        lowest[bin] = Levels.lower(lowest[bin], ratio);
      }
    }
  }

  /** Tells whether the signal is wanted somewhere, and reaches a microphone where it is not. */
  boolean leaks() {
    return Arrays.stream(target).anyMatch(power -> power > 0)
        && Arrays.stream(leaked).anyMatch(power -> power > 0);
  }

  /** Returns Σ|X − g·A·exp(−iφ)|² over all microphones. */
  double error(int bin, double gain, double phase) {
    double matched = crossRe[bin] * Math.cos(phase) - crossIm[bin] * Math.sin(phase);
    return wanted[bin] + leaked[bin] + gain * (gain * target[bin] - 2 * matched);
  }

  /**
   * Returns by how many radians more than expected, within ±π, the response falls behind the target
   * from one bin to the next. It is NaN outside the target's passband.
   */
  double phaseLag(int bin, double expected) {
    int low = Math.min(bin, crossRe.length - 2);
    double re = crossRe[low] * crossRe[low + 1] + crossIm[low] * crossIm[low + 1];
    double im = crossIm[low] * crossRe[low + 1] - crossRe[low] * crossIm[low + 1];
    if (!inPassband(bin) || (re == 0 && im == 0)) {
      return Double.NaN;
    }
    double excess = Math.atan2(im, re) - expected;
    return excess - 2 * Math.PI * Math.rint(excess / (2 * Math.PI));
  }

  boolean inPassband(int bin) {
    return !Double.isNaN(lowest[bin]);
  }

  private static double power(double[] parts, int bin) {
    return parts[2 * bin] * parts[2 * bin] + parts[2 * bin + 1] * parts[2 * bin + 1];
  }
}
