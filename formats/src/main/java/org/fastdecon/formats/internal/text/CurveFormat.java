package org.fastdecon.formats.internal.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fastdecon.core.spi.Require;
import org.fastdecon.formats.internal.common.FilterHeader;
import org.fastdecon.formats.internal.common.InputFile;
import org.fastdecon.formats.internal.common.MessageText;
import org.fastdecon.formats.internal.common.TextDecoder;
import org.jspecify.annotations.Nullable;

/**
 * Reads a level for each frequency from text. {@link CurveLines} finds the rows, {@link
 * CurveHeading} the columns' names and {@link CurveColumns} the two that matter; this class settles
 * the decimal mark and orders the points.
 */
public final class CurveFormat {
  /**
   * The points of a curve, by rising frequency.
   *
   * @param column which column gave the levels, in words
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Points(
      double[] hertz,
      double[] decibels,
      String column,
      Optional<Sensitivity> sensitivity,
      List<String> notes) {}

  /** A curve that ends below this and starts below 1 is more likely in kilohertz, or in seconds. */
  private static final double LEAST_TOP_HERTZ = 100;

  private static final Pattern THOUSANDS = Pattern.compile("[1-9]\\d{0,2}[.,]\\d{3}");

  private final List<String> notes = new ArrayList<>();
  private List<CurveRow> rows;
  private final int columns;
  private final CurveHeading heading;
  private final Optional<Sensitivity> sensitivity;

  private CurveFormat(CurveLines lines, @Nullable Character mark) {
    rows = withCommasSettled(lines, mark);
    columns = width(rows);
    lines.refuseDamagedFirstRow(columns);
    heading = CurveHeading.find(lines, columns);
    sensitivity = Sensitivity.among(lines.preamble.values());
    notes.addAll(lines.skipped(heading.line()));
  }

  /**
   * Reads a curve.
   *
   * @param mark the decimal mark, if the user has named it
   * @param column the name of the column of levels, or its number from 1, if the user has given one
   */
  public static Points read(InputFile file, @Nullable Character mark, @Nullable String column) {
    Require.that(
        TextDecoder.isText(file.head()),
        "holds control characters, but a curve is text, with hertz and dB on each line");
    Require.that(
        !InputFile.extension(file.path()).equals("zma"),
        "a .zma file holds an impedance in ohms, but a curve needs levels in dB");
    CurveLines lines = new CurveLines(TextDecoder.decode(file.bytes()).lines().toList());
    return new CurveFormat(lines, mark).points(mark, column);
  }

  /** A remark may start with a number, so rows that have one count only if all do. */
  private static int width(List<CurveRow> rows) {
    return rows.stream()
        .filter(row -> !row.hasRemark())
        .mapToInt(row -> row.cells().size())
        .max()
        .orElseGet(() -> rows.stream().mapToInt(row -> row.cells().size()).min().orElseThrow());
  }

  /** "20,0,6,5" is four numbers, or two with decimal commas. A heading or the user must tell. */
  private static List<CurveRow> withCommasSettled(CurveLines lines, @Nullable Character mark) {
    List<CurveRow> rows = lines.rows;
    int columns = width(rows);
    boolean doubtful =
        rows.stream()
                .allMatch(row -> row.commasOnly() && !String.join("", row.cells()).contains("."))
            && (columns > CurveColumns.MOST_UNNAMED_COLUMNS
                || rows.stream().allMatch(CurveRow::mayHoldDecimalCommas)
                || rows.stream().anyMatch(row -> row.cells().size() != columns));
    if (columns == 2
        || !doubtful
        || Objects.equals(mark, '.')
        || CurveHeading.find(lines, columns).line() > 0) {
      return rows;
    }
    CurveRow widest = Collections.max(rows, Comparator.comparingInt(row -> row.cells().size()));
    Require.that(
        mark != null,
        "line %d: %s may be %d numbers, or fewer with a decimal comma; say `decimalMark(comma)` or `decimalMark(point)`",
        widest.line(),
        MessageText.quoted(String.join(",", widest.cells())),
        columns);
    return rows.stream().map(CurveRow::withDecimalCommas).toList();
  }

  private Points points(@Nullable Character statedMark, @Nullable String wanted) {
    requireEvenRows();
    CurveColumns choice = new CurveColumns(rows, columns, heading);
    int frequency = choice.frequencyColumn();
    int level = choice.levelColumn(frequency, wanted, notes);
    skipRowsWithoutValue(level);
    Dialect dialect =
        new Dialect(' ', statedMark != null ? statedMark : decimalMark(frequency, level), true);
    double[] hertz = values(frequency, heading.hertzPerUnit(frequency), dialect);
    double[] decibels = values(level, 1, dialect);
    if (heading.isLinear(level)) {
      Arrays.setAll(decibels, point -> 20 * Math.log10(Math.abs(decibels[point])));
      notes.add("its magnitudes are read as factors, as their heading says");
    }
    requireHertz(hertz, heading.name(frequency));
    int[] order = risingOrder(hertz, decibels);
    String column =
        "column "
            + (level + 1)
            + (heading.name(level).isEmpty()
                ? " of " + columns
                : ", " + MessageText.quoted(heading.name(level)));
    return new Points(
        Arrays.stream(order).mapToDouble(point -> hertz[point]).toArray(),
        Arrays.stream(order).mapToDouble(point -> decibels[point]).toArray(),
        column,
        sensitivity,
        notes);
  }

