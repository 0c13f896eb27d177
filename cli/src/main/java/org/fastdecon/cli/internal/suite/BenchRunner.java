package org.fastdecon.cli.internal.suite;

import java.io.PrintWriter;
import org.fastdecon.benchmarks.internal.schedule.Scheduler;
import org.fastdecon.cli.internal.common.ExitStatus;
import org.fastdecon.cli.internal.common.Progress;
import org.fastdecon.results.internal.run.RunRecord;
import org.fastdecon.results.internal.run.Status;

/** Runs a scheduler with a progress bar, and gives its exit status. */
public record BenchRunner(Scheduler scheduler, PrintWriter err) {
  /** Measures everything, and returns the record with the results. */
  public RunRecord run(RunRecord begun) {
    try (Progress progress = Progress.on(err)) {
      return scheduler.run(begun, progress::step);
    }
  }

  /** A peer's failure is not ours, and does not count. */
  public int exitStatus(RunRecord record) {
    if (scheduler.deviceFailed()) {
      return ExitStatus.DEVICE_FAILED;
    }
    return record.benchmarks().stream().anyMatch(row -> row.status() == Status.FAIL)
        ? ExitStatus.CHECK_FAILED
        : ExitStatus.DONE;
  }
}
