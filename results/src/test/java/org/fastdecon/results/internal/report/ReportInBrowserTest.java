package org.fastdecon.results.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fastdecon.results.internal.run.Examples.check;
import static org.fastdecon.results.internal.run.Examples.forks;
import static org.fastdecon.results.internal.run.Examples.workload;

import java.nio.file.Path;
import java.util.List;
import org.fastdecon.core.Precision;
import org.fastdecon.results.internal.run.BenchmarkResult;
import org.fastdecon.results.internal.run.CheckResult;
import org.fastdecon.results.internal.run.Examples;
import org.fastdecon.results.internal.run.Status;
import org.fastdecon.testing.Chromium;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a reader sees of the report without unfolding anything. */
class ReportInBrowserTest {
  private static final String STREAM = "process-apply-32x32:taps=8192:block=256";
  private static final CheckResult NO_CUDA =
      CheckResult.unmeasured(
          "device", "cuda", Precision.DOUBLE, Status.SKIP, "", "cuda: no driver");

  @TempDir Path folder;

  private static NamedRecord machine(String gpu, CheckResult... checks) {
    return new NamedRecord(
        gpu,
        Examples.on(gpu)
            .withChecks(List.of(checks))
            .withBenchmarks(
                1,
                List.of(
                    workload("solve-8x8x8").timed(forks(0.001, 0.002, 0.02)),
                    BenchmarkResult.of("solve-8x8x8", "cpu", Precision.DOUBLE).timed(forks(0.008)),
                    workload(STREAM).timed(forks(2))),
                List.of(
                    BenchmarkResult.of("solve-8x8x8", "eigen", Precision.DOUBLE).timed(forks(0.1)),
                    BenchmarkResult.of(STREAM, "brutefir", Precision.DOUBLE).timed(forks(1))),
                List.of()));
  }

  private Path page(NamedRecord... records) {
    Path file = folder.resolve("report.html");
    Report.of(List.of(records)).write(file);
    return file;
  }

  @Test
  void aFailingRecordSaysSoFirstAndItsChartsFitAPhone() throws Exception {
    Document page =
        Chromium.renderOnPhone(
            page(
                machine(
                    "A",
                    check("papers/a", 2e-11),
                    check("papers/b", 9e-11),
                    check("papers/c", 1),
                    NO_CUDA)));

    assertThat(page.title()).isEqualTo("fastdecon report: A, 2026-01-31");
    assertThat(page.select("main > :first-child.verdict.bad").text()).isEqualTo("1 check failed.");
    assertThat(page.select("main > ul li").eachText())
        .containsExactly(
            "Checks: 2 passed, 1 failed, 1 skipped.",
            "Workloads: 3 passed, 0 failed, 0 skipped.",
            "Nothing ran on cuda: no driver",
            "The pass nearest its tolerance is papers/b on opencl, double, at 90% of it.");
    assertThat(page.select("main > p").text()).contains("opencl 1.00×, cpu 4.00×", "† These start");
    Element times = page.expectFirst("figure:contains(Median time)");
    assertThat(times.select("text").eachText()).contains("solve-8x8x8 †", STREAM);
    assertThat(times.select("script").html())
        .contains("[0.001,0.0,\"fastest", "[0.02,0.0,\"slowest");
    Element peers = page.expectFirst("figure:contains(fastest peer)");
    assertThat(across(peers, "100") - across(peers, "0.1")).isBetween(250.0, 390.0);
  }

  /** Returns how far to the right a label stands, in pixels. */
  private static double across(Element figure, String label) {
    Element text =
        figure.select("text").stream()
            .filter(each -> each.text().equals(label))
            .findFirst()
            .orElseThrow();
    return Double.parseDouble(text.attr("transform").replaceAll("translate\\(([-\\d.]+).*", "$1"));
  }

  @Test
  void ofSeveralMachinesTheOneThatLostADeviceIsNamed() throws Exception {
    Document page =
        Chromium.renderOnPhone(
            page(
                machine("A", check("papers/a", 0)),
                machine("B", check("papers/a", 5e-11), NO_CUDA)));

    assertThat(page.title()).startsWith("fastdecon report: 2 machines");
    assertThat(page.select(".verdict:not(.good)").text())
        .isEqualTo("Everything that ran passed, but nothing ran on cuda (B).");
    assertThat(page.select("main > ul").text()).contains("papers/a on opencl, double (B), at 50%");
    assertThat(page.select(".compact th").eachText()).containsExactly("workload", "A", "B");
  }

  @Test
  void onlyARecordInWhichSomethingRanIsGreen() {
    NamedRecord empty = new NamedRecord("A", Examples.on("A").withChecks(List.of(NO_CUDA)));

    assertThat(Jsoup.parse(Report.of(List.of(empty)).toHtml()).select(".verdict.bad").text())
        .isEqualTo("Nothing ran.");
    assertThat(Jsoup.parse(Report.of(List.of(machine("A"))).toHtml()).select(".verdict.good"))
        .hasSize(1);
  }
}
