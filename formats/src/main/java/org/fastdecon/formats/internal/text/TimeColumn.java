package org.fastdecon.formats.internal.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fastdecon.core.spi.Require;
import org.fastdecon.formats.internal.common.MessageText;
import org.fastdecon.formats.internal.common.ParsedFile;
import org.fastdecon.formats.internal.common.Plausibility;

/** A first column of times or row numbers: how it is recognised, and the rate that it gives. */
final class TimeColumn {
  /** Fewer rows than this may rise evenly by chance. */
  static final int TELLING_ROWS = 4;

  private static final int LEAST_RATE = 1000;

  private TimeColumn() {}

  /** Returns the table with a column that is headed "time" in the first place. */
  static TextTable movedFirst(TextTable table) {
    int time =
        IntStream.range(0, table.names().size())
            .filter(column -> table.name(column).matches("time([^a-z].*)?"))
            .findFirst()
            .orElse(0);
    if (time == 0 || time >= table.columns().size()) {
      return table;
    }
    List<double[]> columns = new ArrayList<>(table.columns());
    List<String> names = new ArrayList<>(table.names());
    columns.add(0, columns.remove(time));
    names.add(0, names.remove(time));
    return new TextTable(columns, names, table.preamble());
  }

  /** Tells from its heading and its values what the first column holds. */
  static LeadingColumn identify(TextTable table) {
    double[] values = table.columns().get(0);
    String name = table.name(0);
    Require.that(
        table.names().stream().skip(1).noneMatch(other -> other.matches("time([^a-z].*)?")),
        "has several columns of times; keep one");
    if (table.columns().size() == 1 || !Arrays.stream(values).allMatch(Double::isFinite)) {
      return LeadingColumn.SAMPLES;
    }
    if (name.matches("(.*[^a-z])?(ms|msec|millisec\\w*)([^a-z].*)?")) {
      return LeadingColumn.MILLISECONDS;
    }
    boolean namedTime = name.matches("(time|zeit|temps|t|s|sec|secs|seconds?)([^a-z].*)?");
    boolean namedIndex =
        name.matches("index|n|k|i|taps?|samples?") || (name.isEmpty() && !table.names().isEmpty());
    boolean rises =
        values.length > 1
            && IntStream.range(1, values.length).allMatch(row -> values[row] > values[row - 1]);
    if (!namedTime && !(rises && (namedIndex || values.length >= TELLING_ROWS))) {
      return LeadingColumn.SAMPLES;
    }
    if (step(values) == 1 && isEven(values)) {
      return LeadingColumn.INDEX;
    }
    Require.that(
        namedTime || values[values.length - 1] < (isEven(values) ? LEAST_RATE : LEAST_RATE / 10.0),
        "%s (or say `firstColumn(samples)`)",
        Plausibility.FREQUENCY_RESPONSE);
    Require.that(
        step(values) <= 1.0 / LEAST_RATE && (namedTime || isEven(values)),
        "its first column rises from %s to %s; say what it holds with `firstColumn(samples)`,"
            + " seconds, milliseconds or index",
        MessageText.exact(values[0]),
        MessageText.exact(values[values.length - 1]));
    return LeadingColumn.SECONDS;
  }

  /** Returns the channels after a first column that holds no samples. */
  static ParsedFile channelsAfter(TextTable table, LeadingColumn first, TextSettings settings) {
    Require.that(
        table.columns().size() > 1,
        "has only one column, which `firstColumn()` says holds no samples");
    double[] times = table.columns().get(0);
    Require.that(
        times.length == 1 || isEven(times),
        "its first column does not rise in even steps; a row may be missing");
    ParsedFile parsed = new ParsedFile("text", table.columns().subList(1, table.columns().size()));
    parsed.notes.add(
        "the first column is read as "
            + first.name().toLowerCase(Locale.ROOT)
            + "; `firstColumn()` overrides that");
    if (first != LeadingColumn.INDEX && times.length > 1) {
      double unit = first == LeadingColumn.SECONDS ? 1 : 1e-3;
      parsed.sampleRate = rate(times, unit, settings.sampleRate());
      parsed.startTime = times[0] * unit;
    }
    return parsed;
  }

  /** Printed times are rounded, so a given or usual rate wins if it fits them as well as any. */
  private static double rate(double[] times, double unit, double given) {
    double measured = 1 / (step(times) * unit);
    double doubt = measured * (2 * unevenness(times) / (times.length - 1) + 1e-5);
    return Stream.concat(
            Stream.of(given), TextHeader.USUAL_RATES.stream().map(Integer::doubleValue))
        .filter(rate -> rate > 0 && Math.abs(rate - measured) <= doubt)
        .findFirst()
        .orElse(Math.max(1, Math.rint(measured)));
  }

  private static double step(double[] values) {
    return (values[values.length - 1] - values[0]) / (values.length - 1);
  }

  private static boolean isEven(double[] values) {
    return step(values) > 0 && unevenness(values) < 0.3;
  }

  /** Returns the largest distance from a straight line, in steps. */
  private static double unevenness(double[] values) {
    return IntStream.range(0, values.length)
        .mapToDouble(row -> Math.abs((values[row] - values[0]) / step(values) - row))
        .max()
        .orElse(0);
  }
}
