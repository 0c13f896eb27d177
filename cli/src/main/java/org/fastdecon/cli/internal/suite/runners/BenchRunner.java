package org.fastdecon.cli.internal.suite.runners;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.fastdecon.benchmarks.internal.Children;
import org.fastdecon.benchmarks.internal.Effort;
import org.fastdecon.benchmarks.internal.Jmh;
import org.fastdecon.benchmarks.internal.Measurement;
import org.fastdecon.benchmarks.internal.catalogue.Catalogue;
import org.fastdecon.benchmarks.internal.catalogue.Catalogue.Entry;
import org.fastdecon.benchmarks.internal.peers.Peer;
import org.fastdecon.benchmarks.internal.process.Program;
import org.fastdecon.benchmarks.internal.process.WholeProcess;
import org.fastdecon.benchmarks.internal.trial.Verdict;
import org.fastdecon.benchmarks.internal.trial.Workload;
import org.fastdecon.benchmarks.internal.workloads.Probe;
import org.fastdecon.cli.internal.common.ExitStatus;
import org.fastdecon.cli.internal.common.Messages;
import org.fastdecon.cli.internal.common.Progress;
import org.fastdecon.core.Device;
import org.fastdecon.core.DeviceException;
import org.fastdecon.core.Precision;
import org.fastdecon.external.internal.ExternalDevice;
import org.fastdecon.external.internal.protocol.ProgramFailure;
import org.fastdecon.results.internal.compare.NoiseRule;
import org.fastdecon.results.internal.run.BenchmarkResult;
import org.fastdecon.results.internal.run.RunRecord;
import org.fastdecon.results.internal.run.Status;
import org.jspecify.annotations.Nullable;

/**
 * Measures rows in rounds: every row once, and then every row again. A busy spell on the machine so
 * spoils one fork of many rows rather than all forks of one. Further rounds go to the rows that are
 * still too noisy for a verdict.
 */
public final class BenchRunner {
  /** A row, and how to measure one round of it. */
  private record Task(BenchRow row, IntFunction<Measurement> round) {
    boolean isProbe() {
      return row.entry.workload() instanceof Probe;
    }
  }

  private final Effort effort;
  private final PrintWriter err;
  private final List<Task> tasks = new ArrayList<>();
  private final List<BenchRow> ours = new ArrayList<>();
  private final List<BenchRow> theirs = new ArrayList<>();
  private final List<ProbeRows> probes = new ArrayList<>();
  private final List<Peer> peers;
  private final Map<Peer, Boolean> installed = new HashMap<>();
  private @Nullable BaseRows base;
  private boolean deviceFailed;

  public BenchRunner(Effort effort, List<Peer> peers, PrintWriter err) {
    this.effort = effort;
    this.err = err;
    this.peers = peers;
  }

  /** Lets the rows take turns with another build's. A roofline has no part in that verdict. */
  public void against(BaseRows rows) {
    base = rows;
    tasks.removeIf(Task::isProbe);
    probes.clear();
  }

  /** Adds a workload on some targets, and on the peers that take it. */
  public void add(Entry entry, List<Target> targets) {
    Workload workload = entry.workload();
    if (workload instanceof WholeProcess process) {
      BenchRow row = new BenchRow(entry, process.backend(), workload.precision());
      ours.add(row);
      tasks.add(new Task(row, round -> inFork(row, "cpu", Precision.DOUBLE)));
      if (System.getProperty(WholeProcess.LAUNCHER) == null) {
        row.skip("whole processes are timed only through the fastdecon launcher");
      }
    } else {
      targets.forEach(target -> ours.add(onDevice(entry, target)));
    }
    // Only like precisions are compared, so the peers follow ours if the usual one was left out.
    Workload rival =
        workload.isWholeProcess()
                || targets.stream().anyMatch(target -> target.precision() == workload.precision())
            ? workload.in(workload.precision())
            : targets.stream()
                .map(target -> workload.in(target.precision()))
                .findAny()
                .orElse(null);
    for (Peer peer : peers) {
      if (rival != null && peer.takes(rival)) {
        theirs.add(onPeer(entry, rival, peer));
      } else if (workload.isWholeProcess() && peer.takes(workload)) {
        theirs.add(onPeer(entry, workload, peer));
      }
    }
  }

  public boolean hasRows() {
    return !ours.isEmpty();
  }

  /** Adds the two probes of a target's roofline. */
  public void addRoofline(Target target) {
    Probe arithmetic = Probe.arithmeticOf(target.device());
    probes.add(
        new ProbeRows(
            onDevice(new Entry(Probe.BANDWIDTH.name(), Probe.BANDWIDTH), target),
            onDevice(new Entry(arithmetic.name(), arithmetic), target)));
  }

