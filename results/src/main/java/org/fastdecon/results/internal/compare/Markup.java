package org.fastdecon.results.internal.compare;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fastdecon.results.internal.Text;

/** The forms in which a comparison is printed. In each, the given strings stay plain text. */
public enum Markup {
  /** Aligned columns, for a terminal. */
  TEXT {
    @Override
    String escape(String text) {
      return Text.printable(text);
    }

    @Override
    String heading(String text) {
      return escape(text);
    }

    @Override
    String table(List<List<String>> rows) {
      int[] widths =
          IntStream.range(0, rows.get(0).size())
              .map(
                  column -> rows.stream().mapToInt(row -> row.get(column).length()).max().orElse(0))
              .toArray();
      return rows.stream().map(row -> padded(row, widths)).collect(joining("\n"));
    }

    private String padded(List<String> row, int[] widths) {
      StringBuilder line = new StringBuilder();
      for (int column = 0; column < widths.length; column++) {
        String cell = escape(row.get(column));
        line.append(cell).append(" ".repeat(widths[column] + 2 - cell.length()));
      }
      return line.toString().stripTrailing();
    }
  },

  /** GitHub's Markdown, for a pull request or a job summary. */
  MARKDOWN {
    @Override
    String escape(String text) {
      String escaped = MARKDOWN_SIGNS.matcher(Text.printable(text)).replaceAll("\\\\$0");
      // GitHub links mentions, issue numbers and addresses in spite of backslashes, so a word
      // joiner, which has no width, breaks them up.
      return AUTOLINK_STARTS.matcher(escaped).replaceAll("$0&#8288;");
    }

    @Override
    String heading(String text) {
      return "### " + escape(text);
    }

    @Override
    String table(List<List<String>> rows) {
      List<String> lines = new ArrayList<>();
      for (List<String> row : rows) {
        lines.add(row.stream().map(this::escape).collect(joining(" | ", "| ", " |")));
      }
      lines.add(1, "|" + "---|".repeat(rows.get(0).size()));
      return String.join("\n", lines);
    }
  };

  private static final Pattern MARKDOWN_SIGNS = Pattern.compile("[\\\\`*_\\[\\]<>&|~#$]");
  private static final Pattern AUTOLINK_STARTS = Pattern.compile("[@#](?=\\S)|:(?=//)|www(?=\\.)");

  abstract String escape(String text);

  abstract String heading(String text);

  /** Lays out rows, the first of which holds the headings. */
  abstract String table(List<List<String>> rows);
}
