package org.fastdecon.core.measure;

import java.util.Arrays;
import org.fastdecon.core.internal.Sinc;

/**
 * One response, cut out from between its harmonics and the noise.
 *
 * @param start the time of the first sample
 * @param onset the time at which the sound begins
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record TrimmedResponse(double[] samples, int start, int onset) {
  /** What is kept before the onset, for the ringing of linear-phase filters. */
  private static final double MOST_LEAD_SECONDS = 0.1;

  /** A response has begun once it is within 20 dB of its peak. */
  private static final double ONSET = 0.1;

  /** Noise stays under so many times its RMS. */
  private static final double NOISE_CREST = 6;

  private static final double FADE_OUT_SHARE = 0.1;

  /**
   * Keeps what lies around a peak, and fades it in and out.
   *
   * @param end where the response has sunk into the noise
   * @param secondHarmonic by how many samples that comes before the peak
   */
  static TrimmedResponse cut(
      double[] divided, int peak, int end, double noisePower, int secondHarmonic, double rate) {
    double begun = Math.max(ONSET * Math.abs(divided[peak]), NOISE_CREST * Math.sqrt(noisePower));
    int onset = Math.max(0, peak - secondHarmonic / 2);
    while (onset < peak && Math.abs(divided[onset]) < begun) {
      onset++;
    }
    int lead = (int) Math.min(MOST_LEAD_SECONDS * rate, secondHarmonic / 4.0) + 1;
    int kept = lead + Math.max(end, peak + lead) - onset;
    int fadeOut = (int) (FADE_OUT_SHARE * kept) + 1;
    int start = onset - lead;
    double[] samples =
        Stretches.cut(divided, start, Math.min(kept + fadeOut, divided.length - start));
    for (int n = 0; n < samples.length; n++) {
      samples[n] *= Fade.at(2.0 * n / lead) * Fade.at((double) (samples.length - n) / fadeOut);
    }
    return new TrimmedResponse(samples, start, onset);
  }

  /** Returns the same response on a clock whose sample m is this one's {@code origin + m·ratio}. */
  TrimmedResponse onClock(double origin, double ratio) {
    int first = (int) Math.ceil((start - origin) / ratio);
    double[] moved =
        Sinc.resample(
            samples, origin + first * ratio - start, ratio, (int) (samples.length / ratio));
    Arrays.setAll(moved, n -> ratio * moved[n]);
    return new TrimmedResponse(moved, first, (int) Math.round((onset - origin) / ratio));
  }

  /** Returns the samples from a time on, to the end. */
  double[] from(int time) {
    return Stretches.cut(samples, time - start, start + samples.length - time);
  }
}
