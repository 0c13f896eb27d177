package org.fastdecon.formats.internal.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.fastdecon.core.BadInputException;
import org.fastdecon.core.spi.Require;
import org.fastdecon.formats.internal.common.MessageText;
import org.jspecify.annotations.Nullable;

/**
 * How a table's lines divide into cells, and how its numbers are written.
 *
 * @param separator a space stands for any run of spaces
 * @param grouped whether the other mark may group thousands, which is so only if the user named the
 *     mark
 */
record Dialect(char separator, char mark, boolean grouped) {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?");
  private static final Pattern INFINITE = Pattern.compile("(?i)[-+]?inf(inity)?");
  private static final Pattern NAN = Pattern.compile("(?i)[-+]?nan");
  private static final Pattern SPACE_BETWEEN_NUMBERS =
      Pattern.compile("\\d\"? [ \\t]*+\"?[-+]?\\.?\\d");
  private static final Pattern SPACES = Pattern.compile(",?\\s+");

  /** A comma that no list of whole numbers would have: 0,05 or -0,5 or 1,5E-3 or 0,123456. */
  private static final Pattern DECIMAL_COMMA =
      Pattern.compile(",0\\d|^-0,|^-?,|,\\d+[eE]|^-?\\d,\\d{6}");

  /** A leading zero or a negative zero, as when 0,05 or -0,5 is split at its comma. */
  private static final Pattern HALF_A_NUMBER = Pattern.compile("\\d,0\\d|(^|,)-0,\\d");

  private static final Pattern PAIRS =
      Pattern.compile(
          "[-+]?\\d,\\d++(?:[eE][-+]?\\d++)?+(?:,[-+]?\\d,\\d++(?:[eE][-+]?\\d++)?+)++");

  private static final Pattern LIST_COMMA = Pattern.compile(",[-+\\s\"]|\",|,\\d*,");

  /**
   * Finds the dialect of some lines of numbers.
   *
   * @param columns the least number of columns that the table is known to have
   */
  static Dialect of(List<String> rows, @Nullable Character stated, int columns) {
    char separator = separator(rows, stated, columns);
    boolean points = any(rows, row -> row.contains("."));
    if (separator == ',' && !points && !Objects.equals(stated, '.')) {
      refuseCommaTwice(rows);
    }
    boolean commas =
        any(
            rows,
            row ->
                row.contains(",")
                    && cells(row, separator).stream().anyMatch(cell -> cell.contains(",")));
    Require.that(
        stated != null || !(points && commas),
        "its numbers have both points and commas; name the decimal mark with `decimalMark()`");
    char found = commas ? ',' : '.';
    return new Dialect(separator, stated == null ? found : stated, stated != null);
  }

  /**
   * Where a comma is both the separator and the decimal mark, the halves would pass for whole
   * numbers.
   */
  private static void refuseCommaTwice(List<String> rows) {
    List<String> bare =
        rows.stream().filter(row -> !row.contains("\"") && row.matches(".*\\d,\\d.*")).toList();
    boolean ragged = bare.stream().map(row -> cells(row, ',').size()).distinct().count() > 1;
    boolean paired =
        bare.size() == rows.size()
            && bare.stream().allMatch(PAIRS.asMatchPredicate())
            && any(bare, row -> row.matches(".*,\\d\\d.*"));
    if (ragged || paired || any(bare, HALF_A_NUMBER.asPredicate())) {
      throw new BadInputException(
          "its commas seem to be both separators and decimal commas, as in "
              + MessageText.quoted(bare.get(0))
              + "; divide the columns by semicolons, or say `decimalMark(point)` if the numbers are whole");
    }
  }

  private static char separator(List<String> rows, @Nullable Character stated, int columns) {
    // Hand-typed rows may have spaces where others have tabs.
    if (any(rows, SPACE_BETWEEN_NUMBERS.asPredicate())
        && !any(rows, row -> row.matches(".*([;|]|,\\s).*"))) {
      return ' ';
    }
    for (char candidate : new char[] {';', '|', '\t'}) {
      if (any(rows, row -> row.indexOf(candidate) >= 0)
          && !(candidate == '\t' && any(rows, row -> row.contains(",\t")))) {
        return candidate;
      }
    }
    if (!any(rows, row -> row.contains(","))) {
      return ' ';
    }
    // In "0,5, 0,25" only a comma before a space divides cells.
    if (!Objects.equals(stated, '.')
        && any(rows, row -> row.matches(".*\\d,\\s.*"))
        && any(rows, row -> row.matches(".*\\d,\\d.*"))
        && !any(rows, row -> row.contains(".") || row.contains("\""))) {
      return ' ';
    }
    if (any(rows, row -> LIST_COMMA.matcher(row).find())) {
      return ',';
    }
    if (any(rows, row -> row.contains(" ") || row.contains("\""))) {
      return ' ';
    }
    if (stated != null) {
      return stated == ',' ? ' ' : ',';
    }
    if (columns > 1 || any(rows, row -> row.contains("."))) {
      return ',';
    }
    Require.that(
        any(rows, row -> !row.contains(",") || DECIMAL_COMMA.matcher(row).find()),
        "%s may be one number or two; say `decimalMark(comma)` or `decimalMark(point)`",
        MessageText.quoted(rows.get(0)));
    return ' ';
  }

  private static boolean any(List<String> rows, Predicate<String> test) {
    return rows.stream().anyMatch(test);
  }

  /** Returns a line's cells without quotes, and without the empty ones at its end. */
  List<String> cells(String line) {
    return cells(line, separator);
  }

  private static List<String> cells(String line, char separator) {
    String text = separator == ' ' ? SPACES.matcher(line.strip()).replaceAll(" ") : line;
    List<String> cells = new ArrayList<>();
    boolean quoted = false;
    for (int start = 0, at = 0; at <= text.length(); at++) {
      if (at == text.length() || (text.charAt(at) == separator && !quoted)) {
        cells.add(text.substring(start, at).replace("\"", "").strip());
        start = at + 1;
      } else if (text.charAt(at) == '"') {
        quoted = !quoted;
      }
    }
    while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    return cells;
  }

  /** Returns a cell's value, if it is a number. */
  OptionalDouble number(String cell) {
    String other = mark == ',' ? "." : ",";
    String plain =
        grouped && cell.contains(other)
            ? cell.replaceAll("(?<=[1-9]\\d{0,2})[" + other + "](?=\\d{3}(\\D|$))", "")
            : cell;
    if (!plain.contains(other) && NUMBER.matcher(plain.replace(',', '.')).matches()) {
      return OptionalDouble.of(Double.parseDouble(plain.replace(',', '.')));
    }
    if (INFINITE.matcher(cell).matches()) {
      return OptionalDouble.of(
          cell.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY);
    }
    return NAN.matcher(cell).matches() ? OptionalDouble.of(Double.NaN) : OptionalDouble.empty();
  }
}
