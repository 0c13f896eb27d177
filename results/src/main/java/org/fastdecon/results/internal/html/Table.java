package org.fastdecon.results.internal.html;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.fastdecon.results.internal.Text;
import org.jspecify.annotations.Nullable;

/** Rows of plain text under a row of headings, which may be empty. */
public final class Table {
  private static final int LONGEST_UNBROKEN = 28;

  /** What a cell's colour says. Its text must say so too. */
  public enum Tone {
    PLAIN,
    GOOD,
    BAD,
    MUTED
  }

  /** One cell, with text or a line. */
  public record Cell(String text, Tone tone, @Nullable Sparkline line) {
    public Cell(String text, Tone tone) {
      this(text, tone, null);
    }

    public static Cell of(Sparkline line) {
      return new Cell("", Tone.PLAIN, line);
    }

    public static Cell of(String text) {
      return new Cell(text, Tone.PLAIN);
    }

    private String toHtml() {
      String style = tone == Tone.PLAIN ? "" : " class=" + tone.name().toLowerCase(Locale.ROOT);
      // A browser would break a workload's name, a date or a time at each hyphen or space.
      String whole = text.length() <= LONGEST_UNBROKEN ? "" : " data-long";
      return "<td"
          + style
          + whole
          + ">"
          + (line == null ? Html.escape(text) : line.toHtml())
          + "</td>";
    }
  }

  private final List<String> headings;
  private final List<List<Cell>> rows = new ArrayList<>();
  private boolean compact;

  public Table(String... headings) {
    this(List.of(headings));
  }

  public Table(List<String> headings) {
    this.headings = List.copyOf(headings);
  }

  public Table row(String... texts) {
    return row(Arrays.stream(texts).map(Cell::of).toList());
  }

  public Table row(List<Cell> cells) {
    rows.add(List.copyOf(cells));
    return this;
  }

  /** Sets the table in small type, for a dozen columns of short cells. */
  public Table compact() {
    compact = true;
    return this;
  }

  int size() {
    return rows.size();
  }

  /** Returns a table of some of the rows. */
  Table part(int from, int to) {
    Table part = new Table(headings);
    part.rows.addAll(rows.subList(from, to));
    return part;
  }

  boolean isEmpty() {
    return rows.isEmpty();
  }

  /** Returns the table in aligned columns, or nothing if it has no rows. */
  public String toText() {
    List<List<String>> lines = new ArrayList<>();
    if (!headings.isEmpty() && !isEmpty()) {
      lines.add(headings);
    }
    rows.forEach(row -> lines.add(row.stream().map(Cell::text).toList()));
    return Text.columns(lines);
  }

  String toHtml() {
    StringBuilder html = new StringBuilder("<div class=\"table\" tabindex=0>");
    html.append(compact ? "<table class=compact>" : "<table>").append("\n<thead><tr>");
    headings.forEach(heading -> html.append(Html.element("th", heading)));
    html.append("</tr></thead>\n<tbody>\n");
    for (List<Cell> row : rows) {
      html.append("<tr>");
      row.forEach(cell -> html.append(cell.toHtml()));
      html.append("</tr>\n");
    }
    return html.append("</tbody></table></div>\n").toString();
  }
}
