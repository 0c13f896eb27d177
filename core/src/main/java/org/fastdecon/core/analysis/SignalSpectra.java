package org.fastdecon.core.analysis;

import java.util.Arrays;
import org.fastdecon.core.SpectrumMatrix;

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

  /** Whether the signal is wanted somewhere and can reach a microphone where it is not. */
  final boolean leaks;

  /** Sums a column of X against the rows of the target's column that are not silent. */
  SignalSpectra(SpectrumMatrix x, int[] listeners, SpectrumMatrix a) {
    wanted = new double[x.bins()];
    leaked = new double[x.bins()];
    target = new double[x.bins()];
    crossRe = new double[x.bins()];
    crossIm = new double[x.bins()];
    lowest = new double[x.bins()];
    Arrays.fill(lowest, Double.NaN);
    highest = lowest.clone();
    for (int microphone = 0; microphone < x.outputs(); microphone++) {
      double[] heard = x.path(microphone, 0);
      int listener = Arrays.binarySearch(listeners, microphone);
      if (listener >= 0) {
        addWanted(heard, a.path(listener, 0));
      } else {
        Arrays.setAll(leaked, bin -> leaked[bin] + power(heard, bin));
      }
    }
    leaks = listeners.length > 0 && Arrays.stream(leaked).anyMatch(power -> power > 0);
  }

  /** Returns by how many radians the response falls behind the target from one bin to the next. */
  double phaseLag(int bin) {
    int low = Math.min(bin, crossRe.length - 2);
    double re = crossRe[low] * crossRe[low + 1] + crossIm[low] * crossIm[low + 1];
    double im = crossIm[low] * crossRe[low + 1] - crossRe[low] * crossIm[low + 1];
    return re == 0 && im == 0 ? Double.NaN : Math.atan2(im, re);
  }

  boolean inPassband(int bin) {
    return !Double.isNaN(lowest[bin]);
  }

  private void addWanted(double[] x, double[] a) {
    double peak = 0;
    for (int bin = 0; bin < wanted.length; bin++) {
      peak = Math.max(peak, power(a, bin));
    }
    for (int bin = 0; bin < wanted.length; bin++) {
      wanted[bin] += power(x, bin);
      target[bin] += power(a, bin);
      crossRe[bin] += x[2 * bin] * a[2 * bin] + x[2 * bin + 1] * a[2 * bin + 1];
      crossIm[bin] += x[2 * bin + 1] * a[2 * bin] - x[2 * bin] * a[2 * bin + 1];
      if (power(a, bin) >= PASSBAND_POWER * peak) {
        double ratio = power(x, bin) / power(a, bin);
        highest[bin] = inPassband(bin) ? Math.max(highest[bin], ratio) : ratio;
        lowest[bin] = inPassband(bin) ? Math.min(lowest[bin], ratio) : ratio;
      }
    }
  }

  private static double power(double[] parts, int bin) {
    return parts[2 * bin] * parts[2 * bin] + parts[2 * bin + 1] * parts[2 * bin + 1];
  }
}
