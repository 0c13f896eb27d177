package org.fastdecon.formats.internal.text;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fastdecon.core.BadInputException;
import org.fastdecon.core.spi.Require;
import org.fastdecon.formats.internal.common.FileLimits;
import org.fastdecon.formats.internal.common.MessageText;
import org.jspecify.annotations.Nullable;

/**
 * Columns of numbers as people save them, under any titles and among comments and empty rows.
 *
 * @param names of the columns, in lower case; empty if there is no header
 * @param preamble the lines before the first row
 */
record TextTable(List<double[]> columns, List<String> names, List<String> preamble) {
  private static final Pattern COMMENT =
      Pattern.compile("[\\s\"]*+(#(?![A-Z/0]{3,5}[!?]?(\\W|$))|\\*|%|//|```|;\\s*[A-Za-z]{3}).*");
  private static final Pattern EMPTY = Pattern.compile("[\\s,;|\"]*+");
  private static final Pattern NUMBERS =
      Pattern.compile("(?i)(?:[-+.,;|\"\\s\\d]++|(?<=[\\d.])e|nan|inf(?:inity)?)++");
  private static final Pattern DATE = Pattern.compile(".*\\d+[-.]\\d+[-.]\\d{2}.*");

  /** A fraction, perhaps spoilt, or what spreadsheets write in place of one. */
  private static final Pattern SAMPLE =
      Pattern.compile("[-+]?\\d*[.,]\\d+(e[-+]?\\d+)?\\S?|#\\S+|n/?a|null");

  /** The dialect is told from this many rows. */
  private static final int SAMPLE_ROWS = 20_000;

  /** Parses lines, of which the caller may know that they have at least some columns. */
  static TextTable parse(List<String> lines, @Nullable Character mark, int leastColumns) {

    int first = firstRow(lines);
    List<String> preamble = lines.subList(0, first);
    int[] rows =
        IntStream.range(first, lines.size()).filter(line -> hasContent(lines.get(line))).toArray();
    String header =
        preamble.stream()
            .filter(line -> !EMPTY.matcher(line).matches())
            .reduce("", (earlier, later) -> later);
    List<String> sample =
        Arrays.stream(rows)
            .mapToObj(line -> lines.get(line).strip())
            .filter(NUMBERS.asMatchPredicate())
            .limit(SAMPLE_ROWS)
            .toList();
    boolean listed = hasContent(header) && header.matches("[^,]*,[^, ][^,]*");
    Dialect dialect = Dialect.of(sample, mark, listed ? 2 : leastColumns);

    List<String> cells = dialect.cells(lines.get(first));
    int margin = (int) cells.stream().takeWhile(String::isEmpty).count();
    int width = cells.size() - margin;
    FileLimits.check(width, rows.length);
    double[][] columns = new double[width][rows.length];
    for (int row = 0; row < rows.length; row++) {
      readRow(dialect, lines.get(rows[row]), rows[row] + 1, margin, columns, row);
    }
    return new TextTable(
        List.of(columns),
        names(header, dialect, margin, width, lines.indexOf(header) + 1),
        preamble);
  }

  /** Returns a column's name, or "". */
  String name(int column) {
    return column < names.size() ? names.get(column) : "";
  }

  /** Tells whether a line holds numbers and nothing else. */
  static boolean isRow(String line) {
    return hasContent(line)
        && NUMBERS.matcher(line).matches()
        && line.chars().anyMatch(Character::isLetterOrDigit);
  }

  private static int firstRow(List<String> lines) {
    for (int line = 0; line < lines.size(); line++) {
      String text = lines.get(line);
      // A date is a title, and pandas heads unnamed columns with their numbers.
      boolean date = text.length() < 40 && !text.contains(" ") && DATE.matcher(text).matches();
      if (isRow(text) && !date && !isPandasHeader(lines, line)) {
        return line;
      }
    }
    throw new BadInputException("holds no samples: no line has numbers alone");
  }

  private static boolean isPandasHeader(List<String> lines, int line) {
    return lines.get(line).matches("[,;\t]0([,;\t]\\d{1,4}){0,256}")
        && line + 1 < lines.size()
        && lines.get(line + 1).matches("0[,;\t].*");
  }

  /** Tells whether a line holds nothing but separators. */
  static boolean isEmpty(String line) {
    return EMPTY.matcher(line).matches();
  }

  static boolean hasContent(String line) {
    return !EMPTY.matcher(line).matches() && !COMMENT.matcher(line).matches();
  }

  private static void readRow(
      Dialect dialect, String line, int number, int margin, double[][] columns, int row) {
    List<String> cells = dialect.cells(line);
    for (int cell = 0; cell < cells.size(); cell++) {
      String text = cells.get(cell);
      OptionalDouble value = dialect.number(text);
      if (cell < margin ? !text.isEmpty() : value.isEmpty()) {
        throw new BadInputException(
            "line "
                + number
                + ", column "
                + (cell + 1)
                + ": "
                + (cell < margin
                    ? "the first row has no number here"
                    : MessageText.quoted(text) + " is not a number"));
      }
      if (cell >= margin && cell - margin < columns.length) {
        columns[cell - margin][row] = value.getAsDouble();
      }
    }
    if (cells.size() != margin + columns.length) {
      throw new BadInputException(
          "line "
              + number
              + " has "
              + MessageText.count(cells.size() - margin, "number")
              + ", but the first row has "
              + columns.length);
    }
  }

  private static List<String> names(
      String header, Dialect dialect, int margin, int width, int number) {
    List<String> cells =
        dialect.cells(
            (hasContent(header) ? header : header.replaceFirst("^[\\s#*%/]+", ""))
                .toLowerCase(Locale.ROOT));
    List<String> names = cells.subList(Math.min(margin, cells.size()), cells.size());
    // Taking a damaged first row for a title would silently cost a sample.
    long samples = names.stream().filter(SAMPLE.asMatchPredicate()).count();
    // A title such as "48000 Hz" begins with a number too, but only spaces part its words.
    boolean ledByNumber =
        dialect.separator() != ' ' && !names.isEmpty() && dialect.number(names.get(0)).isPresent();
    Require.that(
        !hasContent(header) || names.size() != width || (2 * samples < width && !ledByNumber),
        "line %d is neither a header nor a row of numbers: %s",
        number,
        MessageText.quoted(header));
    return names.size() == width
            || (dialect.separator() == ' '
                && names.size() > width
                && names.stream().anyMatch(name -> name.matches("[(\\[].*")))
        ? withUnits(names)
        : List.of();
  }

  /** Joins "time" and "(ms)", which a space as the separator has parted. */
  private static List<String> withUnits(List<String> cells) {
    return List.of(String.join("\n", cells).replaceAll("\n([(\\[])", " $1").split("\n", -1));
  }
}