  private BenchRow onDevice(Entry entry, Target target) {
    BenchRow row = new BenchRow(entry, target.device().id(), target.precision());
    if (target.device() instanceof ExternalDevice program) {
      program.reasonToSkip(entry.workload()).ifPresent(row::skip);
      tasks.add(new Task(row, round -> program.measure(entry.workload(), row.precision, effort)));
      return row;
    }
    if (target.device().kind() == Device.Kind.SIMULATED) {
      row.skip("a simulated device is never timed");
    }
    tasks.add(new Task(row, round -> inFork(row, row.backend, row.precision)));
    return row;
  }

  private Measurement inFork(BenchRow row, String device, Precision precision) {
    Effort suited = row.entry.workload() == Probe.BANDWIDTH ? effort.inSingleRuns() : effort;
    return base == null
        ? Jmh.measure(row.entry.name(), device, precision, suited, row.needsDetails())
        : base.measure(row, device, precision, effort);
  }

  private BenchRow onPeer(Entry entry, Workload workload, Peer peer) {
    BenchRow row = new BenchRow(entry, peer.label(), workload.precision());
    row.describe(new BenchmarkResult.Peer(peer.label(), null, null, peer.install()));
    if (!installed.computeIfAbsent(peer, Peer::isInstalled)) {
      row.skip("not installed: " + peer.install());
    }
    tasks.add(
        new Task(
            row,
            round -> {
              Peer.Result result = peer.measure(workload, effort);
              row.describe(
                  new BenchmarkResult.Peer(
                      peer.label(), result.version(), result.settings(), null));
              Verdict verdict =
                  ours.stream()
                      .filter(own -> own.entry.equals(entry))
                      .flatMap(own -> own.verdict().stream())
                      .filter(own -> !own.fingerprint().isEmpty())
                      .min(Comparator.comparing(Verdict::tolerance))
                      .map(result.verdict()::against)
                      .orElse(result.verdict());
              if (!verdict.passed()) {
                throw new Program.Failure(verdict.complaint());
              }
              return new Measurement(result.samples(), verdict, result.details());
            }));
    return row;
  }

  /** Measures everything, and returns the record with the results. */
  public RunRecord run(RunRecord record) {
    Children.endOnShutdown();
    try (Progress progress = Progress.on(err)) {
      if (effort.rounds() == 1) {
        // A slow spell lasts seconds, so the probes get a second chance, at the run's other end.
        tasks.stream()
            .filter(task -> task.isProbe() && task.row.isOpen())
            .forEach(task -> measure(task, 0));
      }
      for (int step = 0; step < effort.rounds() * tasks.size(); step++) {
        Task task = tasks.get(step % tasks.size());
        if (task.row.isOpen()) {
          progress.step(
              task.row.entry.name() + " on " + task.row.backend,
              step,
              (long) effort.rounds() * tasks.size());
          measure(task, step / tasks.size());
        }
      }
      for (int round = effort.rounds(); round < effort.mostForks(); round++) {
        for (Task task : tasks) {
          if (needsMoreForks(task.row)) {
            progress.step(
                "more forks for " + task.row.entry.name() + " on " + task.row.backend, 0, 0);
            measure(task, round);
          }
        }
      }
    }
    return record.withBenchmarks(
        Catalogue.VERSION, results(ours), results(theirs), ProbeRows.rooflines(probes));
  }

  /** Returns the exit status. A peer's failure is not ours, and does not count. */
  public int exitStatus() {
    if (deviceFailed) {
      return ExitStatus.DEVICE_FAILED;
    }
    return results(ours).stream().anyMatch(row -> row.status() == Status.FAIL)
        ? ExitStatus.CHECK_FAILED
        : ExitStatus.DONE;
  }

  /** A ratio to a peer is fairest if both were measured in the same rounds. */
  private boolean needsMoreForks(BenchRow row) {
    if (!row.isOpen() || !ours.contains(row) || !theirs.isEmpty()) {
      return false;
    }
    return base == null ? NoiseRule.isUnsteady(row.result(true)) : base.isUndecided(row);
  }

  private void measure(Task task, int round) {
    try {
      task.row.add(task.round.apply(round));
    } catch (DeviceException | Program.Failure failure) {
      deviceFailed |= failure instanceof DeviceException;
      task.row.fail(String.valueOf(failure.getMessage()));
    } catch (ProgramFailure failure) {
      task.row.fail(Messages.withFlags(String.valueOf(failure.getMessage())));
    } finally {
      Children.waitIfStopping();
    }
  }

  private List<BenchmarkResult> results(List<BenchRow> rows) {
    return rows.stream().map(row -> row.result(effort.forks() > 0)).toList();
  }
}
