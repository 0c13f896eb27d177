package org.fastdecon.benchmarks.internal.schedule;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.fastdecon.benchmarks.internal.Catalogue;
import org.fastdecon.benchmarks.internal.Effort;
import org.fastdecon.benchmarks.internal.Measurement;
import org.fastdecon.benchmarks.internal.peers.Peer;
import org.fastdecon.benchmarks.internal.subject.Turns;
import org.fastdecon.benchmarks.internal.trial.Detail;
import org.fastdecon.benchmarks.internal.trial.OutputCheck;
import org.fastdecon.benchmarks.internal.workloads.Probe;
import org.fastdecon.core.BadInputException;
import org.fastdecon.core.DeviceException;
import org.fastdecon.external.internal.process.Child;
import org.fastdecon.external.internal.process.ProgramFailure;
import org.fastdecon.results.internal.compare.NoiseRule;
import org.fastdecon.results.internal.run.BenchmarkResult;
import org.fastdecon.results.internal.run.RunRecord;

/**
 * Measures rows in rounds: every row once, and then every row again. A busy spell on the machine so
 * spoils one fork of many rows rather than all forks of one. Further rounds go to the rows that are
 * still too noisy for a verdict.
 */
public final class Scheduler {
  /**
   * Is told what is measured next, and how many of all the steps are done; 0 of 0 if that is not
   * known.
   */
  public interface Listener {
    void step(String label, long done, long total);

    /** Is offered the record so far, in which the rows that have had no turn are skipped. */
    default void measured(Supplier<RunRecord> soFar) {}
  }

  private final Effort effort;
  private final Plan plan;
  private final UnaryOperator<String> wording;
  private boolean deviceFailed;

  /** Takes a way to put a failure's reason into the user's terms. */
  public Scheduler(Plan plan, Effort effort, UnaryOperator<String> wording) {
    this.plan = plan;
    this.effort = effort;
    this.wording = wording;
  }

  /** Measures everything, and returns the record with the results. */
  public RunRecord run(RunRecord record, Listener listener) {
    if (effort.rounds() == 1) {
      // A slow spell lasts seconds, so the probes get a second chance, at the run's other end.
      plan.rows.stream()
          .filter(row -> row.entry.workload() instanceof Probe)
          .forEach(
              row -> {
                listener.step(label(row), 0, 0);
                measure(row);
              });
    }
    int steps = effort.rounds() * plan.rows.size();
    for (int step = 0; step < steps; step++) {
      BenchRow row = plan.rows.get(step % plan.rows.size());
      listener.step(label(row), step, steps);
      measure(row);
      listener.measured(() -> withResults(record));
    }
    for (int round = effort.rounds(); round < effort.mostForks(); round++) {
      for (BenchRow row : plan.ours) {
        if (needsMoreForks(row)) {
          listener.step("more forks for " + label(row), 0, 0);
          measure(row);
        }
      }
    }
    return withResults(record);
  }

  /** Measures rows once each, by their {@link Priority}, and starts none after the limit. */
  public RunRecord runWithin(TimeLimit limit, RunRecord record, Listener listener) {
    double seconds = limit.secondsLeft();
    List<BenchRow> ranked = plan.rows.stream().sorted(Comparator.comparing(Priority::of)).toList();
    listener.measured(() -> withResults(record));
    for (boolean byTurns : List.of(true, false)) {
      for (BenchRow row : ranked) {
        double reserved = byTurns ? (1 - Priority.of(row).turnEnds) * seconds : 0;
        if (limit.secondsLeft() > Math.max(0, reserved) && isWorthMeasuring(row)) {
          listener.step(label(row), 0, 0);
          measure(row);
          listener.measured(() -> withResults(record));
        }
      }
    }
    return withResults(record);
  }

  /** A peer's time tells something only beside one of ours. */
  private boolean isWorthMeasuring(BenchRow row) {
    return !row.hasOutcome()
        && (!(row.subject instanceof Peer)
            || plan.ours.stream()
                .anyMatch(own -> own.isTimed() && own.entry.name().equals(row.entry.name())));
  }

