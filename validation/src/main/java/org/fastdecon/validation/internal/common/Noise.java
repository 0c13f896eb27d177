package org.fastdecon.validation.internal.common;

import java.util.SplittableRandom;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.SpectrumMatrix;

/** Test signals. They are seeded by the case's id, so every run and backend gets the same. */
public final class Noise {
  /** The root mean square of a sample. */
  public static final double RMS = Math.sqrt(1.0 / 3);

  private Noise() {}

  public static SplittableRandom seededBy(String id) {
    return new SplittableRandom(id.hashCode());
  }

  /** Returns samples uniform in [−1, 1), with more digits than single precision holds. */
  public static double[] samples(int length, SplittableRandom random) {
    double[] samples = new double[length];
    Signal.NOISE.fill(samples, 0, false, random);
    return samples;
  }

  public static FilterMatrix filters(int outputs, int inputs, int taps, SplittableRandom random) {
    return Signal.NOISE.filters(outputs, inputs, taps, false, random);
  }

  public static SpectrumMatrix spectra(int outputs, int inputs, int bins, SplittableRandom random) {
    return Signal.NOISE.spectra(outputs, inputs, bins, false, random);
  }
}
