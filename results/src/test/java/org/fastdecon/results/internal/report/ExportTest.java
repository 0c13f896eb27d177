package org.fastdecon.results.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.fastdecon.results.internal.compare.Comparison;
import org.fastdecon.results.internal.run.BenchmarkResult;
import org.fastdecon.results.internal.run.Examples;
import org.fastdecon.results.internal.run.RecordFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExportTest {
  @TempDir Path folder;

  private Path record(String name, double seconds) {
    List<BenchmarkResult> rows =
        List.of(
            Examples.workload("fft")
                .timed(Examples.forks(seconds, seconds, seconds, seconds, seconds)),
            Examples.workload("solve").failed("wrong output"));
    Path file = folder.resolve(name);
    RecordFiles.write(Examples.on("card").withBenchmarks(1, rows, List.of(), List.of()), file);
    return file;
  }

  private JsonNode reported(ReportFormat format, Path... records) throws IOException {
    Path file = folder.resolve("out.json");
    format.write(List.of(records), file);
    return new ObjectMapper().readTree(file.toFile());
  }

  @Test
  void googlesFormHasARepetitionForEachForkAndTheirMedian() throws IOException {
    JsonNode runs =
        reported(ReportFormat.GOOGLE_BENCHMARK, record("a.json", 0.25)).get("benchmarks");

    assertThat(runs)
        .hasSize(6)
        .allMatch(
            run ->
                run.get("real_time").asDouble() == 250_000
                    && run.get("time_unit").asText().equals("us"));
    assertThat(runs.findValuesAsText("name"))
        .containsOnly("fft/opencl/double", "fft/opencl/double_median");
  }

  @Test
  void gitHubsFormKeepsTheRowsOfTwoRecordsApart() throws IOException {
    JsonNode rows =
        reported(
            ReportFormat.GITHUB_ACTION_BENCHMARK, record("a.json", 0.25), record("b.json", 0.5));

    assertThat(rows.findValuesAsText("name"))
        .containsExactly("fft/opencl/double", "fft/opencl/double/b.json");
    assertThat(rows.findValuesAsText("value")).containsExactly("250.0", "500.0");
  }

  @Test
  void aFileNamedJsonNeverGetsThePage() {
    assertThatThrownBy(() -> ReportFormat.of(Path.of("x.JSON")))
        .hasMessageContaining("google-benchmark");
  }

  @ParameterizedTest
  @CsvSource({"1, false, 0, 1", "1, true, 1, 0", "2, false, 1, 1"})
  void junitFailsWhatTheGateFails(double seconds, boolean strict, int failures, int skipped) {
    Path file = folder.resolve("gate.xml");
    TestCases.write(
        Comparison.of(
            RecordFiles.read(record("a.json", 1)),
            RecordFiles.read(record("b.json", seconds)),
            0.2),
        strict,
        file);

    assertThat(file)
        .content()
        .contains(
            "tests=\"2\" failures=\"%s\" errors=\"0\" skipped=\"%s\"".formatted(failures, skipped));
  }
}