  private RunRecord withResults(RunRecord record) {
    return record.withBenchmarks(
        Catalogue.VERSION,
        results(plan.ours),
        results(plan.theirs),
        ProbeRows.rooflines(plan.probes));
  }

  /** Returns the base's record, given the one that {@link #run} has returned. */
  public RunRecord baseRecord(RunRecord next) {
    return requireNonNull(plan.base)
        .beside(next)
        .withBenchmarks(
            baseWorkloadsVersion(),
            results(plan.twins.values().stream().filter(BenchRow::hasOutcome).toList()),
            List.of(),
            List.of());
  }

  /** Tells whether a row has failed through its device. */
  public boolean deviceFailed() {
    return deviceFailed;
  }

  private static String label(BenchRow row) {
    String work = row.entry.workload() instanceof Probe ? "the roofline" : row.entry.name();
    return work + " on " + row.subject.id();
  }

  private int baseWorkloadsVersion() {
    return plan.twins.values().stream()
        .flatMap(twin -> twin.found(Detail.WORKLOADS_VERSION).stream())
        .findAny()
        .map(Double::intValue)
        .orElse(Catalogue.VERSION);
  }

  /** A ratio to a peer is fairest if both were measured in the same rounds. */
  private boolean needsMoreForks(BenchRow row) {
    if (!row.isOpen() || !plan.theirs.isEmpty()) {
      return false;
    }
    BenchRow twin = plan.twins.get(row);
    Base base = plan.base;
    if (base == null || twin == null) {
      return NoiseRule.isUnsteady(row.result(true));
    }
    return twin.isOpen()
        && baseWorkloadsVersion() == Catalogue.VERSION
        && base.rule().isUndecided(twin.result(true), row.result(true));
  }

  /**
   * If its base fails, a row goes on alone. So does the base of a row that is skipped, to show that
   * it has vanished.
   */
  private void measure(BenchRow row) {
    BenchRow twin = plan.twins.get(row);
    if (twin != null && twin.isOpen() && row.isOpen()) {
      attempt(row, () -> inTurns(row, twin));
    } else if (row.isOpen()) {
      attempt(row, () -> alone(row));
    } else if (twin != null && twin.isOpen() && row.isSkipped()) {
      attempt(twin, () -> alone(twin));
    }
  }

  private void inTurns(BenchRow row, BenchRow twin) {
    try {
      Turns.Pair pair = Turns.measure(twin.subject, row.subject, row.round(effort));
      twin.add(pair.base(), pair.base().verdict());
      row.add(pair.next(), pair.next().verdict());
    } catch (Turns.BaseFailure failure) {
      twin.fail(reason(failure));
      alone(row);
    }
  }

  private void alone(BenchRow row) {
    Measurement found = row.subject.measure(row.round(effort));
    row.add(
        found, row.subject instanceof Peer ? againstOurs(row, found.verdict()) : found.verdict());
  }

  /** A peer need only agree with the most exact of our rows. */
  private OutputCheck againstOurs(BenchRow peer, OutputCheck own) {
    return plan.ours.stream()
        .filter(row -> row.entry.name().equals(peer.entry.name()))
        .flatMap(row -> row.verdict().stream())
        .filter(verdict -> !verdict.fingerprint().isEmpty())
        .min(Comparator.comparing(OutputCheck::tolerance))
        .map(own::against)
        .orElse(own);
  }

  private void attempt(BenchRow row, Runnable round) {
    try {
      round.run();
    } catch (DeviceException | ProgramFailure | BadInputException | OutOfMemoryError failure) {
      row.fail(reason(failure));
      deviceFailed |= failure instanceof DeviceException && !row.isSkipped();
    } finally {
      Child.waitIfStopping();
    }
  }

  private String reason(Throwable failure) {
    return wording.apply(String.valueOf(failure.getMessage()));
  }

  private List<BenchmarkResult> results(List<BenchRow> measured) {
    return measured.stream().map(row -> row.result(effort.forks() > 0)).toList();
  }
}
