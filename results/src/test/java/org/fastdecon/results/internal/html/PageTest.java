package org.fastdecon.results.internal.html;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.fastdecon.results.internal.run.Examples.MARKUP;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.fastdecon.testing.Chromium;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PageTest {
  @TempDir Path folder;

  @Test
  void everyStyleIsDrawnAndMarkupStaysText() throws Exception {
    Path file = folder.resolve("page.html");
    new Page(MARKUP)
        .section(MARKUP)
        .paragraph(MARKUP)
        .warning(MARKUP)
        .folded(MARKUP, new Table(MARKUP).row(MARKUP))
        .charts(Arrays.stream(Chart.Style.values()).map(PageTest::chart).toList())
        .write(file);

    Document page = Chromium.render(file);

    assertThat(page.select("img, [src], link")).isEmpty();
    assertThat(
            page.select("title, h1, nav a, h2, main p, main summary, th, td, figcaption")
                .eachText())
        .containsOnly(MARKUP);
    assertThat(page.select(".chart"))
        .hasSize(Chart.Style.values().length)
        .allSatisfy(
            chart -> {
              assertThat(chart.select("text").eachText()).contains(MARKUP);
              assertThat(chart.select("path[stroke=#0072b2], path[fill=#0072b2]"))
                  .hasSizeGreaterThan(1);
              assertThat(chart.select("path[d*=NaN]")).isEmpty();
            });
    assertThat(page.select("footer").text())
        .contains("Apache Software Foundation", "Apache License");
  }

  @Test
  void aScriptErrorFailsTheTestThatRendersIt() throws Exception {
    Chromium.program();
    Path broken = Files.writeString(folder.resolve("broken.html"), "<script>missing()</script>");

    assertThatThrownBy(() -> Chromium.render(broken))
        .hasMessageContaining("missing is not defined");
  }

  private static Chart chart(Chart.Style style) {
    boolean bars = style.name().endsWith("BARS");
    Axis y = bars ? Axis.categories(List.of("a", "b", "c", "d")) : Axis.linear("level");
    return new Chart(MARKUP, Axis.log("size"), y)
        .add(
            style,
            MARKUP,
            new double[] {20, 300, 0, 4e4, 5},
            new double[] {0, 1, 2, 3, Double.NaN});
  }
}
