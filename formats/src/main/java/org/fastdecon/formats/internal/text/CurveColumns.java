package org.fastdecon.formats.internal.text;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fastdecon.core.spi.Require;
import org.fastdecon.formats.internal.common.MessageText;
import org.jspecify.annotations.Nullable;

/** Tells which of a curve's columns hold the frequencies and the levels. */
record CurveColumns(List<CurveRow> rows, int columns, CurveHeading heading) {
  /** A first column that counts further than this may as well be hertz in steps of one. */
  private static final int MOST_NUMBERED_ROWS = 100;

  /** Without names, a third column is taken for the phase, as in FRD files; more are a choice. */
  static final int MOST_UNNAMED_COLUMNS = 3;

  private static final Pattern OTHER_UNIT = Pattern.compile("(?iu)(ohms?|Ω|ms|deg|degrees)\\b.*|%");

  int frequencyColumn() {
    if (heading.namedFrequency() >= 0) {
      return heading.namedFrequency();
    }
    int first = IntStream.range(0, columns).filter(this::isFilled).findFirst().orElseThrow();
    Require.that(
        !heading.holdsTime(first),
        "its first column is %s, but a curve needs frequencies",
        MessageText.quoted(heading.name(first)));
    boolean numbersTheRows =
        columns > first + 2
            && rows.size() > 2
            && (counts(first, 0) || counts(first, 1))
            && rows.size() < MOST_NUMBERED_ROWS;
    return numbersTheRows ? first + 1 : first;
  }

  private boolean isFilled(int column) {
    return rows.stream().anyMatch(row -> !row.cell(column).isEmpty());
  }

  private boolean counts(int column, int start) {
    return IntStream.range(0, rows.size())
        .allMatch(row -> rows.get(row).cell(column).equals(Integer.toString(start + row)));
  }

  /** Returns the column that the user wants, or the only one that may hold levels. */
  int levelColumn(int frequency, @Nullable String wanted, List<String> notes) {
    List<Integer> others =
        IntStream.range(heading.namedFrequency() >= 0 ? 0 : frequency, columns)
            .filter(column -> column != frequency && isFilled(column))
            .boxed()
            .toList();
    List<Integer> levels = others.stream().filter(heading::mayHoldLevels).toList();
    if (wanted != null) {
      Optional<Integer> picked =
          others.stream().filter(column -> isCalled(column, wanted)).findFirst();
      if (picked.isPresent()) {
        return requireLevels(picked.get());
      }
      // One setting serves all the curves of a command, and most of them offer no choice.
      Require.that(
          levels.size() == 1,
          "has no column %s; its levels are in %s",
          MessageText.quoted(wanted),
          list(levels));
      notes.add("it has no column " + MessageText.quoted(wanted) + ", and only one of levels");
    }
    if (levels.isEmpty()) {
      others.forEach(this::requireLevels);
    }
    Require.that(
        !levels.isEmpty(),
        "has no column of levels among %s; pick one with `column()`",
        list(others));
    Require.that(
        levels.size() == 1 || (heading.line() == 0 && levels.size() < MOST_UNNAMED_COLUMNS),
        "has levels in several columns: %s; pick one, as in `column(%s)`",
        list(levels),
        example(levels.get(levels.size() - 1)));
    return requireLevels(levels.get(0));
  }

  private int requireLevels(int column) {
    Require.that(
        !heading.holdsOtherQuantity(column),
        "its column %s holds no levels in dB; export the frequency response's magnitude",
        MessageText.quoted(heading.name(column)));
    for (CurveRow row : rows) {
      Require.that(
          column != row.cells().size() - 1 || !OTHER_UNIT.matcher(row.remark()).matches(),
          "line %d: %s is no level in dB",
          row.line(),
          MessageText.quoted(row.cell(column) + " " + row.remark()));
    }
    return column;
  }

  /** A name may be given without its unit. */
  private boolean isCalled(int column, String wanted) {
    String name = heading.name(column);
    return wanted.equals(Integer.toString(column + 1))
        || wanted.equalsIgnoreCase(name)
        || wanted.equalsIgnoreCase(name.replaceFirst("\\s*+[(\\[].*", ""));
  }

  private String example(int column) {
    return heading.name(column).matches("[A-Za-z_]++")
        ? heading.name(column)
        : Integer.toString(column + 1);
  }

  private String list(List<Integer> some) {
    return MessageText.list(
        some.stream()
            .map(
                column ->
                    (column
                            + 1
                            + " "
                            + (heading.name(column).isEmpty()
                                ? ""
                                : MessageText.quoted(heading.name(column))))
                        .strip())
            .toList());
  }
}
