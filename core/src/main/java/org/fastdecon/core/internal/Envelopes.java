package org.fastdecon.core.internal;

import java.util.stream.IntStream;
import org.fastdecon.core.FilterMatrix;

/** Where in time a matrix of responses has its sound. */
public final class Envelopes {
  /** A response has begun once it is within 20 dB of its peak. */
  private static final double ONSET_POWER = 0.01;

  private Envelopes() {}

  /** Returns the energy of all paths at each tap. */
  public static double[] energy(FilterMatrix matrix) {
    return folds(matrix).energy();
  }

  /** Returns the largest magnitude of any path at each tap. */
  public static double[] magnitude(FilterMatrix matrix) {
    return folds(matrix).magnitude();
  }

  private static TapFolds folds(FilterMatrix matrix) {
    return new TapFolds(
        matrix.paths(),
        matrix.taps(),
        path -> matrix.view(matrix.outputOf(path), matrix.inputOf(path)));
  }

  /** Returns the first tap at which the sound has begun. */
  public static int onset(FilterMatrix matrix) {
    return firstAbove(energy(matrix), ONSET_POWER);
  }

  /** Returns the number of leading taps that are zero in every path. */
  public static int silence(FilterMatrix matrix) {
    double[] energy = energy(matrix);
    return IntStream.range(0, energy.length).filter(tap -> energy[tap] > 0).findFirst().orElse(0);
  }

  /** Returns the loudest tap. */
  public static int peak(FilterMatrix matrix) {
    return firstAbove(energy(matrix), 1);
  }

  /** Returns where the direct sound of one path arrives: the first tap at half its peak. */
  public static int directSound(double[] path) {
    double[] magnitude = new double[path.length];
    TapFolds.raise(magnitude, path);
    return firstAbove(magnitude, 0.5);
  }

  /** Returns the first place of the largest tap of any path. */
  public static int largestTap(FilterMatrix matrix) {
    return firstAbove(magnitude(matrix), 1);
  }

  /** Returns an envelope's peak, which is NaN if any value is. */
  public static double max(double[] envelope) {
    double peak = 0;
    for (double value : envelope) {
      peak = Math.max(peak, value);
    }
    return peak;
  }

  /** Returns the first place at which an envelope reaches a share of its peak. */
  public static int firstAbove(double[] energy, double share) {
    double threshold = share * max(energy);
    int tap = 0;
    while (energy[tap] < threshold) {
      tap++;
    }
    return tap;
  }
}
