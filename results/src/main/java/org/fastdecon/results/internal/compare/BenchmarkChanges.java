package org.fastdecon.results.internal.compare;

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
record BenchmarkChanges(RunRecord base, RunRecord next, TimingRule rule) {
  static final String FEW_FORKS = "few forks";
  static final String TOO_FEW_SAMPLES = "too few samples";

  Change judge(Row.Key key, @Nullable BenchmarkResult before, @Nullable BenchmarkResult after) {
    Double was = before == null ? null : before.medianS();
    Double is = after == null ? null : after.medianS();
    String reason = after == null ? "not in the new record" : Objects.toString(after.reason(), "");
    boolean failedBefore = before != null && before.status() == Status.FAIL;
    if (after != null && after.status() == Status.FAIL) {
      return new Change(key, failedBefore ? Verdict.STILL_FAILS : Verdict.FAILED, was, is, reason);
    }
    if (before == null || was == null) {
      Verdict gained = failedBefore ? Verdict.FIXED : Verdict.NEW;
      return new Change(key, is == null ? Verdict.NOT_COMPARED : gained, was, is, reason);
    }
    Optional<String> obstacle = obstacle(key.backend());
    if (obstacle.isPresent()) {
      return new Change(key, Verdict.NOT_COMPARED, was, is, obstacle.get());
    }
    if (after == null || is == null) {
      return new Change(key, Verdict.VANISHED, was, is, reason);
    }
    String note =
        TimingRule.hasEnoughForks(before, after)
            ? ""
            : TimingRule.hasEnoughSamples(before, after) ? FEW_FORKS : TOO_FEW_SAMPLES;
    return new Change(key, rule.judge(before, after), was, is, note);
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
