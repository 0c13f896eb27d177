package org.fastdecon.results.internal.html;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Rows of plain text under a row of headings. */
public final class Table {
  /** What a cell's colour says. Its text must say so too. */
  public enum Tone {
    PLAIN,
    GOOD,
    BAD,
    MUTED
  }

  /** One cell. */
  public record Cell(String text, Tone tone) {
    public static Cell of(String text) {
      return new Cell(text, Tone.PLAIN);
    }

    private String toHtml() {
      String style = tone == Tone.PLAIN ? "" : " class=" + tone.name().toLowerCase(Locale.ROOT);
      return "<td" + style + ">" + Html.escape(text) + "</td>";
    }
  }

  private final List<String> headings;
  private final List<List<Cell>> rows = new ArrayList<>();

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

  boolean isEmpty() {
    return rows.isEmpty();
  }

  String toHtml() {
    StringBuilder html = new StringBuilder("<div class=\"table\"><table>\n<thead><tr>");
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
