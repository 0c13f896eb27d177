package org.fastdecon.results.internal.html;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.fastdecon.core.spi.AtomicFile;

/** A page that loads nothing from elsewhere. Every string given to it is shown as plain text. */
public final class Page {
  private static final String TEMPLATE =
      """
      <!DOCTYPE html>
      <html lang="en">
      <head>
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy"
       content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'">
      <title>%1$s</title>
      <style>%2$s</style>
      </head>
      <body>
      <header><h1>%1$s</h1><nav>%3$s</nav></header>
      <main>
      %4$s</main>
      <footer><details><summary>Charts by Apache ECharts</summary><pre>%5$s</pre></details></footer>
      <script>%6$s</script>
      <script>%7$s</script>
      </body>
      </html>
      """;

  private static final int ABRIDGED_ROWS = 12;

  private final String title;
  private final StringBuilder links = new StringBuilder();
  private final StringBuilder body = new StringBuilder();
  private int sections;
  private int openFolds;

  public Page(String title) {
    this.title = title;
  }

  /** Starts a section, which the top of the page links to unless it is folded away. */
  public Page section(String heading) {
    if (openFolds > 0) {
      body.append(Html.element("h3", heading));
      return this;
    }
    String id = "section-" + ++sections;
    links.append("<a href=\"#" + id + "\">" + Html.escape(heading) + "</a>");
    body.append("<h2 id=\"" + id + "\">" + Html.escape(heading) + "</h2>\n");
    return this;
  }

  public Page paragraph(String text) {
    body.append(Html.element("p", text));
    return this;
  }

  /** Adds a list of sentences, unless there are none. */
  public Page list(List<String> sentences) {
    if (!sentences.isEmpty()) {
      body.append("<ul>\n");
      sentences.forEach(sentence -> body.append(Html.element("li", sentence)));
      body.append("</ul>\n");
    }
    return this;
  }

  /** Adds a paragraph that stands out. */
  public Page warning(String text) {
    body.append("<p class=\"warning\">" + Html.escape(text) + "</p>\n");
    return this;
  }

  /** Adds a conclusion in large type, in the colour of its tone. */
  public Page verdict(Table.Cell verdict) {
    String tone = verdict.tone().name().toLowerCase(Locale.ROOT);
    body.append("<p class=\"verdict " + tone + "\">" + Html.escape(verdict.text()) + "</p>\n");
    return this;
  }

  /** Adds a table, unless it has no rows. */
  public Page table(Table table) {
    body.append(table.isEmpty() ? "" : table.toHtml());
    return this;
  }

  /** Adds a table that stays folded under its summary until clicked, unless it has no rows. */
  public Page folded(String summary, Table table) {
    return table.isEmpty() ? this : folded(summary, () -> table(table));
  }

  /** Folds whatever {@code content} adds to this page. */
  public Page folded(String summary, Runnable content) {
    body.append("<details>" + Html.element("summary", summary));
    openFolds++;
    content.run();
    openFolds--;
    body.append("</details>\n");
    return this;
  }

  /** Adds the first rows of a table, and folds the others. */
  public Page abridged(Table table) {
    int shown = Math.min(ABRIDGED_ROWS, table.size());
    return table(table.part(0, shown))
        .folded((table.size() - shown) + " more", table.part(shown, table.size()));
  }

  /** Adds a chart as wide as the page. */
  public Page chart(Chart chart) {
    body.append(chart.toHtml());
    return this;
  }

  /** Adds charts two abreast, where the window is wide enough. */
  public Page charts(List<Chart> charts) {
    body.append("<div class=\"charts\">\n");
    charts.forEach(this::chart);
    body.append("</div>\n");
    return this;
  }

  /** Writes the page; the file is replaced whole or not at all. */
  public void write(Path file) {
    AtomicFile.writeString(file, toHtml());
  }

  public String toHtml() {
    String notices =
        String.join(
            "\n",
            resource("echarts/NOTICE"),
            resource("echarts/LICENSE"),
            resource("echarts/LICENSE-d3"));
    return TEMPLATE.formatted(
        Html.escape(title),
        resource("page.css"),
        links,
        body,
        String.join("\n", notices.lines().map(Html::escape).toList()),
        resource("echarts/echarts.common.min.js"),
        resource("charts.js"));
  }

  private static String resource(String name) {
    try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
