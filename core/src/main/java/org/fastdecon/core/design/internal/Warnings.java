package org.fastdecon.core.design.internal;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.analysis.Decay;

/** Warnings about finished filters that miss what was asked. Each method gives one, or none. */
public final class Warnings {
  /** Filters whose ends are louder than this, against their peak, wrap around audibly. */
  private static final double AUDIBLE_DB = -60;

  private static final double CAP_SLACK_DB = 0.1;

  /** Heads and rooms move the bass by about this much; more is the measurement's own gain. */
  private static final double MOST_BASS_STEP_DB = 12;

  /** A median of gains that are cut to length moves more than their peak does. */
  private static final double BOOST_SLACK_DB = 0.5;

  /** From here on a player is far behind the picture, and slow to start and stop. */
  private static final double LONG_SECONDS = 0.5;

  /** A hundred times the power, and a little more, so that a cap of 20 dB passes. */
  private static final double HIGH_DB = 20.5;

  /** Loudspeakers in one room differ by less, if they were measured alike. */
  private static final double UNLIKE_LEVELS_DB = 6;

  private static final double UNLIKE_ARRIVALS_SECONDS = 0.015;

  /** Half the power. */
  private static final double WEAK_BASS_DB = 3;

  private static final double UNEVEN_SUM_DB = 0.5;

  private Warnings() {}

  public static List<String> aboutLoudEnds(FilterMatrix filters) {
    double level = Decay.of(filters).truncationDb();
    return sentence(
        level > AUDIBLE_DB && filters.taps() > 1,
        "the filters' ends are only %.0f dB under their peak, so they wrap around or are cut off;"
            + " give more taps, another delay or a larger β",
        -level);
  }

  public static List<String> aboutTruncation(Truncation cut) {
    return sentence(
        cut.lostDb() > AUDIBLE_DB,
        "the truncation error is %.0f dB; give more taps, a longer delay or a larger β",
        cut.lostDb());
  }

  public static List<String> aboutMissedFloor(Length length, Truncation cut) {
    return sentence(
        cut.lostDb() > length.floorDb() + 1e-6,
        "the truncation error is %.0f dB, above the floor of %.0f dB; %s",
        cut.lostDb(),
        length.floorDb(),
        length.hasDelay() ? "give a longer delay" : "raise β, or window the plant");
  }

  /** β holds the ideal filters to the cap, but cutting them moves their gain. */
  public static List<String> aboutGainOverCap(FirOptions options, double reached) {
    if (!(options.regulariser().rule() instanceof GainCap cap)) {
      return List.of();
    }
    return sentence(
        reached > cap.decibels() + CAP_SLACK_DB,
        "the filters' gain reaches %.2f dB, above the cap of %.2f dB; %s",
        reached,
        cap.decibels(),
        options.target().bypassHz() > 0
            ? "the bypassed bass is not capped"
            : "give more taps or another delay");
  }

  /**
   * The bypassed bass arrives at the plant's level, and the second octave above it at the target's.
   */
  public static List<String> aboutBassLevel(FirOptions options, GainModel gains) {
    if (options.target().bypassHz() == 0) {
      return List.of();
    }
    int last = gains.largestSigma().length - 1;
    int from = (int) Math.min(last, 2 * options.target().bypassHz() / gains.binHz());
    double[] ratios =
        IntStream.rangeClosed(from, Math.min(last, 2 * from))
            .mapToDouble(bin -> gains.largestSigma()[bin] / gains.wanted()[bin])
            .sorted()
            .toArray();
    double stepDb = 20 * Math.log10(ratios[ratios.length / 2]);
    return sentence(
        Math.abs(stepDb) > MOST_BASS_STEP_DB,
        "the bypassed bass will be %.0f dB %s than the rest, as the plant's level is not the"
            + " target's; scale the plant or the target",
        Math.abs(stepDb),
        stepDb < 0 ? "quieter" : "louder");
  }

  public static List<String> aboutBoostOverCap(double reachedDb, double capDb) {
    return sentence(
        reachedDb > capDb + BOOST_SLACK_DB,
        "the filters' boost reaches %.2f dB, above the cap of %.2f dB; give more taps",
        reachedDb,
        capDb);
  }

  public static List<String> aboutLongDelay(double seconds) {
    return sentence(
        seconds > LONG_SECONDS,
        "the filters delay the sound by %.1f s, and hold only where they were measured; design from"
            + " the early sound with `windowCycles(30)` and `withTaps()`, or correct a room with"
            + " `RoomCorrection.standard()`",
        seconds);
  }

  public static List<String> aboutHighBoost(double boostDb) {
    return sentence(
        boostDb > HIGH_DB,
        "the filters boost by %.0f dB over their passband, which can strain a loudspeaker; limit"
            + " that, as with `maxBoostDb(12)`",
        boostDb);
  }

  public static List<String> aboutHighGain(double gainDb) {
    return sentence(
        gainDb > HIGH_DB,
        "the filters' gain reaches %.0f dB, so music will clip; turn it down, or scale the filters"
            + " with `normalised()`",
        gainDb);
  }

  public static List<String> aboutUnlikeLevels(double spreadDb) {
    return sentence(
        spreadDb > UNLIKE_LEVELS_DB,
        "the loudspeakers differ by %.0f dB, and the filters even that out; if they were measured"
            + " with different gains, design for each by itself",
        spreadDb);
  }

  public static List<String> aboutUnlikeArrivals(double spreadSeconds) {
    return sentence(
        spreadSeconds > UNLIKE_ARRIVALS_SECONDS,
        "the loudspeakers arrive %.0f ms apart, and the filters even that out; if they were measured"
            + " with no common clock, design for each by itself",
        1000 * spreadSeconds);
  }

  public static List<String> aboutUnevenSum(double harmDb) {
    return sentence(
        harmDb > UNEVEN_SUM_DB,
        "each loudspeaker is corrected by itself, which makes the sum of mains and subwoofers %.1f dB"
            + " less even than it was; design them together with `BassManagement.withSubwoofers()`",
        harmDb);
  }

  public static List<String> aboutWeakBass(double shortfallDb) {
    return sentence(
        shortfallDb > WEAK_BASS_DB,
        "the bass stays %.0f dB under the target; turn the subwoofers up and measure again, or"
            + " allow more with `maxBoostDb()`",
        shortfallDb);
  }

  private static List<String> sentence(boolean applies, String format, Object... values) {
    // Any other locale would load its data first, which takes a twentieth of a small design.
    return applies ? List.of(String.format(Locale.US, format, values)) : List.of();
  }
}
