package org.fastdecon.cli.internal.suite;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.fastdecon.benchmarks.internal.trial.Stopwatch;
import org.fastdecon.results.internal.run.CheckResult;
import org.fastdecon.results.internal.run.RecordFiles;
import org.fastdecon.results.internal.run.RunRecord;

/** A run's record while it grows. Its file is marked as unfinished, so the run may be killed. */
final class LiveRecord {
  /** Checks come by the thousand, and each write takes the whole record. */
  private static final int SECONDS_BETWEEN_WRITES = 2;

  private final Path file;
  private final List<CheckResult> checks = new ArrayList<>();
  private RunRecord record;
  private Stopwatch sinceWritten = new Stopwatch();
  private boolean closed;

  LiveRecord(Path file, RunRecord begun) {
    this.file = file;
    this.record = begun;
    replace(begun);
  }

  synchronized void add(CheckResult check) {
    checks.add(check);
    if (sinceWritten.seconds() >= SECONDS_BETWEEN_WRITES) {
      replace(record.withChecks(checks));
    }
  }

  synchronized void replace(RunRecord soFar) {
    if (!closed) {
      record = soFar;
      RecordFiles.write(soFar.markedUnfinished(), file);
      sinceWritten = new Stopwatch();
    }
  }

  /** Returns the record so far, and leaves the file to the caller. Work that goes on is ignored. */
  synchronized RunRecord close() {
    closed = true;
    return record;
  }
}
