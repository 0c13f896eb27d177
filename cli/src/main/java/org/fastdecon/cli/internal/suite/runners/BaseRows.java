package org.fastdecon.cli.internal.suite.runners;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.fastdecon.benchmarks.internal.Children;
import org.fastdecon.benchmarks.internal.Effort;
import org.fastdecon.benchmarks.internal.Jmh;
import org.fastdecon.benchmarks.internal.Measurement;
import org.fastdecon.benchmarks.internal.catalogue.Catalogue;
import org.fastdecon.benchmarks.internal.turns.Build;
import org.fastdecon.benchmarks.internal.turns.Turns;
import org.fastdecon.core.Precision;
import org.fastdecon.results.internal.compare.NoiseRule;
import org.fastdecon.results.internal.run.Checkout;
import org.fastdecon.results.internal.run.RunRecord;

/** The base's side of {@code bench --against}: a twin for each of the new build's rows. */
public final class BaseRows {
  private final Build build;
  private final NoiseRule rule;
  private final Map<BenchRow, BenchRow> twins = new LinkedHashMap<>();
  private int workloadsVersion = Catalogue.VERSION;

  public BaseRows(Build build, NoiseRule rule) {
    this.build = build;
    this.rule = rule;
  }

  /** Measures one round of a row and of its twin. If the base fails, the row goes on alone. */
  Measurement measure(BenchRow row, String device, Precision precision, Effort effort) {
    BenchRow twin =
        twins.computeIfAbsent(row, unused -> new BenchRow(row.entry, row.backend, row.precision));
    String workload = row.entry.name();
    if (twin.isOpen()) {
      try {
        Turns.Pair pair =
            Turns.measure(build, workload, device, precision, effort, row.needsDetails());
        twin.add(pair.base());
        workloadsVersion = pair.baseWorkloadsVersion();
        return pair.next();
      } catch (Turns.BaseFailure failure) {
        Children.waitIfStopping();
        twin.fail(String.valueOf(failure.getMessage()));
      }
    }
    return Jmh.measure(workload, device, precision, effort, row.needsDetails());
  }

  /** Tells whether more forks could bring a verdict on a row that has none yet. */
  boolean isUndecided(BenchRow row) {
    BenchRow twin = twins.get(row);
    return twin != null
        && twin.isOpen()
        && workloadsVersion == Catalogue.VERSION
        && rule.isUndecided(twin.result(true), row.result(true));
  }

  /** Returns the base's record, given the new build's. */
  public RunRecord recordBeside(RunRecord next) {
    return next.ofBase(build.version(), next.devices())
        .withCommit(Checkout.commitOf(build.home()).orElse(null))
        .withBenchmarks(
            workloadsVersion,
            twins.values().stream()
                .filter(BenchRow::hasOutcome)
                .map(twin -> twin.result(true))
                .toList(),
            List.of(),
            List.of());
  }
}
