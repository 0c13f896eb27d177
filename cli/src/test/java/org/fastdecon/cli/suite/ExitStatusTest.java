package org.fastdecon.cli.suite;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fastdecon.cli.Audio;
import org.fastdecon.cli.Outcome;
import org.fastdecon.core.Backends;
import org.fastdecon.core.Precision;
import org.fastdecon.results.Records;
import org.fastdecon.results.internal.run.BenchmarkResult;
import org.fastdecon.results.internal.run.CheckResult;
import org.fastdecon.results.internal.run.RecordFiles;
import org.fastdecon.results.internal.run.RunRecord;
import org.fastdecon.results.internal.run.Status;
import org.fastdecon.testing.Prerequisites;
import org.fastdecon.testing.TestMatrices;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The statuses on which a user's CI depends, from compare, validate and run. */
class ExitStatusTest {
  @TempDir Path folder;

  /** Writes a record of one workload whose made-up samples lie just above a time. */
  private Path timed(String name, double seconds) {
    List<List<Double>> forks =
        IntStream.range(0, 5).mapToObj(fork -> List.of(seconds + fork * 1e-3)).toList();
    BenchmarkResult row = BenchmarkResult.of("solve", "cpu", Precision.DOUBLE).timed(forks);
    RunRecord begun = RunRecord.begin("test", List.of(Backends.device("cpu")));
    Path file = folder.resolve(name);
    RecordFiles.write(begun.withBenchmarks(1, List.of(row), List.of(), List.of()), file);
    return file;
  }

  /** Returns a folder of data in which noise stands where the KEMAR head should be. */
  private Path wrongData() throws IOException {
    Path kemar = Files.createDirectories(folder.resolve("data/kemar"));
    Audio.write(TestMatrices.noise(2, 1, 16, 1), kemar.resolve("left-5.wav"));
    Audio.write(TestMatrices.noise(2, 1, 16, 2), kemar.resolve("right-5.wav"));
    return kemar.getParent();
  }

  @ParameterizedTest
  @CsvSource({"1, 0, same", "1.18, 0, same", "1.22, 1, slower", "0.5, 0, faster"})
  void compareFailsOnARowThatIsAFifthSlower(double seconds, int status, String verdict) {
    Path base = timed("base.json", 1);
    Path next = timed("new.json", seconds);

    Outcome outcome = Outcome.of("compare", base, next);

    assertThat(outcome.status()).isEqualTo(status);
    assertThat(outcome.out()).contains(verdict, Records.compare(base, next).text());
  }

  @ParameterizedTest
  @CsvSource({"45, 1", "55, 0", "0, 2"})
  void compareTakesItsThresholdInPercent(double percent, int status) {
    Outcome outcome =
        Outcome.of("compare", timed("a.json", 1), timed("b.json", 1.5), "--threshold", percent);

    assertThat(outcome.status()).isEqualTo(status);
  }

