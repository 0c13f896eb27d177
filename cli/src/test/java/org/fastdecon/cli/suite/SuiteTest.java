package org.fastdecon.cli.suite;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.fastdecon.cli.Outcome;
import org.fastdecon.core.Precision;
import org.fastdecon.results.internal.run.BenchmarkResult;
import org.fastdecon.results.internal.run.RecordFiles;
import org.fastdecon.results.internal.run.RunRecord;
import org.fastdecon.testing.Chromium;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** From validate and bench through compare to report. No test here judges a time. */
class SuiteTest {
  @TempDir Path folder;

  @Test
  void validateWritesTheRecordAndJUnitXml() {
    Outcome outcome =
        Outcome.of(
            "validate",
            "--backend",
            "cpu",
            "--only",
            "papers/differentiator,papers/kemar",
            "-o",
            folder.resolve("record.json"),
            "--junit",
            folder.resolve("checks.xml"));

    assertThat(outcome.status()).isZero();
    assertThat(outcome.out())
        .contains("Eq. 10", "0.9900498", "25 passed, 0 failed, 3 skipped", "--data");
    assertThat(RecordFiles.read(folder.resolve("record.json")).checks()).hasSize(28);
    assertThat(folder.resolve("checks.xml")).content().contains("skipped=\"3\"");
  }

  @Test
  void aMissingDeviceIsStatus3AndNeverFallsBack() {
    Outcome outcome =
        Outcome.of(
            "design", "--sphere", 5, "--backend", "opencl:99", "-o", folder.resolve("out.wav"));

    assertThat(outcome.status()).isEqualTo(3);
    assertThat(outcome.err()).contains("error: opencl");
  }

  @Tag("slow")
  @Test
  void benchRecordsForksStagesRooflinesAndPeers() {
    Path file = folder.resolve("record.json");

    Outcome outcome =
        Outcome.of(
            "bench",
            "--backend",
            "cpu",
            "--quick",
            "--forks",
            2,
            "--peer",
            "fftw",
            "--workload",
            "sweep-fft-size-256",
            "-o",
            file);

    assertThat(outcome.status()).as(outcome.out()).isZero();
    RunRecord record = RecordFiles.read(file);
    assertThat(record.benchmarks())
        .singleElement()
        .satisfies(
            row -> {
              assertThat(row.forksS()).hasSize(2);
              assertThat(row.phases().kernelS()).isPositive();
            });
    assertThat(record.rooflines()).hasSize(1);
    assertThat(record.peers()).extracting(BenchmarkResult::backend).containsExactly("fftw");
    // The reference has only double precision, and the peer must follow it there.
    assertThat(record.timedPeers(record.benchmarks().get(0)))
        .singleElement()
        .extracting(BenchmarkResult::precision)
        .isEqualTo(Precision.DOUBLE);
  }

  @Test
  void benchShowsAndRecordsAPacedStream() {
    Path file = folder.resolve("record.json");
    String name = "paced-3x2:taps=500:block=480:seconds=0.2";

    Outcome outcome =
        Outcome.of("bench", "--backend", "cpu", "--quick", "--workload", name, "-o", file);

    assertThat(outcome.out())
        .contains(name, " of 20 blocks missed their 10 ms", ", 99% took at most");
    assertThat(RecordFiles.read(file).benchmarks().get(0).paced().blocks()).isEqualTo(20);
  }

  @Test
  void benchRefusesAPeerThatItLacksAndAChoiceThatLeavesNoRow() {
    assertThat(Outcome.of("bench", "--backend", "cpu", "--peer", "mkl").err())
        .contains("no peer 'mkl'", "eigen, fftw");
    assertThat(Outcome.of("bench", "--backend", "cpu", "--workload", "single-*").err())
        .contains("none of these workloads runs on [cpu, double]");
  }

  @Test
  void theReportShowsEverySectionAndKeepsNamesAsText() throws IOException, InterruptedException {
    List<Object> arguments =
        new ArrayList<>(List.of("report", "-o", folder.resolve("report.html")));
    String markup = "</script><img src=x onerror=console.log(1)>";
    try (Stream<Path> recorded = Files.list(Path.of("../results/recorded"))) {
      // The records of several machines would be ranked, in other sections.
      for (Path file : recorded.filter(each -> each.toString().contains("epyc-2-")).toList()) {
        String json =
            Files.readString(file).replaceAll("\"name\": \"pthread[^\"]*", "\"name\": \"" + markup);
        arguments.add(Files.writeString(folder.resolve("<b>" + file.getFileName()), json));
        arguments.add(Files.writeString(folder.resolve("again-" + file.getFileName()), json));
      }
    }

    assertThat(Outcome.of(arguments.toArray()).status()).isZero();

    Document page = Chromium.render(folder.resolve("report.html"));
    assertThat(page.select("h2").eachText())
        .containsExactly(
            "Machines",
            "Checks",
            "Times",
            "Peers",
            "Throughput against size",
            "Rooflines",
            "Transfers",
            "History");
    assertThat(page.select("img, b")).isEmpty();
    assertThat(page.text()).contains(markup);
  }
}
