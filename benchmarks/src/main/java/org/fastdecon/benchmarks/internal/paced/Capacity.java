package org.fastdecon.benchmarks.internal.paced;

import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.fastdecon.benchmarks.internal.trial.Detail;
import org.fastdecon.benchmarks.internal.trial.Values;
import org.fastdecon.benchmarks.internal.workloads.Convolution;
import org.fastdecon.core.BadInputException;
import org.fastdecon.core.UnfitDeviceException;

/**
 * The most channels that a subject plays by the clock. Its figures are those of the best pass with
 * so many.
 *
 * @param job the stream of one channel, whose length is that of the deciding runs
 * @param rate the frames that arrive in a second
 * @param allowed how many blocks of a run may be late for lack of speed
 */
public record Capacity(Convolution job, Growth growth, int rate, int allowed)
    implements ByTheClock {
  /** Where the search ends. */
  static final int MOST_CHANNELS = 1024;

  /**
   * Under load, stalls may cost this share of the blocks, beyond twice what they cost one channel.
   */
  private static final double STALLS = 0.01;

  /** Runs this much shorter than the deciding ones find the neighbourhood of the limit. */
  private static final int SHORTENING = 8;

  /** Counts of channels that differ by less than one part in this many are not told apart. */
  private static final int RESOLUTION = 16;

  /** What another channel adds. */
  public enum Growth {
    /** A filter that shares nothing with the others. */
    SEPARATE,
    /** An output of the matrix. */
    OUTPUTS,
    /** An input of the matrix. */
    INPUTS,
    /** An input and an output. */
    SQUARE
  }

  @Override
  public Map<Detail, Double> playOn(StreamPlayer player) {
    Passes one = play(player, 1, job.frames());
    if (one.tooSlow() > allowed) {
      return details(0, one);
    }
    // Near its limit a convolver is slow to catch up after a stall, so not all stalls are excused.
    double mostMissed = allowed + STALLS * one.best().blocks() + 2.0 * one.best().missed();
    int brief = Math.max(1, job.frames() / job.blockFrames() / SHORTENING) * job.blockFrames();
    int channels = most(count -> count == 1 || inTime(player, count, brief).isPresent());
    for (; channels > 1; channels -= step(channels)) {
      Optional<Passes> played =
          inTime(player, channels, job.frames())
              .filter(passes -> passes.best().missed() <= mostMissed);
      if (played.isPresent()) {
        return details(channels, played.get());
      }
    }
    return details(1, one);
  }

  /** Returns the largest count that plays, or 0: it doubles the count, and then halves the gap. */
  static int most(IntPredicate plays) {
    int good = 0;
    int bad = 1;
    while (bad <= MOST_CHANNELS && plays.test(bad)) {
      good = bad;
      bad *= 2;
    }
    while (good < MOST_CHANNELS && bad - good > step(good)) {
      int middle = (good + bad) / 2;
      if (plays.test(middle)) {
        good = middle;
      } else {
        bad = middle;
      }
    }
    return good;
  }

  private static int step(int channels) {
    return Math.max(1, channels / RESOLUTION);
  }

  private Optional<Passes> inTime(StreamPlayer player, int channels, int frames) {
    double share = Math.ceil((double) allowed * frames / job.frames());
    try {
      return Optional.of(play(player, channels, frames))
          .filter(passes -> passes.tooSlow() <= share);
    } catch (OutOfMemoryError | UnfitDeviceException | BadInputException tooLarge) {
      // One channel has run already, so these come from the size: what does not fit does not play.
      return Optional.empty();
    }
  }

  private Passes play(StreamPlayer player, int channels, int frames) {
    int rows = growth == Growth.OUTPUTS || growth == Growth.SQUARE ? channels : job.rows();
    int columns = growth == Growth.INPUTS || growth == Growth.SQUARE ? channels : job.columns();
    Values.requireSize("audio", (double) Math.max(rows, columns) * frames);
    return Passes.play(
        player,
        new Convolution(rows, columns, job.taps(), frames, job.blockFrames()),
        rate,
        growth == Growth.SEPARATE ? channels : 1,
        allowed);
  }

  private static Map<Detail, Double> details(int channels, Passes played) {
    Map<Detail, Double> details = played.checkedDetails(played.best());
    details.put(Detail.CHANNELS, (double) channels);
    return details;
  }
}
