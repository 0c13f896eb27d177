package org.fastdecon.formats.internal.common;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fastdecon.core.BadInputException;
import org.fastdecon.core.spi.Require;

/**
 * Tells numbers that are no impulse response from those that are, where a file has no heading to
 * say so. Samples swing about zero; frequencies and levels in dB do not.
 */
public final class Plausibility {
  public static final String FREQUENCY_RESPONSE =
      "holds a frequency response, but an impulse response is needed; in REW, export the impulse response as text or WAV";
  public static final String DECIBELS =
      "holds levels in dB, in which the samples' signs are lost; export the response on a linear scale";

  /** Fewer values than this may look like anything by chance. */
  private static final int TELLING_VALUES = 8;

  /** Levels in dB lie within this of zero. */
  private static final double MOST_DB = 400;

  /** Hardly any sample of a response stays this far to one side of zero, but most levels do. */
  private static final double FAR_FROM_ZERO = 10;

  private static final double AUDIBLE_TOP_HERTZ = 1000;

  private static final int LEAST_CURVE_HERTZ = 100;

  private Plausibility() {}

  /**
   * Refuses columns of levels, or of frequencies and levels. The message ends with the setting that
   * overrides this.
   */
  public static void requireSamples(List<double[]> columns, String override) {
    Require.that(!isFrequencyResponse(columns), "%s (or say %s)", FREQUENCY_RESPONSE, override);
    Require.that(
        columns.size() < 2 || columns.get(0).length < TELLING_VALUES || !rises(columns.get(0)),
        "its first channel only rises, as times or frequencies do; leave it out (or say %s)",
        override);
    Require.that(
        columns.stream().noneMatch(Plausibility::isDecibels), "%s (or say %s)", DECIBELS, override);
  }

  /** Tells whether nine values in ten are far to the same side of zero, and yet could be levels. */
  public static boolean isDecibels(double[] values) {
    long below = Arrays.stream(values).filter(value -> value < -FAR_FROM_ZERO).count();
    // Whole positive numbers are more likely the taps of a filter for integer arithmetic.
    long above =
        Arrays.stream(values).allMatch(value -> value == Math.rint(value))
            ? 0
            : Arrays.stream(values).filter(value -> value > FAR_FROM_ZERO).count();
    return values.length >= TELLING_VALUES
        && Math.max(below, above) >= 0.9 * values.length - 1
        && Arrays.stream(values)
            .allMatch(value -> Math.abs(value) <= MOST_DB || value == Double.NEGATIVE_INFINITY);
  }

  /**
   * The first column of a frequency response is positive and far larger than the others, or rises
   * beside levels.
   */
  private static boolean isFrequencyResponse(List<double[]> columns) {
    double[] first = columns.get(0);
    if (columns.size() < 2
        || Arrays.stream(first).anyMatch(value -> value < 0 || !Double.isFinite(value))) {
      return false;
    }
    boolean reachesAudio =
        Arrays.stream(first).max().orElse(0) >= AUDIBLE_TOP_HERTZ
            && Arrays.stream(columns.get(1)).allMatch(value -> Math.abs(value) <= MOST_DB);
    return (first.length > 1
            && reachesAudio
            && Arrays.stream(first).distinct().count() == first.length)
        || (rises(first) && first[0] > 1 && isDecibels(columns.get(1)));
  }

  /**
   * Tells whether values beside a count are levels at each hertz. A response dies away or swings
   * about zero, but a curve does neither. Samples are mostly counted from 0 or 1, so there a curve
   * must also be long and go beyond full scale.
   */
  public static boolean isCurve(double firstCount, double[] values) {
    double[] sizes = Arrays.stream(values).map(Math::abs).sorted().toArray();
    double peak = sizes[sizes.length - 1];
    long crossings =
        IntStream.range(1, values.length).filter(row -> values[row] * values[row - 1] < 0).count();
    boolean smooth = sizes[sizes.length / 2] >= peak / 10 && crossings <= values.length / 10;
    return isDecibels(values)
        || (smooth
            && (firstCount > 1
                || (values.length >= LEAST_CURVE_HERTZ && peak > 1 && peak <= MOST_DB)));
  }

  private static boolean rises(double[] values) {
    return Arrays.stream(values).allMatch(Double::isFinite)
        && IntStream.range(1, values.length).allMatch(row -> values[row] > values[row - 1]);
  }

  /** Tells whether a file was refused for holding a frequency response, which a curve can take. */
  public static boolean refusesMagnitudes(BadInputException refusal) {
    String message = String.valueOf(refusal.getMessage());
    return message.contains(FREQUENCY_RESPONSE);
  }
}
