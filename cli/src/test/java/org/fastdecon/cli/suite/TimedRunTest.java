package org.fastdecon.cli.suite;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.fastdecon.benchmarks.internal.Catalogue;
import org.fastdecon.benchmarks.internal.Effort;
import org.fastdecon.benchmarks.internal.schedule.Plan;
import org.fastdecon.benchmarks.internal.schedule.Scheduler;
import org.fastdecon.benchmarks.internal.schedule.TimeLimit;
import org.fastdecon.benchmarks.internal.subject.TimedDevice;
import org.fastdecon.cli.Main;
import org.fastdecon.cli.Outcome;
import org.fastdecon.core.Backends;
import org.fastdecon.core.Precision;
import org.fastdecon.results.internal.run.RecordFiles;
import org.fastdecon.results.internal.run.RunRecord;
import org.fastdecon.results.internal.run.Status;
import org.fastdecon.testing.Processes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A run that is cut short, by its limit or from outside. */
class TimedRunTest {
  @TempDir Path folder;

  @Test
  void aRunThatHadNoTimeForACheckDoesNotPass() {
    Outcome outcome =
        Outcome.of(
            "run",
            "--minutes",
            1e-9,
            "--backend",
            "cpu",
            "--workload",
            "constrained-74x8",
            "-o",
            folder);

    assertThat(RecordFiles.read(folder.resolve("record.json")).checks())
        .isNotEmpty()
        .noneMatch(check -> check.status() == Status.PASS);
    assertThat(folder.resolve("report.html")).isNotEmptyFile();
    assertThat(outcome.out()).contains("checks: 0 passed").doesNotContain("All that ran");
    assertThat(outcome.status()).isEqualTo(1);
  }

  @Test
  void rowsThatDoNotFitAreSkipped() {
    Plan plan = new Plan(List.of(), null);
    plan.add(
        Catalogue.forTimeLimit(60),
        List.of(new TimedDevice(Backends.device("cpu"), Precision.DOUBLE)),
        true);

    RunRecord record =
        new Scheduler(plan, Effort.QUICK, reason -> reason)
            .runWithin(
                new TimeLimit(Double.MIN_VALUE),
                RunRecord.begin("0", List.of()),
                (label, done, total) -> {});

    assertThat(record.benchmarks())
        .isNotEmpty()
        .allMatch(row -> "no time was left".equals(row.reason()));
    assertThat(record.rooflines()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "-1", "NaN", "Infinity"})
  void aLimitMustBeATime(String minutes) {
    Outcome outcome = Outcome.of("run", "--minutes", minutes, "-o", folder);

    assertThat(outcome.err()).contains("minutes must be above 0");
    assertThat(outcome.status()).isEqualTo(2);
  }

  @Test
  void aKilledRunKeepsItsChecksAndPassesNoGate() throws IOException, InterruptedException {
    Path file = folder.resolve("record.json");
    Path earlierReport = Files.createFile(folder.resolve("report.html"));
    Object[] command = Processes.java(Main.class, "run", "--backend", "cpu", "-o", folder);
    Process run =
        new ProcessBuilder(Arrays.stream(command).map(String::valueOf).toList())
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start();
    try {
      while (!Files.exists(file) || RecordFiles.read(file).checks().size() < 2) {
        assertThat(run.waitFor(200, TimeUnit.MILLISECONDS)).as("the run has ended").isFalse();
      }
    } finally {
      run.destroyForcibly().waitFor();
    }

    assertThat(earlierReport).doesNotExist();
    assertThat(Outcome.of("report", file, "-o", folder.resolve("page.html")).status()).isZero();
    assertThat(folder.resolve("page.html")).content().contains("this record is incomplete");
    for (Outcome gate :
        new Outcome[] {
          Outcome.of("compare", file, file),
          Outcome.of(
              "report", file, "--format", "google-benchmark", "-o", folder.resolve("times.json"))
        }) {
      assertThat(gate.err()).contains("is incomplete");
      assertThat(gate.status()).isEqualTo(2);
    }
  }
}