  private void skipRowsWithoutValue(int level) {
    List<Integer> lines =
        rows.stream()
            .filter(row -> row.cell(level).equals(CurveRow.NO_VALUE))
            .map(CurveRow::line)
            .toList();
    Require.that(lines.size() < rows.size(), "its column %d has no value in any row", level + 1);
    if (!lines.isEmpty()) {
      rows = rows.stream().filter(row -> !row.cell(level).equals(CurveRow.NO_VALUE)).toList();
      notes.add(
          "skipped "
              + MessageText.count(lines.size(), "row")
              + " with no level: line "
              + MessageText.list(lines));
    }
  }

  /** A row with a number more or less may have a number split in two, as "1 000" is. */
  private void requireEvenRows() {
    int usual = rows.get(0).hasRemark() ? columns : rows.get(0).cells().size();
    for (CurveRow row : rows) {
      Require.that(
          heading.line() > 0
              || row.cells().size() == usual
              || (row.hasRemark() && row.cells().size() > usual),
          "line %d has %d numbers, but other lines have %d",
          row.line(),
          row.cells().size(),
          usual);
    }
  }

  /**
   * "1,000" is a thousand or one. Another number with a mark, a longer one without, or the order of
   * the rows tells.
   */
  private char decimalMark(int frequency, int level) {
    List<String> frequencies = rows.stream().map(row -> row.cell(frequency)).toList();
    List<String> marked =
        Stream.concat(
                frequencies.stream().filter(THOUSANDS.asMatchPredicate().negate()),
                rows.stream().map(row -> row.cell(level)))
            .map(cell -> cell.replaceAll("[^.,]", ""))
            .filter(marks -> !marks.isEmpty())
            .map(marks -> marks.substring(marks.length() - 1))
            .distinct()
            .toList();
    Require.that(
        marked.size() < 2,
        "its numbers have both points and commas; name the decimal mark with `decimalMark()`");
    if (marked.size() == 1) {
      return marked.get(0).charAt(0);
    }
    Optional<String> doubtful =
        frequencies.stream().filter(THOUSANDS.asMatchPredicate()).findFirst();
    if (doubtful.isPresent() && !rises(frequencies, ".") && rises(frequencies, "")) {
      notes.add(
          MessageText.quoted(doubtful.get())
              + " is read as thousands, since only then do its frequencies rise");
      return doubtful.get().contains(",") ? '.' : ',';
    }
    Require.that(
        doubtful.isEmpty()
            || frequencies.stream().allMatch(THOUSANDS.asMatchPredicate())
            || frequencies.stream().anyMatch(cell -> cell.matches("\\d{4,}")),
        "%s may have a decimal mark or a mark for thousands; say `decimalMark(point)` or `decimalMark(comma)`",
        MessageText.quoted(doubtful.orElse("")));
    return doubtful.orElse("").contains(",") ? ',' : '.';
  }

  /** Tells whether numbers rise once their marks are replaced. */
  private static boolean rises(List<String> cells, String mark) {
    double[] values =
        cells.stream()
            .mapToDouble(cell -> FilterHeader.numberOrNan(cell.replaceAll("[.,]", mark)))
            .toArray();
    return IntStream.range(1, values.length).allMatch(row -> values[row] > values[row - 1]);
  }

  private double[] values(int column, double unit, Dialect dialect) {
    return rows.stream()
        .mapToDouble(
            row -> {
              String cell = row.cell(column);
              OptionalDouble value = dialect.number(cell.replace("k", ""));
              Require.that(
                  value.isPresent(),
                  "line %d, column %d: %s",
                  row.line(),
                  column + 1,
                  cell.isEmpty()
                      ? "a number is missing"
                      : MessageText.quoted(cell) + " is not a number");
              return value.getAsDouble() * (cell.endsWith("k") ? 1000 : unit);
            })
        .toArray();
  }

  private void requireHertz(double[] hertz, String name) {
    for (int point = 0; point < hertz.length; point++) {
      Require.that(
          hertz[point] >= 0,
          "line %d: a frequency cannot be %s Hz; a curve has hertz first, then dB",
          rows.get(point).line(),
          MessageText.exact(hertz[point]));
    }
    double top = Arrays.stream(hertz).max().orElseThrow();
    Require.that(
        top >= LEAST_TOP_HERTZ
            || name.matches("(?i).*hz.*")
            || Arrays.stream(hertz).noneMatch(value -> value > 0 && value < 1),
        "its frequencies end at %s; put the heading 'kHz dB' or 'Hz dB' above them to name their unit",
        MessageText.exact(top));
  }

  /**
   * Two levels at one frequency make a step if the rows are in order, rising or falling. Otherwise
   * nothing tells which comes first, and the file may hold two curves.
   */
  private int[] risingOrder(double[] hertz, double[] decibels) {
    int last = hertz.length - 1;
    if (IntStream.range(0, last).allMatch(point -> hertz[point] <= hertz[point + 1])) {
      return IntStream.rangeClosed(0, last).toArray();
    }
    if (IntStream.range(0, last).allMatch(point -> hertz[point] >= hertz[point + 1])) {
      return IntStream.rangeClosed(0, last).map(point -> last - point).toArray();
    }
    int[] order =
        IntStream.rangeClosed(0, last)
            .boxed()
            .sorted(Comparator.comparingDouble(point -> hertz[point]))
            .mapToInt(Integer::intValue)
            .toArray();
    for (int rank = 0; rank < last; rank++) {
      int one = order[rank];
      int other = order[rank + 1];
      Require.that(
          hertz[one] != hertz[other] || decibels[one] == decibels[other],
          "lines %d and %d give different levels at %s Hz; keep one curve in a file",
          rows.get(one).line(),
          rows.get(other).line(),
          MessageText.exact(hertz[one]));
    }
    notes.add("its rows are sorted by frequency");
    return order;
  }
}
