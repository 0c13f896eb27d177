package org.fastdecon.results.internal.html;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.fastdecon.results.internal.run.Examples.MARKUP;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.fastdecon.results.internal.html.Chart.Point;
import org.fastdecon.results.internal.html.Chart.Style;
import org.fastdecon.testing.Chromium;
import org.jsoup.nodes.Document;
import org.jsoup.select.Elements;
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
  void chartsMarkRoundFrequenciesAndFollowTheKeyboardInADarkScheme() throws Exception {
    List<Point> curve =
        List.of(new Point(20, 0, ""), new Point(1000, 3, ""), new Point(2e4, 1, ""));
    Supplier<Chart> plain = () -> new Chart("", Axis.log("Hz").range(20, 2e4), Axis.linear("dB"));
    String html =
        new Page("")
            .chart(plain.get().add(Style.LINE, "a", curve).add(Style.LINE, "b", curve))
            .chart(plain.get().add(Style.LINE, "b", curve))
            .toHtml();
    String keys =
        """
        <script>
        for (const key of ["ArrowRight", "ArrowRight", "+", "+", "ArrowLeft", "ArrowRight"]) {
          document.querySelectorAll(".chart")[1].dispatchEvent(new KeyboardEvent("keydown", { key }));
        }
        </script>
        """;

    Elements charts =
        Chromium.render(Files.writeString(folder.resolve("keys.html"), html + keys), Chromium.DARK)
            .select(".chart[tabindex=0]");

    assertThat(charts.get(0).select("text").eachText())
        .contains("20", "30", "50", "100", "200", "500", "1k", "20k");
    assertThat(charts.get(1).select("text").eachText())
        .contains("1k", "700")
        .doesNotContain("100", "10k");
    assertThat(charts.get(1).select(".values").text()).isEqualTo("b · Hz: 1000 · dB: 3");
    assertThat(charts)
        .as("the dark scheme's colour of b")
        .allMatch(chart -> !chart.select("path[stroke=#ff8442]").isEmpty());
    assertThat(charts.get(1).select("path[stroke=#4ea8e8]")).as("that of a").isEmpty();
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
            List.of(
                new Point(20, 0, ""),
                new Point(300, 1, ""),
                new Point(0, 2, ""),
                new Point(4e4, 3, ""),
                new Point(5, Double.NaN, "")));
  }
}
