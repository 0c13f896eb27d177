package org.fastdecon.formats.internal.play;

import java.util.Arrays;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.internal.Blocks;
import org.fastdecon.core.internal.Sinc;
import org.fastdecon.core.spi.Contract;
import org.fastdecon.core.spi.Require;

/**
 * Filters with the same frequency response at another rate, up to 95% of the lower Nyquist
 * frequency.
 *
 * @param addedDelay in samples of the new rate. Between its samples, a filter that starts at once
 *     rings before its start, and to cut that off would change the response.
 */
public record RateChange(FilterMatrix filters, int addedDelay) {
  /** What is cut off changes no frequency by more than this share of a path's mean gain. */
  private static final double NEGLIGIBLE = 1e-4;

  public static RateChange of(FilterMatrix filters, int rate) {
    if (filters.sampleRate() == rate) {
      return new RateChange(filters, 0);
    }
    double step = filters.sampleRate() / rate;
    int ringing = (int) Math.ceil(Sinc.reach(step) / step);
    double length = Math.ceil(filters.taps() / step) + 2 * ringing;
    Require.that(
        length <= Contract.MAX_FFT_SIZE,
        "at %d Hz the filters would have %.0f taps, which is too many",
        rate,
        length);
    double[][] paths = Sinc.resample(Blocks.channels(filters), -ringing * step, step, (int) length);
    int dropped = Arrays.stream(paths).mapToInt(path -> negligible(path, ringing)).min().orElse(0);
    for (int path = 0; path < paths.length; path++) {
      // More taps in the same time must each be smaller, for their sum to stay.
      paths[path] = Arrays.stream(paths[path], dropped, (int) length).map(h -> h * step).toArray();
    }
    return new RateChange(
        FilterMatrix.wrap(filters.inputs(), paths).withSampleRate(rate), ringing - dropped);
  }

  /** Returns how many of the first taps can be left out, up to a limit. */
  private static int negligible(double[] path, int most) {
    double allowed = NEGLIGIBLE * Math.sqrt(Arrays.stream(path).map(tap -> tap * tap).sum());
    int taps = 0;
    while (taps < most && Math.abs(path[taps]) <= allowed) {
      allowed -= Math.abs(path[taps++]);
    }
    return taps;
  }
}
