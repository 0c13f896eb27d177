package org.fastdecon.results.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fastdecon.results.internal.run.Examples.MARKUP;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.fastdecon.core.Precision;
import org.fastdecon.results.internal.run.BenchmarkResult;
import org.fastdecon.results.internal.run.BenchmarkResult.Paced;
import org.fastdecon.results.internal.run.BenchmarkResult.Phases;
import org.fastdecon.results.internal.run.CheckResult;
import org.fastdecon.results.internal.run.Examples;
import org.fastdecon.testing.Chromium;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Reports on several machines and many commits. */
class FleetTest {
  @TempDir Path folder;

  private static NamedRecord record(String gpu, int day, int version, BenchmarkResult... rows) {
    String time = Instant.EPOCH.plusSeconds(86_400L * day).toString();
    return new NamedRecord(
        gpu + "-" + day,
        Examples.on(gpu, "gpu", time).withBenchmarks(version, List.of(rows), List.of(), List.of()));
  }

  private static BenchmarkResult timed(String workload, double seconds) {
    return Examples.workload(workload).timed(Examples.forks(seconds));
  }

  private static Document page(NamedRecord... records) {
    return Jsoup.parse(Report.of(List.of(records)).toHtml());
  }

  @Test
  void eachMachineIsRankedByTheNewestResultOfItsFastestDevice() {
    Phases phases = new Phases(0.0, 0.5, 1.25, 0.25, 2.0, 0.75, 1.0);
    Document page =
        page(
            record("B", 2, 1, Examples.workload("solve").phases(phases).timed(Examples.forks(1))),
            record("B", 1, 1, timed("solve", 0.1), timed("fft", 4)),
            record(
                "A",
                0,
                1,
                timed("solve", 9),
                BenchmarkResult.of("solve", "cpu", Precision.DOUBLE).timed(Examples.forks(4)),
                BenchmarkResult.of("solve", "cpu", Precision.SINGLE).timed(Examples.forks(0.01)),
                timed("fft", 2)),
            record(
                "C",
                0,
                1,
                Examples.workload("solve").failed("wrong"),
                timed("fft", 8),
                BenchmarkResult.of("solve", "opencl", Precision.SINGLE).skipped("no driver")));

    assertThat(page.select(".compact tr").eachText())
        .containsExactly(
            "workload A B C",
            "solve, double 4.00× 1.00× failed",
            "solve, single 1.00× – –",
            "fft, double 1.00× 2.00× 4.00×",
            "mean of the 1 that all ran 1.00× 2.00× 4.00×");
    assertThat(
            page.select("details:has(> summary:contains(solve, double: 1 s on B)) tbody tr")
                .eachText())
        .containsExactly(
            "1 B opencl 1 s 1.00× 2 s 750 ms 0123456789ab",
            "2 A cpu 4 s 4.00× 0123456789ab",
            "C opencl wrong failed 0123456789ab");
  }

  @Test
  void otherVersionsOfAWorkloadAreNeverCompared() {
    Document page =
        page(
            record("A", 0, 1, timed("solve", 1)),
            record("B", 0, 1, timed("solve", 2)),
            record("B", 1, 2, timed("solve", 8)));

    assertThat(page.select(".compact tbody tr").eachText())
        .containsExactly("solve, double, version 1 1.00× –", "solve, double, version 2 – 1.00×");
    assertThat(page.select("h2").eachText()).doesNotContain("History");
  }

  @Test
  void aLostDeviceLosesItsPassesUntilItIsBack() {
    NamedRecord other = record("B", 0, 1, timed("solve", 1));
    NamedRecord passed = checked(0, Examples.check("papers/a", 0));
    NamedRecord lost = checked(1, Examples.skipped("device", "no driver"));
    NamedRecord back = checked(2, Examples.check("papers/b", 0));
    String tallies = "main > .table:has(th:containsOwn(skipped)) tbody tr";

    assertThat(page(other, passed, back).select(tallies).text()).isEqualTo("A 2 pass");
    assertThat(page(other, passed, lost).select(tallies).text()).isEqualTo("A 1 skip opencl");
    assertThat(page(other, passed, lost, back).select(tallies).text()).isEqualTo("A 1 pass");
  }

  private static NamedRecord checked(int day, CheckResult check) {
    return new NamedRecord(
        "checks-" + day, record("A", day, 1).record().withChecks(List.of(check)));
  }

  @Test
  void theMostChannelsWin() {
    Document page =
        page(
            record("A", 0, 1, playing(8, 1)),
            record("B", 0, 1, playing(32, 2)),
            record("C", 0, 1, playing(0, 0.5)));

    assertThat(page.select(".compact tbody tr").eachText())
        .containsExactly("channels, double 4.00× 1.00× –");
    assertThat(page.select("summary").eachText()).contains("channels, double: 32 channels on B");
  }

  private static BenchmarkResult playing(int channels, double seconds) {
    return Examples.workload("channels")
        .paced(new Paced(channels, 1, 1, 0, 1, 1, 1, 0L))
        .timed(Examples.forks(seconds));
  }

  @Test
  void twelveMachinesAndFiftyCommitsShowOneStepAndNoOutlier() throws Exception {
    Random random = new Random(17);
    List<NamedRecord> records = new ArrayList<>();
    for (int machine = 0; machine < 12; machine++) {
      for (int day = 0; day < 50; day++) {
        double usual = (1 + machine) * (1 + 0.05 * random.nextDouble());
        records.add(
            record(
                machine == 0 ? MARKUP : "GPU " + machine,
                day,
                1,
                timed("solve", usual * (day >= 30 ? 1.5 : 1)),
                timed("fft", usual * (day % 20 == 0 ? 3 : 1))));
      }
    }
    Collections.shuffle(records, random);
    Path file = folder.resolve("report.html");
    // As a reader would, this unfolds the last machine once the page has loaded.
    Files.writeString(
        file,
        Report.of(records).toHtml()
            + "<script>const last = document.querySelector('main > details:last-child');"
            + "last.open = true; last.dispatchEvent(new Event('toggle'))</script>");

    Document page = Chromium.render(file);

    assertThat(page.select("h2").eachText())
        .containsExactly("Machines", "Ranking", "History", "Each machine");
    assertThat(page.select(".compact th").eachText())
        .hasSize(13)
        .startsWith("workload", MARKUP, "GPU 1");
    assertThat(page.select("main > .table:has(th:containsOwn(since)) tbody tr").eachText())
        .singleElement()
        .asString()
        .containsPattern("1970-01-31T00:00:00Z 1\\.[45]\\d*× slower solve opencl .* and 9 more");
    assertThat(page.select("main > .table tr")).as("rows that are not folded").hasSizeLessThan(30);
    assertThat(page.select(".sparkline")).hasSize(24);
    assertThat(page.select(".chart[data-drawn]")).hasSize(1);
    assertThat(page.select("img")).isEmpty();
  }

  @Test
  void onlyFailedChecksAreListedAsFailedAndTheRestOfALongListIsCounted() {
    List<CheckResult> checks =
        IntStream.range(0, 100).mapToObj(n -> Examples.check("papers/a/" + n, n % 2)).toList();

    Document page = page(new NamedRecord("checks", record("A", 0, 1).record().withChecks(checks)));

    String lists = "table:has(th:containsOwn(failed check)) tbody td:first-child";
    assertThat(page.select(lists).eachText()).hasSize(50).allMatch(id -> id.matches(".*[13579]"));
    assertThat(page.select("summary").eachText())
        .contains(page.select("details " + lists).size() + " more");
  }
}
