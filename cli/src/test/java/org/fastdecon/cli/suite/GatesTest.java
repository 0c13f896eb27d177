package org.fastdecon.cli.suite;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fastdecon.cli.Main;
import org.fastdecon.cli.Outcome;
import org.fastdecon.core.Backends;
import org.fastdecon.core.Precision;
import org.fastdecon.results.Records;
import org.fastdecon.results.internal.run.BenchmarkResult;
import org.fastdecon.results.internal.run.RecordFiles;
import org.fastdecon.results.internal.run.Row;
import org.fastdecon.results.internal.run.RunRecord;
import org.fastdecon.results.internal.run.Status;
import org.fastdecon.testing.Prerequisites;
import org.fastdecon.testing.Processes;
import org.fastdecon.testing.Processes.Ended;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each gate on records and devices, both passing and failing. */
class GatesTest {
  private static final String FORMAT_1 = "../results/src/test/resources/format-1.json";
  private static final String ONE_CHECK = "papers/differentiator";

  @TempDir Path folder;

  /** Writes a record of one workload, with a made-up time for each fork. */
  private Path record(String name, String seconds, double worstBlock, double peakMemory) {
    List<List<Double>> forks =
        Arrays.stream(seconds.split(" ")).map(time -> List.of(Double.valueOf(time))).toList();
    BenchmarkResult row =
        BenchmarkResult.of("job", "cpu", Precision.DOUBLE)
            .worstBlock(worstBlock)
            .peakMemory(peakMemory)
            .timed(forks);
    RunRecord begun = RunRecord.begin("test", List.of(Backends.device("cpu")));
    Path file = folder.resolve(name);
    RecordFiles.write(begun.withBenchmarks(1, List.of(row), List.of(), List.of()), file);
    return file;
  }

  @ParameterizedTest
  @CsvSource({
    "1 1 1 1 1,         1e-3, 1e8,   0, 0, No regression,      3 of 3",
    "1 1 1 1 1,       1.9e-3, 1.1e8, 0, 0, No regression,      3 of 3",
    "0.7 0.8 1 1.5 2,   1e-3, 1e8,   0, 1, Incomplete verdict, 2 of 3",
    "2 2 2 2 2,         1e-3, 1e8,   1, 1, 1 regression,       3 of 3",
    "1 1 1 1 1,         3e-3, 1e8,   1, 1, 1 regression,       3 of 3",
    "1 1 1 1 1,         1e-3, 1.3e8, 1, 1, 1 regression,       3 of 3"
  })
  void compareGatesTimeWorstBlockAndMemory(
      String seconds,
      double worstBlock,
      double memory,
      int status,
      int strictStatus,
      String outcome,
      String judged) {
    Path base = record("base.json", "1 1 1 1 1", 1e-3, 1e8);
    Path next = record("new.json", seconds, worstBlock, memory);

    Outcome plain = Outcome.of("compare", base, next);

    assertThat(plain.out().lines().findFirst().orElseThrow())
        .startsWith(outcome)
        .endsWith(judged + " rows judged");
    assertThat(plain.status()).isEqualTo(status);
    assertThat(Outcome.of("compare", "--strict", base, next).status()).isEqualTo(strictStatus);
    assertThat(Records.compare(base, next).isConclusive()).isEqualTo(judged.equals("3 of 3"));
  }

  @Test
  void unlikeMachinesPassOnlyWithoutStrict() throws IOException {
    Path base = record("base.json", "1 1 1 1 1", 1e-3, 1e8);
    Path next = folder.resolve("new.json");
    Files.writeString(next, Files.readString(base).replaceFirst("\"cores\": ", "\"cores\": 9"));

    assertThat(Outcome.of("compare", base, next).status()).isZero();
    Outcome strict = Outcome.of("compare", "--strict", base, next);
    assertThat(strict.status()).isOne();
    assertThat(strict.out()).startsWith("No verdict").contains("unlike devices");
  }

  @ParameterizedTest
  @ValueSource(strings = {FORMAT_1, "../results/recorded/epyc-2-cores-peers.json"})
  void aRecordOfFormatOneStillComparesAndReports(String file) {
    Outcome outcome = Outcome.of("compare", file, file);

    assertThat(outcome.status()).isZero();
    assertThat(outcome.out()).contains("rows judged", "fft-1024", "worst block");
    assertThat(Outcome.of("report", file, "-o", folder.resolve("page.html")).status()).isZero();
    assertThat(folder.resolve("page.html")).content().contains("fft-1024");
  }

  @ParameterizedTest
  @CsvSource({"validate, gpu", "bench, opencl", "run, cuda"})
  void aRequiredDeviceThatWillNotRunEndsTheCommandAtOnce(String command, String kind) {
    Outcome outcome =
        Outcome.of(command, "--backend", "cpu", "--require", kind, "-o", folder.resolve("out"));

    assertThat(outcome.status()).isEqualTo(3);
    assertThat(outcome.err()).contains("--require " + kind);
    assertThat(folder).isEmptyDirectory();
    assertThat(Outcome.of(command, "--backend", "cpu", "--require", "tpu").status()).isEqualTo(2);
  }

  @Test
  void aRequiredDevicePassesOnlyIfSomethingRanOnIt() {
    Prerequisites.openCl();
    Outcome ran =
        Outcome.of(
            "validate",
            "--backend",
            "opencl",
            "--precision",
            "single",
            "--require",
            "opencl",
            "--only",
            ONE_CHECK);
    Outcome idle =
        Outcome.of(
            "validate", "--backend", "opencl", "--require", "opencl", "--only", "papers/kemar");

    assertThat(ran.status()).isZero();
    assertThat(idle.status()).isEqualTo(3);
    assertThat(idle.err()).contains("nothing ran");
  }

  @Tag("slow")
  @Test
  @EnabledOnOs(OS.LINUX)
  void aLostDriverIsRecordedAsASkip() throws IOException {
    Map<String, String> noDrivers =
        Map.of(
            "OCL_ICD_VENDORS",
            Files.createDirectory(folder.resolve("vendors")).toString(),
            "CUDA_VISIBLE_DEVICES",
            "");

    for (String line :
        List.of(
            "validate --only " + ONE_CHECK,
            "bench --quick --precision double --workload constrained-74x8")) {
      Object[] arguments = (line + " -o record.json").split(" ");
      Ended ended = Processes.run(folder, noDrivers, Processes.java(Main.class, arguments));

      assertThat(ended.status()).as(ended.output()).isZero();
      RunRecord record = RecordFiles.read(folder.resolve("record.json"));
      assertThat(Stream.<Row>concat(record.checks().stream(), record.benchmarks().stream()))
          .filteredOn(row -> row.status() == Status.SKIP)
          .extracting(Row::backend)
          .contains("opencl", "cuda");
      assertThat(record.conditions().load()).isNotNegative();
      assertThat(record.conditions().memoryBytes()).isGreaterThan(1 << 28);
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void anOutputThatCannotBeWrittenIsRefusedBeforeMeasuring() {
    for (Path output : List.of(Path.of("/proc/record.json"), folder.resolve("x".repeat(300)))) {
      Outcome outcome =
          Outcome.of(
              "bench", "--quick", "--backend", "cpu", "--workload", "fft-1024", "-o", output);

      assertThat(outcome.status()).isEqualTo(2);
      assertThat(outcome.err()).contains(output.toString());
      assertThat(outcome.out()).isEmpty();
    }
    assertThat(folder).isEmptyDirectory();
  }
}
