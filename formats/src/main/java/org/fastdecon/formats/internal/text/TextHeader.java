package org.fastdecon.formats.internal.text;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fastdecon.core.spi.Require;
import org.fastdecon.formats.internal.common.InputFile;
import org.fastdecon.formats.internal.common.MessageText;
import org.fastdecon.formats.internal.common.Plausibility;

/** What other programs write above their samples, and what of it must not be taken for samples. */
final class TextHeader {
  static final List<Integer> USUAL_RATES =
      List.of(
          8000, 11_025, 12_000, 16_000, 22_050, 24_000, 32_000, 44_100, 48_000, 88_200, 96_000,
          176_400, 192_000, 352_800, 384_000);

  private static final Pattern FREQUENCY =
      Pattern.compile("(?i)[\\s\"#*%]*(freq\\w*|f|k?hz)\\b.*\\b(db|spl|mag\\w*|phase|level)\\b.*");
  private static final Pattern DECIBEL_SCALE =
      Pattern.compile("(?i).*\\b(on (a )?db scale|(values|levels|samples) (are )?in db)\\b.*");

  /** The unit of a column. After a number, as in "gain -6 dB", it belongs to a title. */
  private static final Pattern DECIBEL_COLUMN =
      Pattern.compile("(?:.*[^a-z])?(?<!\\d\\s?)(db(fs|spl|v|r)?|spl)(?:[^a-z].*)?");

  private static final Pattern RATE =
      Pattern.compile(
          "(?i)\\b(?:sampl(?:e|ing)[ _]?(?:rate|frequency)|fs)[\\s:=]++(\\d{4,6})(?:[.,]0++)?(?![\\d.,]?\\d)");
  private static final Set<String> CURVE_EXTENSIONS = Set.of("frd", "zma", "cal", "targetcurve");

  /** A header of bare numbers has at most this many rows. */
  private static final int HEADER_ROWS = 8;

  private TextHeader() {}

  /**
   * Refuses a file whose name or form says that it is a curve, or whose title says that it is in
   * dB.
   */
  static void refuseByTitle(Path file, List<String> lines) {
    Require.that(
        lines.stream().limit(HEADER_ROWS).noneMatch(DECIBEL_SCALE.asMatchPredicate()),
        Plausibility.DECIBELS);
    Require.that(
        !CURVE_EXTENSIONS.contains(InputFile.extension(file))
            && lines.stream()
                .limit(HEADER_ROWS)
                .noneMatch(line -> line.startsWith("GraphicEQ") || line.startsWith("BREAKPOINTS")),
        Plausibility.FREQUENCY_RESPONSE);
  }

  /** Refuses a table whose titles or headings say that it holds levels or frequencies. */
  static void refuseLevels(TextTable table) {
    Require.that(
        table.preamble().stream().noneMatch(FREQUENCY.asMatchPredicate())
            && !CurveHeading.startsWithFrequency(table.names()),
        Plausibility.FREQUENCY_RESPONSE);
    Require.that(
        table.preamble().stream().noneMatch(DECIBEL_SCALE.asMatchPredicate())
            && table.names().stream().noneMatch(DECIBEL_COLUMN.asMatchPredicate()),
        Plausibility.DECIBELS);
  }

  /** Refuses a table that starts with a rate, a length or another number of a header. */
  static void refuseBareNumbers(TextTable table) {
    for (double[] column : table.columns()) {
      int headerRows = Math.min(HEADER_ROWS, (column.length + 1) / 2);
      double peak = Arrays.stream(column).skip(headerRows).map(Math::abs).max().orElse(Double.NaN);
      boolean fractions = Arrays.stream(column).anyMatch(sample -> sample != Math.rint(sample));
      for (int row = 0; row < headerRows; row++) {
        double value = column[row];
        int following = column.length - row - 1;
        boolean isRate = USUAL_RATES.stream().anyMatch(rate -> rate == value);
        boolean isLength =
            value >= HEADER_ROWS && value <= following && value > following - HEADER_ROWS;
        // Among fractions, a header's number is whole and towers over the samples. Among whole
        // samples, only a rate beyond 16 bits or an exact length stands out.
        boolean ofHeader =
            fractions
                ? value == Math.rint(value) && peak <= 2 && (isLength || value >= 100)
                : (isRate && value > -Short.MIN_VALUE && peak <= -Short.MIN_VALUE)
                    || (isLength && row == 0 && value == following);
        Require.that(
            !ofHeader || Double.isInfinite(value),
            "row %d holds %s, which looks like %s and not like a sample; start the header's lines with #, or say `firstColumn(samples)`",
            row + 1,
            MessageText.exact(value),
            isRate ? "a sample rate" : "a length or another number of a header");
      }
    }
  }

  /** Returns the rate that a title states, as in "Sample Rate: 48000 Hz". */
  static OptionalDouble sampleRate(TextTable table) {
    return table.preamble().stream()
        .map(RATE::matcher)
        .filter(Matcher::find)
        .mapToDouble(rate -> Double.parseDouble(rate.group(1)))
        .findFirst();
  }

  /**
   * Tells whether Audacity says that it has written the two channels of each frame on two lines.
   */
  static boolean alternatesChannels(TextTable table) {
    return table.preamble().stream().anyMatch(line -> line.contains("on alternate lines"));
  }
}
