package org.fastdecon.formats.internal.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fastdecon.core.BadInputException;
import org.fastdecon.core.spi.Require;
import org.fastdecon.formats.internal.common.MessageText;

/**
 * Sorts the lines of a curve's file into rows of numbers and the titles above them. A line that is
 * neither is refused or reported, so that no point is lost in silence.
 */
final class CurveLines {
  private static final Pattern COMMENT = Pattern.compile("[\\s\"]*+([#*%!']|//|;\\s*+\\p{L}).*");
  private static final Pattern GRAPHIC_EQ = Pattern.compile("(?i)[\\s\"]*+GraphicEQ\\s*+:(.*)");
  private static final Pattern LIST_OF_POINTS =
      Pattern.compile("([\\d.]++ ++[-+]?[\\d.]++\\s*+(;\\s*+|$)){3,}+");
  private static final Pattern PARAMETRIC =
      Pattern.compile("(?i)\\s*+Filter\\s*+\\d*+:\\s*+ON\\s.*\\bFc\\b.*");

  /** What a number turns into when it is mistyped, or when a spreadsheet cannot compute it. */
  private static final Pattern SPOILT_NUMBER =
      Pattern.compile(
          "(?i)[-+~<>]?\\.?\\d[^\\s:/]*+(?<!hz|bit)|[-+]?(nan|inf|infinity)|n/a|#\\S++|\\([\\d.]++\\)");

  final List<CurveRow> rows = new ArrayList<>();

  /** The titles, comments and headings above the first row, by their line's number. */
  final TreeMap<Integer, String> preamble = new TreeMap<>();

  /** The lines below the last row that are no comments. */
  private final TreeMap<Integer, String> footer = new TreeMap<>();

  private String firstRow = "";

  CurveLines(List<String> lines) {
    // Dirac Live's file has a keyword on one line and its value on the next.
    boolean dirac = lines.stream().anyMatch(CurveLines::startsDiracPoints);
    boolean amongPoints = !dirac;
    for (int index = 0; index < lines.size(); index++) {
      String text = lines.get(index).strip();
      if (dirac && text.matches("\"?[A-Z]{4,}+\"?")) {
        amongPoints = startsDiracPoints(text);
      } else if (amongPoints && !TextTable.isEmpty(text)) {
        add(index + 1, text);
      }
    }
    Require.that(!rows.isEmpty(), "holds no curve: no line starts with a frequency and a level");
  }

  private static boolean startsDiracPoints(String line) {
    return line.replace("\"", "").strip().equals("BREAKPOINTS");
  }

  private void add(int line, String text) {
    Require.that(
        !PARAMETRIC.matcher(text).matches(),
        "line %d sets a parametric filter, but a curve needs points; export the equaliser's frequency response, or its GraphicEQ line",
        line);
    firstRow = rows.isEmpty() ? text : firstRow;
    Matcher graphic = GRAPHIC_EQ.matcher(text);
    if (graphic.matches()) {
      Require.that(rows.isEmpty(), "line %d starts a second curve; keep one in a file", line);
      addList(line, graphic.group(1));
    } else if (LIST_OF_POINTS.matcher(text).matches()) {
      addList(line, text);
    } else {
      CurveRow.parse(line, text).ifPresentOrElse(this::addRow, () -> addWords(line, text));
    }
  }

  private void addList(int line, String points) {
    for (String point : points.split(";", -1)) {
      if (!TextTable.isEmpty(point)) {
        addRow(CurveRow.parse(line, point).orElseThrow(() -> notAPoint(line, point.strip())));
      }
    }
  }

  private void addRow(CurveRow row) {
    if (!footer.isEmpty()) {
      throw notAPoint(footer.firstKey(), footer.firstEntry().getValue());
    }
    rows.add(row);
  }

  private void addWords(int line, String text) {
    if (isSpoiltRow(text)) {
      throw notAPoint(line, text);
    }
    if (rows.isEmpty()) {
      preamble.put(line, text);
    } else if (!COMMENT.matcher(text).matches()) {
      if (text.chars().anyMatch(Character::isDigit) && !text.matches("\"?\\p{L}{2}.*")) {
        throw notAPoint(line, text);
      }
      footer.put(line, text);
    }
  }

  private static boolean isSpoiltRow(String text) {
    String[] pieces = text.replace("\"", "").split("[\\s,;|]++", 0);
    return pieces.length >= 2 && Arrays.stream(pieces).allMatch(SPOILT_NUMBER.asMatchPredicate());
  }

  private static BadInputException notAPoint(int line, String text) {
    return new BadInputException(
        "line "
            + line
            + ": "
            + MessageText.quoted(text)
            + " is not a frequency and a level; mend it, or start it with #");
  }

  /**
   * A line just above the rows that has their number of cells, and a number in one, is a damaged
   * row.
   */
  void refuseDamagedFirstRow(int columns) {
    Map.Entry<Integer, String> last = preamble.lastEntry();
    if (last == null || COMMENT.matcher(last.getValue()).matches()) {
      return;
    }
    List<String> cells = List.of(last.getValue().replace("\"", "").split("\\s*[,;|\\t]\\s*", -1));
    boolean hasNumber = cells.stream().anyMatch(cell -> cell.matches("[-+]?[\\d.]++"));
    if (cells.size() == columns && hasNumber && !CurveHeading.startsWithFrequency(cells)) {
      throw notAPoint(last.getKey(), last.getValue());
    }
  }

  /** A title's commas and semicolons are mostly not the rows' separator. */
  boolean isDividedLikeRows(String line) {
    return Stream.of(";", "|", "\t", ", ", ",")
        .filter(line::contains)
        .findFirst()
        .filter(firstRow::contains)
        .isPresent();
  }

  /** Returns a sentence for each line that has digits, and is no row, comment or heading. */
  List<String> skipped(int headingLine) {
    return Stream.concat(preamble.entrySet().stream(), footer.entrySet().stream())
        .filter(line -> line.getKey() != headingLine)
        .filter(line -> !COMMENT.matcher(line.getValue()).matches())
        .filter(line -> line.getValue().chars().anyMatch(Character::isDigit))
        .map(
            line ->
                "line "
                    + line.getKey()
                    + ", "
                    + MessageText.quoted(line.getValue())
                    + ", is not a point of the curve")
        .toList();
  }
}
