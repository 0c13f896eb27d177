package org.fastdecon.cli.internal.suite;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.fastdecon.benchmarks.internal.schedule.Scheduler;
import org.fastdecon.benchmarks.internal.schedule.TimeLimit;
import org.fastdecon.benchmarks.internal.subject.TimedDevice;
import org.fastdecon.cli.internal.common.ExitStatus;
import org.fastdecon.cli.internal.common.Progress;
import org.fastdecon.cli.internal.suite.ValidationRunner.Verdicts;
import org.fastdecon.results.internal.run.RunRecord;
import org.fastdecon.results.internal.run.Status;
import org.fastdecon.validation.Validation;
import org.jspecify.annotations.Nullable;

/**
 * Validates and then times, and writes the record as it goes. The work has a thread of its own, so
 * that a long step can neither silence a log nor hold a run far beyond its limit.
 */
public final class SuiteRunner {
  /** How long after the limit a step that has begun is waited for. */
  private static final int GRACE_SECONDS = 5;

  private static final int POLL_MILLISECONDS = 500;

  private final PrintWriter err;
  private final Progress progress;
  private final LiveRecord live;
  private final RunRecord begun;
  private final @Nullable TimeLimit limit;
  private volatile @Nullable Verdicts verdicts;
  private volatile @Nullable BenchRunner bench;

  public SuiteRunner(RunRecord begun, Path file, @Nullable TimeLimit limit, PrintWriter err) {
    this.err = err;
    this.progress = Progress.on(err);
    this.live = new LiveRecord(file, begun);
    this.begun = begun;
    this.limit = limit;
  }

  /**
   * Returns the record, which is marked as unfinished if even the validation had to be given up.
   *
   * @param planner is asked after the validation, since it takes a while to look for peers
   */
  public RunRecord run(
      ValidationRunner validator,
      Validation validation,
      List<TimedDevice> targets,
      Supplier<Scheduler> planner) {
    try (progress) {
      await(
          () -> {
            RunRecord checked = validate(validator, validation, targets);
            progress.step("planning the benchmarks", 0, 0);
            time(planner.get(), checked);
          });
    }
    return verdicts == null ? live.close().markedUnfinished() : live.close();
  }

  /**
   * Returns the status of the record that {@link #run} has returned. A run without checks fails.
   */
  public int exitStatus(RunRecord record) {
    Verdicts checked = verdicts;
    BenchRunner timed = bench;
    if (checked == null) {
      return ExitStatus.CHECK_FAILED;
    }
    int least = checked.count(Status.PASS) == 0 ? ExitStatus.CHECK_FAILED : ExitStatus.DONE;
    return Math.max(
        Math.max(least, checked.exitStatus()), timed == null ? least : timed.exitStatus(record));
  }

  private RunRecord validate(
      ValidationRunner validator, Validation validation, List<TimedDevice> targets) {
    List<TimedDevice> order = limit == null ? targets : TimeLimit.inOrderOfValidation(targets);
    Verdicts found =
        validator
            .asPartOf(progress, live::add)
            .runEach(
                target ->
                    limit == null
                        ? validation
                        : validation.timeLimit(
                            limit.forValidating(
                                order.subList(order.indexOf(target), order.size()))),
                order);
    RunRecord checked = begun.withChecks(found.checks());
    live.replace(checked);
    verdicts = found;
    return checked;
  }

  private void time(Scheduler scheduler, RunRecord checked) {
    bench = new BenchRunner(scheduler, err);
    Scheduler.Listener listener =
        new Scheduler.Listener() {
          @Override
          public void step(String label, long done, long total) {
            progress.step("timing " + label, done, total);
          }

          @Override
          public void measured(Supplier<RunRecord> soFar) {
            live.replace(soFar.get());
          }
        };
    live.replace(
        limit == null
            ? scheduler.run(checked, listener)
            : scheduler.runWithin(limit, checked, listener));
  }

  private void await(Runnable work) {
    FutureTask<?> task = new FutureTask<>(work, null);
    Thread worker = new Thread(task, "fastdecon-run");
    worker.setDaemon(true);
    worker.start();
    while (limit == null || limit.secondsLeft() > -GRACE_SECONDS) {
      try {
        task.get(POLL_MILLISECONDS, TimeUnit.MILLISECONDS);
        return;
      } catch (TimeoutException busy) {
        progress.pulse();
      } catch (InterruptedException interrupted) {
        Thread.currentThread().interrupt();
        throw new IllegalStateException(interrupted);
      } catch (ExecutionException failure) {
        if (failure.getCause() instanceof Error error) {
          throw error;
        }
        throw (RuntimeException) Objects.requireNonNull(failure.getCause());
      }
    }
  }
}
