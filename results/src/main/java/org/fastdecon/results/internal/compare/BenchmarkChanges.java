package org.fastdecon.results.internal.compare;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.fastdecon.results.internal.run.BenchmarkResult;
import org.fastdecon.results.internal.run.DeviceInfo;
import org.fastdecon.results.internal.run.Row;
import org.fastdecon.results.internal.run.RunRecord;
import org.fastdecon.results.internal.run.Status;
import org.jspecify.annotations.Nullable;

/**
 * Judges the benchmarks of two records. A wrong result counts anywhere; a time, only on its like.
 */
record BenchmarkChanges(RunRecord base, RunRecord next, NoiseRule rule) {
  static final String ABSENT = "not in the new record";

  List<Change> judge(
      Row.Key key, @Nullable BenchmarkResult before, @Nullable BenchmarkResult after) {
    String reason = after == null ? ABSENT : Objects.toString(after.reason(), "");
    Status was = before == null ? Status.SKIP : before.status();
    Status is = after == null ? Status.SKIP : after.status();
    Verdict verdict;
    if (is == Status.FAIL) {
      verdict = was == Status.FAIL ? Verdict.STILL_FAILS : Verdict.FAILED;
    } else if (before == null || was != Status.PASS) {
      verdict = withoutBaseTime(was, is);
      if (is == Status.PASS) {
        reason =
            before == null
                ? "not in the base record"
                : "base: " + Objects.toString(before.reason(), "no time");
      }
    } else if (obstacle(key.backend()).isPresent()) {
      verdict = Verdict.NOT_COMPARED;
      reason = obstacle(key.backend()).get();
    } else if (after == null || is == Status.SKIP) {
      verdict = Verdict.VANISHED;
    } else {
      return rule.judge(before, after);
    }
    return List.of(
        new Change(key, Metric.TIME, verdict, median(before), median(after), null, reason));
  }

  private static Verdict withoutBaseTime(Status was, Status is) {
    if (was == Status.FAIL) {
      return is == Status.PASS ? Verdict.FIXED : Verdict.NOT_COMPARED;
    }
    return is == Status.PASS ? Verdict.NEW : Verdict.SKIPPED;
  }

  private static @Nullable Double median(@Nullable BenchmarkResult row) {
    return row == null ? null : row.medianS();
  }

  private Optional<String> obstacle(String backend) {
    // A device that has gone from the same machine is no excuse: its driver may have broken.
    boolean gone = next.device(backend).isEmpty() && Objects.equals(base.machine(), next.machine());
    if (!gone && !base.sameHardware(next, backend)) {
      return Optional.of("unlike devices");
    }
    if (!next.benchmarks().isEmpty()
        && !Objects.equals(base.workloadsVersion(), next.workloadsVersion())) {
      return Optional.of("unlike workload versions");
    }
    return base.device(backend).filter(DeviceInfo::simulated).map(device -> "simulated device");
  }
}
