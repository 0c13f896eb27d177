package org.fastdecon.cli.internal.suite.runners;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.fastdecon.benchmarks.internal.Measurement;
import org.fastdecon.benchmarks.internal.catalogue.Catalogue;
import org.fastdecon.benchmarks.internal.trial.Detail;
import org.fastdecon.benchmarks.internal.trial.Verdict;
import org.fastdecon.core.Precision;
import org.fastdecon.results.internal.run.BenchmarkResult;
import org.junit.jupiter.api.Test;

class BenchRowTest {
  @Test
  void theFiguresThatCompareGatesAreKeptFromEveryFork() {
    BenchRow row = new BenchRow(Catalogue.main().get(0), "cpu", Precision.DOUBLE);

    for (double fork = 1; fork <= 3; fork++) {
      assertThat(row.needsDetails()).isTrue();
      row.add(
          new Measurement(
              List.of(fork),
              new Verdict(0, 1, List.of()),
              Map.of(Detail.WORST_BLOCK, fork / 4, Detail.PEAK_MEMORY, 100 * fork)));
    }

    BenchmarkResult result = row.result(true);
    assertThat(result.seconds()).isEqualTo(2);
    assertThat(result.worstBlockForksS()).containsExactly(0.25, 0.5, 0.75);
    assertThat(result.peakMemoryForksBytes()).containsExactly(100.0, 200.0, 300.0);
  }
}
