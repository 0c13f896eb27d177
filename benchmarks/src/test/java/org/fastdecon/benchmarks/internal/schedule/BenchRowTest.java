package org.fastdecon.benchmarks.internal.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.fastdecon.benchmarks.internal.Catalogue;
import org.fastdecon.benchmarks.internal.Measurement;
import org.fastdecon.benchmarks.internal.subject.BackendSubject;
import org.fastdecon.benchmarks.internal.subject.Subject;
import org.fastdecon.benchmarks.internal.trial.Detail;
import org.fastdecon.benchmarks.internal.trial.OutputCheck;
import org.fastdecon.core.Backends;
import org.fastdecon.core.Precision;
import org.fastdecon.results.internal.run.BenchmarkResult;
import org.fastdecon.results.internal.run.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BenchRowTest {
  private static final Subject CPU = new BackendSubject("cpu", Backends.device("cpu"), null);
  private static final OutputCheck RIGHT = new OutputCheck(0, 1);

  private static BenchRow row(String name) {
    return new BenchRow(Catalogue.matching(List.of(name)).get(0), CPU, Precision.DOUBLE);
  }

  /**
   * The stages were timed when the machine was faster, but the device's events when it was slower.
   */
  @ParameterizedTest
  @CsvSource({"solve-2x2x2, 2.2, 2.7", "design-2x2, 0.9, 2.2"})
  void theFiguresOfARowAgree(String name, double kernel, double hostToHost) {
    BenchRow row = row(name);
    row.add(
        new Measurement(
            List.of(2.2),
            RIGHT,
            Map.of(
                Detail.FIRST_RUN,
                3.0,
                Detail.UPLOAD,
                0.3,
                Detail.KERNEL,
                0.9,
                Detail.DOWNLOAD,
                0.2,
                Detail.DEVICE,
                2.5)),
        RIGHT);

    BenchmarkResult.Phases phases = row.result(true).phases();
    assertThat(phases.kernelS()).isEqualTo(kernel);
    assertThat(phases.endToEndS()).isCloseTo(hostToHost, within(1e-12));
    assertThat(phases.deviceS()).isEqualTo(2.2);
  }

  @Test
  void aRowThatRunsOutOfMemorySaysHowMuchItNeedsAndFailsOnlyIfItWasAskedFor() {
    BenchRow asked = row("large-solve-8x8x8");
    BenchRow unasked =
        new BenchRow(
            Catalogue.main().stream().filter(Catalogue.Entry::gpuOnly).findFirst().orElseThrow(),
            CPU,
            Precision.DOUBLE);
    asked.fail("cuda: out of memory");
    unasked.fail("Java's heap is too small");

    assertThat(asked.result(true).status()).isEqualTo(Status.FAIL);
    assertThat(asked.result(true).reason()).endsWith("takes about 384 MiB");
    assertThat(unasked.result(true).status()).isEqualTo(Status.SKIP);
    assertThat(unasked.result(true).reason()).containsPattern("JAVA_OPTS=-Xmx\\d+m");
  }

  @Test
  void theFiguresThatCompareGatesAreKeptFromEveryFork() {
    BenchRow row = new BenchRow(Catalogue.main().get(0), CPU, Precision.DOUBLE);

    for (double fork = 1; fork <= 3; fork++) {
      assertThat(row.needsDetails()).isTrue();
      row.add(
          new Measurement(
              List.of(fork),
              RIGHT,
              Map.of(Detail.WORST_BLOCK, fork / 4, Detail.PEAK_MEMORY, 100 * fork)),
          RIGHT);
    }

    BenchmarkResult result = row.result(true);
    assertThat(result.seconds()).isEqualTo(2);
    assertThat(result.worstBlockForksS()).containsExactly(0.25, 0.5, 0.75);
    assertThat(result.peakMemoryForksBytes()).containsExactly(100.0, 200.0, 300.0);
  }
}
