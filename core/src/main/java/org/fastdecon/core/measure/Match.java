package org.fastdecon.core.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fastdecon.core.Backend;
import org.fastdecon.core.Convolver;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.internal.Envelopes;

/** How well a recording matches a chirp that is played several times, at each place. */
final class Match {
  /** The loudspeakers of one recording arrive within about twice this time. */
  private static final double BLOCK_SECONDS = 0.1;

  /** Stands in for the noise of a computed recording, as a share of the best match. */
  private static final double LEAST_NOISE = 1e-6;

  private final double[] magnitudes;
  private final int[] offsets;
  private final int block;
  private final double noise;

  private Match(
      double[] channel, double[] chirp, List<Integer> starts, int block, Backend backend) {
    this.block = block;
    magnitudes = correlate(channel, chirp, backend);
    offsets = starts.stream().mapToInt(start -> start + chirp.length - 1).toArray();
    double[] peaks = new double[magnitudes.length / block];
    Arrays.setAll(peaks, at -> Envelopes.max(window(at * block)));
    Arrays.sort(peaks);
    noise = Math.max(peaks[peaks.length / 4], LEAST_NOISE * peaks[peaks.length - 1]);
  }

  /**
   * Returns where the first loudspeaker's sweep starts in a channel, within the spread of the
   * loudspeakers' arrivals. That is where the channel matches all of the schedule best. The matches
   * are added in decibels, or one loud sweep could be taken for any of them.
   */
  static int locate(Schedule schedule, double[] channel, double rate, Backend backend) {
    int block = (int) (BLOCK_SECONDS * rate);
    Match sweeps = new Match(channel, schedule.sweep(), schedule.allStarts(), block, backend);
    List<Match> matches = new ArrayList<>(List.of(sweeps));
    // Among several sweeps, a loud marker could pass for that of a quiet loudspeaker.
    schedule
        .markers()
        .filter(any -> schedule.starts().size() > 1)
        .map(
            pair ->
                new Match(
                    channel, pair.chirp(), List.of(pair.first(), pair.last()), block, backend))
        .ifPresent(matches::add);
    int first = schedule.starts().get(0);
    int best = 0;
    double bestScore = Double.NEGATIVE_INFINITY;
    for (int lag = -sweeps.offsets[0]; lag + first < channel.length; lag += block) {
      double score = 0;
      for (Match match : matches) {
        score += match.score(lag);
      }
      if (score > bestScore) {
        bestScore = score;
        best = lag;
      }
    }
    return first + sweeps.sharpened(best);
  }

  private double score(int lag) {
    double score = 0;
    for (int offset : offsets) {
      score += Math.log(Math.max(noise, Envelopes.max(window(lag + offset))));
    }
    return score;
  }

  /** Returns the lag of the best match in the window that starts at one. */
  private int sharpened(int lag) {
    double[] sum = new double[2 * block];
    for (int offset : offsets) {
      double[] window = window(lag + offset);
      Arrays.setAll(sum, n -> sum[n] + window[n]);
    }
    return lag + Stretches.peak(sum, 0, sum.length);
  }

  private double[] window(int start) {
    return Stretches.cut(magnitudes, start, 2 * block);
  }

  /**
   * Correlates with the chirp's slope. The chirp itself would match at the bass most of all, where
   * rumble is loud and time is vague.
   */
  private static double[] correlate(double[] channel, double[] chirp, Backend backend) {
    double[] reversed = new double[chirp.length];
    for (int n = 1; n < chirp.length; n++) {
      reversed[chirp.length - 1 - n] = chirp[n] - chirp[n - 1];
    }
    try (Convolver convolver = backend.convolver(FilterMatrix.of(reversed))) {
      int step = convolver.blockFrames();
      int length = channel.length + chirp.length;
      double[][] input = {Arrays.copyOf(channel, (length / step + 1) * step)};
      double[][] output = {new double[input[0].length]};
      for (int start = 0; start < length; start += step) {
        convolver.process(input, start, output, start);
      }
      return Arrays.stream(output[0], 0, length).map(Math::abs).toArray();
    }
  }
}