  @Test
  void compareFailsInMarkdownToo() {
    Outcome outcome = Outcome.of("compare", timed("a.json", 1), timed("b.json", 2), "--markdown");

    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.out()).containsPattern("\\|.*slower.*\\|");
  }

  @Test
  void aTruncatedRecordIsBadInputAndNoRegression() throws IOException {
    Path base = timed("base.json", 1);
    Path cut =
        Files.writeString(folder.resolve("cut.json"), Files.readString(base).substring(0, 99));

    Outcome outcome = Outcome.of("compare", base, cut);

    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).contains("cut.json: the record is truncated");
  }

  @Test
  void aReportMayNotReplaceItsRecord() {
    Path record = timed("record.json", 1);

    assertThat(Outcome.of("report", record, "-o", record).status()).isEqualTo(2);
    assertThat(RecordFiles.read(record).benchmarks()).hasSize(1);
  }

  @Test
  void benchChoosesItsWorkloadsByItsOptions() {
    assertThat(Outcome.of("bench", "--list").out()).contains("solve-2x2x2", "process-", "sweep-");
    assertThat(Outcome.of("bench", "--list", "--peers").out())
        .contains("solve-2x2x2", "process-")
        .doesNotContain("sweep-");
    assertThat(Outcome.of("bench", "--list", "--quick").out())
        .contains("solve-2x2x2")
        .doesNotContain("process-", "sweep-");
    assertThat(Outcome.of("bench", "--workload", "none").err()).contains("bench --list");
  }

  @Test
  void validateFailsOnAFailedCheck() throws IOException {
    Path junit = folder.resolve("checks.xml");

    Outcome outcome =
        Outcome.of(
            "validate",
            "--backend",
            "cpu",
            "--only",
            "papers/kemar",
            "--data",
            wrongData(),
            "--junit",
            junit);

    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.out()).contains("FAIL", "  fail  papers/kemar/");
    assertThat(junit).content().contains("<failure");
  }

  @Test
  void validateDoesNotPassWhenEveryCheckSkips() {
    Outcome outcome = Outcome.of("validate", "--backend", "cpu", "--only", "papers/kemar");

    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).contains("nothing was validated");
  }

  @Test
  void thePapersChecksPassOnMeasuredData() {
    Path data = Prerequisites.data("");

    Outcome outcome =
        Outcome.of("validate", "--backend", "cpu", "--only", "papers/", "--data", data);

    assertThat(outcome.out())
        .contains("papers/kemar/", "papers/window/", "papers/iir/kemar-", "papers/zones/full-size")
        .contains(" passed, 0 failed, 0 skipped");
    assertThat(outcome.status()).isZero();
  }

  @Tag("slow")
  @Test
  void runValidatesTimesAndReports() {
    Outcome outcome = run("--workload", "sweep-solve-bins-8");

    assertThat(outcome.status()).as(outcome.out()).isZero();
    assertThat(outcome.out()).contains(" passed, 0 failed", "roofline of cpu", "report.html");
    RunRecord record = RecordFiles.read(folder.resolve("run/record.json"));
    assertThat(record.checks()).hasSizeGreaterThan(400);
    assertThat(record.benchmarks())
        .singleElement()
        .satisfies(
            row -> {
              assertThat(row.workload()).isEqualTo("sweep-solve-bins-8");
              assertThat(row.samplesS()).hasSize(5);
              assertThat(row.work().bytes()).isEqualTo(8 * 3 * 64 * 16);
            });
    assertThat(folder.resolve("run/report.html")).content().contains("sweep-solve-bins-8");
  }

  @Tag("slow")
  @Test
  void runFailsOnAFailedCheckAndStillWritesItsFiles() throws IOException {
    Outcome outcome = run("--workload", "kirkeby-fast", "--data", wrongData());

    assertThat(outcome.status()).isEqualTo(1);
    assertThat(RecordFiles.read(folder.resolve("run/record.json")).checks())
        .extracting(CheckResult::status)
        .contains(Status.FAIL);
    assertThat(folder.resolve("run/report.html")).content().contains("failed check");
  }

  private Outcome run(Object... options) {
    Object[] command = {"run", "--backend", "cpu", "-o", folder.resolve("run")};
    return Outcome.of(Stream.concat(Stream.of(command), Stream.of(options)).toArray());
  }

  @Test
  void theOutputsEndingChoosesATableOrAPage() {
    Path record = timed("record.json", 1);

    assertThat(Outcome.of("report", record, "-o", folder.resolve("rows.CSV")).status()).isZero();
    assertThat(folder.resolve("rows.CSV")).content().hasLineCount(2).contains(",solve,", "1.002");
  }

  @Test
  void theLibraryCountsTheRegressionsThatCompareShows() {
    Path base = timed("base.json", 1);
    Path slower = timed("new.json", 2);

    assertThat(Records.compare(base, base).regressions()).isZero();
    assertThat(Records.compare(base, slower).regressions()).isOne();
    assertThat(Records.compare(base, slower).markdown()).containsPattern("\\|.*slower.*\\|");
  }
}
