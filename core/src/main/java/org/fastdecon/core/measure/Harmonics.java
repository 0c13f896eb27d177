package org.fastdecon.core.measure;

import java.util.Arrays;
import org.fastdecon.core.Backend;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.Signals;
import org.fastdecon.core.spi.Contract;

/**
 * Where a loudspeaker's harmonics land. An exponential sweep reaches k times its frequency L·ln k
 * later, so the division puts the k-th harmonic that much ahead of the response.
 */
final class Harmonics {
  private static final int HIGHEST = 5;

  /** Each harmonic is compared with the response over so long a time around its peak. */
  private static final double COMPARED_SECONDS = 0.05;

  /** Taken for L where a sweep is not exponential, and its harmonics are smeared. */
  private static final double USUAL_RISE_SECONDS = 0.5;

  /** The noise's energy is known to about this share, so weaker harmonics cannot be seen. */
  private static final double NOISE_DOUBT = 0.05;

  private final boolean exponential;
  private final double rise;
  private final int compared;

  /** Finds L from when, and at which frequency, a sweep has played each quarter of its energy. */
  Harmonics(double[] sweep, double rate, Backend backend) {
    double[] energy = Arrays.stream(sweep).map(sample -> sample * sample).toArray();
    double[] power;
    try (Signals signal = backend.upload(FilterMatrix.of(sweep))) {
      power = backend.power(signal, Contract.fftSizeFor(sweep.length));
    }
    double early = rise(energy, power, 0.25, 0.5);
    double late = rise(energy, power, 0.5, 0.75);
    exponential = Math.abs(early / late - 1) < 0.1 && late < 2.0 * sweep.length;
    rise = exponential ? late : USUAL_RISE_SECONDS * rate;
    compared = (int) Math.min(COMPARED_SECONDS * rate, lead(HIGHEST) - lead(HIGHEST - 1));
  }

  private static double rise(double[] energy, double[] power, double from, double to) {
    return (Stretches.quantile(energy, to) - Stretches.quantile(energy, from))
        / Math.log((double) Stretches.quantile(power, to) / Stretches.quantile(power, from));
  }

  /** Returns by how many samples a harmonic comes before the response. */
  int lead(int harmonic) {
    return (int) (rise * Math.log(harmonic));
  }

  /** Returns how far before a response's peak {@link #distortionDb} looks. */
  int reach() {
    return lead(HIGHEST) + compared;
  }

  /**
   * Returns the energy of harmonics 2 to 5, less the noise's, over the response's. It is NaN for a
   * sweep that is not exponential.
   */
  double distortionDb(double[] response, int peak, double noisePower) {
    double heard = 0;
    for (int harmonic = 2; harmonic <= HIGHEST; harmonic++) {
      heard += energyAround(response, peak - lead(harmonic));
    }
    double noise = (HIGHEST - 1) * compared * noisePower;
    double harmonics = Math.max(heard - noise, NOISE_DOUBT * noise);
    return exponential ? 10 * Math.log10(harmonics / energyAround(response, peak)) : Double.NaN;
  }

  private double energyAround(double[] response, int peak) {
    return Stretches.energy(response, peak - compared / 3, peak + 2 * compared / 3);
  }
}
