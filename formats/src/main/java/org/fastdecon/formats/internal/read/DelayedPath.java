package org.fastdecon.formats.internal.read;

import org.fastdecon.core.internal.Sinc;

/** Delays a response by any number of samples, with a Kaiser-windowed sinc for the fraction. */
final class DelayedPath {
  /** Stored times are rounded, so a delay this close to a whole sample is meant as one. */
  private static final double WHOLE = 1e-6;

  /** The share of a response's energy that may fall before the first sample: −80 dB. */
  private static final double NEGLIGIBLE = 1e-8;

  private final double[] samples;
  private final long start;

  /** Interpolates now; {@link #placed} places the result. */
  DelayedPath(double[] response, double delay) {
    boolean whole = Math.abs(delay - Math.rint(delay)) < WHOLE;
    samples = whole ? response : convolve(response, kernel(delay - Math.floor(delay)));
    start = whole ? Math.round(delay) : (long) Math.floor(delay) - (Sinc.HALF_WIDTH - 1);
  }

  /** Returns how many samples must be put in front so that the response's start is not cut off. */
  int lead() {
    if (start >= 0) {
      return 0;
    }
    double allowed = 0;
    for (double sample : samples) {
      allowed += NEGLIGIBLE * sample * sample;
    }
    for (int index = 0; index < Math.min(-start, samples.length); index++) {
      allowed -= samples[index] * samples[index];
      if (allowed < 0) {
        return (int) (-start - index);
      }
    }
    return 0;
  }

  /** Returns the index after the last sample, without a lead. */
  long end() {
    return start + samples.length;
  }

  /** Returns so many taps. If nothing has to move, they are the response's own array. */
  double[] placed(int lead, int length) {
    int first = (int) (start + lead);
    if (first == 0 && length == samples.length) {
      return samples;
    }
    double[] taps = new double[length];
    int skipped = Math.min(samples.length, Math.max(0, -first));
    System.arraycopy(samples, skipped, taps, Math.max(0, first), samples.length - skipped);
    return taps;
  }

  private static double[] kernel(double fraction) {
    double[] kernel = new double[2 * Sinc.HALF_WIDTH];
    for (int index = 0; index < kernel.length; index++) {
      kernel[index] = Sinc.at(index - (Sinc.HALF_WIDTH - 1) - fraction);
    }
    return kernel;
  }

  private static double[] convolve(double[] response, double[] kernel) {
    double[] result = new double[response.length + kernel.length - 1];
    for (int tap = 0; tap < response.length; tap++) {
      for (int index = 0; index < kernel.length; index++) {
        result[tap + index] += response[tap] * kernel[index];
      }
    }
    return result;
  }
}
