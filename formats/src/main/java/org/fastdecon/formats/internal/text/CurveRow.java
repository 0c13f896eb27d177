package org.fastdecon.formats.internal.text;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fastdecon.core.spi.Require;
import org.fastdecon.formats.internal.common.MessageText;

/**
 * A line of a curve that starts with two or more numbers. Each line is divided by itself, since
 * curves are often typed by hand, with changing spacing, units and remarks.
 *
 * @param line its number in the file, from 1
 * @param cells the numbers as they are written, with a {@code k} after one that is in kilohertz; an
 *     empty cell is "", and one without a value {@link #NO_VALUE}
 * @param commasOnly whether nothing but commas divides the cells, so that some may be decimal marks
 * @param remark the words that follow the numbers, or ""
 */
record CurveRow(int line, List<String> cells, boolean commasOnly, String remark) {
  /** The cell of a bin in which an analyser has no value. */
  static final String NO_VALUE = "*";

  /** A number with its unit, or else a separator. Dates, times and fractions do not match. */
  private static final Pattern TOKEN =
      Pattern.compile(
          "(?i)([-+]?\\.?\\d[\\d.]*+(?:e[-+]?\\d++)?+)(?:\\s*+(khz|k|hz|db(?:spl|fs|r|v)?)\\b)?(?![\\p{L}\\d+/°'-]|:\\d)|[\\s,;|:=]");

  /** A title such as "48000 24 bit" or "20 20000 Hz": its second number is no level. */
  private static final Pattern OTHER_QUANTITY =
      Pattern.compile(
          "(?i)[\\d.]++\\s*+(k?hz)?[\\s,]++[\\d.]++\\s*+(k?hz|bits?|ch|channels?|taps|points|samples|deg|degrees?|ms|cm|m)\\b.*");

  /** A star before words starts a remark. */
  private static final Pattern MISSING =
      Pattern.compile(
          "(?i)(?:\\*++|[-+]?nan|#?n/a)(?=[\\s,;|]*+$|[\\s,;|]++(?:[-+.\\d*]|nan\\b|#?n/a))");

  private static final String UNSIGNED = "\\d+(,\\d+)?([eE][-+]?\\d+)?";
  private static final Pattern QUOTED_NUMBER = Pattern.compile("\"\\s*+[-+]?[\\d.,][^\"]*+\"");
  private static final Pattern THOUSANDS_BY_SPACE =
      Pattern.compile("(?<![^;|\\t])([1-9]\\d{0,2}) (\\d{3})(?=[.,;|\\t]|$)");
  private static final Pattern SEPARATOR =
      Pattern.compile("\\s*+[;|:=]\\s*+|\\s*+,\\s++|\\s++,|,(?=[-+*])|(?<=\\*),|\\s++");

  /** Returns the row, or nothing if the line does not start with two numbers. */
  static Optional<CurveRow> parse(int line, String text) {
    String plain = withoutQuotes(text.strip());
    StringBuilder numbers = new StringBuilder();
    Matcher token = TOKEN.matcher(plain);
    Matcher missing = MISSING.matcher(plain);
    int end = 0;
    while (true) {
      if (token.region(end, plain.length()).lookingAt()) {
        boolean kilo = token.group(2) != null && token.group(2).matches("[kK].*");
        numbers
            .append(token.group(1) == null ? token.group() : token.group(1))
            .append(kilo ? "k" : "");
        end = token.end();
      } else if (isAfterCell(numbers) && missing.region(end, plain.length()).lookingAt()) {
        numbers.append(NO_VALUE);
        end = missing.end();
      } else {
        break;
      }
    }
    boolean endsInsideNumber =
        end < plain.length()
            && Character.isDigit(plain.charAt(end))
            && end > 0
            && plain.charAt(end - 1) == ',';
    String row = numbers.toString().replaceFirst("(?<![\\s,;|:=])[\\s,;|:=]++$", "").strip();
    if (row.matches(".*[;|\\t].*")) {
      row = THOUSANDS_BY_SPACE.matcher(row).replaceAll("$1$2");
    }
    boolean commasOnly = row.chars().allMatch(each -> " \t;|:=".indexOf(each) < 0);
    List<String> cells = List.of(commasOnly ? row.split(",", -1) : SEPARATOR.split(row, -1));
    return cells.stream().filter(cell -> !cell.isEmpty()).count() < 2
            || endsInsideNumber
            || OTHER_QUANTITY.matcher(plain).matches()
        ? Optional.empty()
        : Optional.of(new CurveRow(line, cells, commasOnly, plain.substring(end)));
  }

  private static boolean isAfterCell(CharSequence row) {
    return row.chars().anyMatch(Character::isDigit)
        && " \t,;|".indexOf(row.charAt(row.length() - 1)) >= 0;
  }

  boolean hasRemark() {
    return !remark.isEmpty();
  }

  /** Where numbers are quoted, the commas outside the quotes are separators. */
  private static String withoutQuotes(String text) {
    if (text.matches("\"[^\"]*+\"") || !QUOTED_NUMBER.matcher(text).find()) {
      return text.replace("\"", "");
    }
    StringBuilder plain = new StringBuilder();
    boolean quoted = false;
    for (int at = 0; at < text.length(); at++) {
      char each = text.charAt(at);
      if (each == '"') {
        quoted = !quoted;
      } else {
        plain.append(each == ',' && !quoted ? ';' : each);
      }
    }
    return plain.toString();
  }

  /** Returns a cell, or "" beyond the row's end. */
  String cell(int column) {
    return column < cells.size() ? cells.get(column) : "";
  }

  /** Tells whether the cells could also be two numbers with decimal commas, as 20,0,6,5 could. */
  boolean mayHoldDecimalCommas() {
    return commasOnly && String.join(",", cells).matches("\\+?" + UNSIGNED + "k?,[-+]?" + UNSIGNED);
  }

  /** Returns the row as two numbers with decimal commas. */
  CurveRow withDecimalCommas() {
    boolean signedSecond = cell(1).matches("[-+].*");
    Require.that(
        mayHoldDecimalCommas() && (cells.size() != 3 || signedSecond || cell(2).matches("[-+].*")),
        "line %d: it is not clear which commas of %s are decimal commas; divide the columns by semicolons",
        line,
        MessageText.quoted(String.join(",", cells)));
    int split = cells.size() == 2 || signedSecond ? 1 : 2;
    return new CurveRow(
        line,
        List.of(
            String.join(",", cells.subList(0, split)),
            String.join(",", cells.subList(split, cells.size()))),
        false,
        remark);
  }
}
