package org.fastdecon.results.internal.report;

import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;
import org.fastdecon.results.internal.Text;
import org.fastdecon.results.internal.compare.Change;
import org.fastdecon.results.internal.compare.Comparison;
import org.fastdecon.results.internal.compare.Verdict;
import org.fastdecon.results.internal.run.BenchmarkResult;
import org.fastdecon.results.internal.run.CheckResult;
import org.fastdecon.results.internal.run.JUnitXml;
import org.fastdecon.results.internal.run.Row;
import org.fastdecon.results.internal.run.RunRecord;
import org.fastdecon.results.internal.run.Status;

/** Timings and verdicts as the test cases of a JUnit file. */
public final class TestCases {
  private TestCases() {}

  /** Writes a case for each benchmark, which fails if its output was wrong. */
  public static void write(RunRecord record, Path file) {
    JUnitXml.write(
        record.withChecks(record.benchmarks().stream().map(TestCases::of).toList()), file);
  }

  /**
   * Writes a case for each gated figure. One without a verdict fails if the gate is strict, and
   * else skips.
   */
  public static void write(Comparison comparison, boolean strict, Path file) {
    JUnitXml.write(
        Stream.concat(comparison.benchmarks().stream(), comparison.checks().stream())
            .map(change -> of(change, strict))
            .toList(),
        file);
  }

  private static CheckResult of(BenchmarkResult row) {
    String words =
        row.status() == Status.PASS
            ? Text.seconds(row.seconds())
            : Objects.toString(row.reason(), "");
    return CheckResult.unmeasured(
        row.workload(), row.backend(), row.precision(), row.status(), "benchmark", words);
  }

  private static CheckResult of(Change change, boolean strict) {
    Status status;
    if (change.verdict().isRegression()) {
      status = Status.FAIL;
    } else if (change.isJudged()) {
      status = Status.PASS;
    } else {
      status = strict && change.verdict() != Verdict.SKIPPED ? Status.FAIL : Status.SKIP;
    }
    StringBuilder words = new StringBuilder(change.verdict().toString());
    if (change.before() != null && change.after() != null) {
      words
          .append(": from ")
          .append(change.figure().format(change.before()))
          .append(" to ")
          .append(change.figure().format(change.after()));
    }
    if (!change.note().isEmpty()) {
      words.append(" (").append(change.note()).append(')');
    }
    Row.Key key = change.key();
    return CheckResult.unmeasured(
        key.name() + " " + change.figure(),
        key.backend(),
        key.precision(),
        status,
        "comparison",
        words.toString());
  }
}
