package org.fastdecon.benchmarks.internal.schedule;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.fastdecon.benchmarks.internal.Effort;
import org.fastdecon.benchmarks.internal.Measurement;
import org.fastdecon.benchmarks.internal.catalogue.Catalogue;
import org.fastdecon.benchmarks.internal.catalogue.Catalogue.Entry;
import org.fastdecon.benchmarks.internal.peers.Peer;
import org.fastdecon.benchmarks.internal.process.WholeProcess;
import org.fastdecon.benchmarks.internal.subject.BackendSubject;
import org.fastdecon.benchmarks.internal.subject.ProgramSubject;
import org.fastdecon.benchmarks.internal.subject.Subject;
import org.fastdecon.benchmarks.internal.subject.Target;
import org.fastdecon.benchmarks.internal.subject.Turns;
import org.fastdecon.benchmarks.internal.trial.Detail;
import org.fastdecon.benchmarks.internal.trial.Verdict;
import org.fastdecon.benchmarks.internal.trial.Workload;
import org.fastdecon.benchmarks.internal.workloads.Probe;
import org.fastdecon.core.Backends;
import org.fastdecon.core.BadInputException;
import org.fastdecon.core.Device;
import org.fastdecon.core.DeviceException;
import org.fastdecon.core.Precision;
import org.fastdecon.external.internal.ExternalDevice;
import org.fastdecon.external.internal.process.Child;
import org.fastdecon.external.internal.process.ProgramFailure;
import org.fastdecon.results.internal.compare.NoiseRule;
import org.fastdecon.results.internal.run.BenchmarkResult;
import org.fastdecon.results.internal.run.RunRecord;
import org.jspecify.annotations.Nullable;

/**
 * Measures rows in rounds: every row once, and then every row again. A busy spell on the machine so
 * spoils one fork of many rows rather than all forks of one. Further rounds go to the rows that are
 * still too noisy for a verdict.
 */
public final class Schedule {
  /**
   * Is told what is measured next, and how many of all the steps are done; 0 of 0 if that is not
   * known.
   */
  public interface Listener {
    void step(String label, long done, long total);
  }

  private final Effort effort;
  private final List<Peer> peers;
  private final @Nullable Base base;
  private final UnaryOperator<String> wording;
  private final List<BenchRow> rows = new ArrayList<>();
  private final List<BenchRow> ours = new ArrayList<>();
  private final List<BenchRow> theirs = new ArrayList<>();
  private final List<ProbeRows> probes = new ArrayList<>();

  /** The base's row beside each of ours. */
  private final Map<BenchRow, BenchRow> twins = new LinkedHashMap<>();

  /** Finding out whether a peer is installed starts a program, so it is done once. */
  private final Map<Peer, Optional<String>> absences = new HashMap<>();

  private boolean deviceFailed;

  /** Takes a way to put a failure's reason into the user's terms. */
  public Schedule(
      Effort effort, List<Peer> peers, @Nullable Base base, UnaryOperator<String> wording) {
    this.effort = effort;
    this.peers = peers;
    this.base = base;
    this.wording = wording;
  }

  /** Adds the rows. With {@code headlineOnly}, a device runs each workload in one precision. */
  public void plan(List<Entry> entries, List<Target> targets, boolean headlineOnly) {
    Set<Target> withRoofline = new LinkedHashSet<>();
    for (Entry entry : entries) {
      Workload workload = entry.workload();
      Precision headline = workload.precision();
      List<Target> chosen =
          targets.stream()
              .filter(target -> workload.suits(target.precision()))
              .filter(target -> !entry.gpuOnly() || target.device().kind() == Device.Kind.GPU)
              .filter(target -> workload.usesBackend() || target.device().id().equals("cpu"))
              .filter(
                  target ->
                      !headlineOnly
                          || target.precision() == headline
                          || !targets.contains(new Target(target.device(), headline)))
              .toList();
      int before = ours.size();
      if (workload instanceof WholeProcess process) {
        addProcess(entry, process, targets);
      } else {
        chosen.forEach(target -> addOurs(entry, subject(target), target.precision()));
      }
      if (ours.size() > before) {
        // Only like precisions are compared, so the peers follow ours if the usual one was left
        // out.
        boolean usual =
            workload.isWholeProcess()
                || chosen.stream().anyMatch(target -> target.precision() == headline);
        addPeers(entry, workload.in(usual ? headline : chosen.get(0).precision()));
      }
      if (workload.cost(headline).isPresent()) {
        withRoofline.addAll(chosen);
      }
    }
    // A roofline has no part in the verdict against a base.
    withRoofline.stream()
        .filter(target -> base == null && !target.isExternal())
        .forEach(this::addRoofline);
  }

  private static Subject subject(Target target) {
    return target.device() instanceof ExternalDevice program
        ? new ProgramSubject(program)
        : new BackendSubject(target.device().id(), target.device(), null);
  }

  /**
   * A command opens its own backend, and so has one row for all. Of the users' programs, those from
   * file to file compete.
   */
  private void addProcess(Entry entry, WholeProcess process, List<Target> targets) {
    if (!targets.stream().allMatch(Target::isExternal)) {
      addOurs(
          entry,
          new BackendSubject(process.backend(), Backends.device("cpu"), null),
          process.precision());
    }
    targets.stream()
        .filter(
            target ->
                target.device() instanceof ExternalDevice program && program.command().isWav())
        .forEach(target -> addOurs(entry, subject(target), target.precision()));
  }

  private void addOurs(Entry entry, Subject subject, Precision precision) {
    BenchRow row = row(entry, subject, precision);
    rows.add(row);
    ours.add(row);
    if (base != null) {
      twins.put(row, row(entry, base.of(subject), precision));
    }
  }

  private void addPeers(Entry entry, Workload rival) {
    for (Peer peer : peers) {
      Stream.of(rival, entry.workload())
          .filter(peer::takes)
          .findFirst()
          .ifPresent(
              workload -> {
                BenchRow row =
                    new BenchRow(
                        new Entry(
                            entry.name(), workload, entry.sweep(), entry.size(), entry.gpuOnly()),
                        peer,
                        workload.precision());
                absences
                    .computeIfAbsent(peer, any -> peer.reasonToSkip(workload, row.precision))
                    .ifPresent(row::skip);
                rows.add(row);
                theirs.add(row);
              });
    }
  }

  private void addRoofline(Target target) {
    Device device = target.device();
    Function<Probe, BenchRow> add =
        probe -> {
          BenchRow row = row(new Entry(probe.name(), probe), subject(target), target.precision());
          rows.add(row);
          return row;
        };
    probes.add(
        new ProbeRows(
            add.apply(Probe.BANDWIDTH),
            add.apply(Probe.arithmeticOf(device)),
            device.kind() == Device.Kind.GPU && !device.isIntegrated()
                ? add.apply(Probe.BUS)
                : null));
  }

  private static BenchRow row(Entry entry, Subject subject, Precision precision) {
    BenchRow row = new BenchRow(entry, subject, precision);
    subject.reasonToSkip(entry.workload(), precision).ifPresent(row::skip);
    return row;
  }

  public boolean hasRows() {
    return !ours.isEmpty();
  }

  /** Measures everything, and returns the record with the results. */
  public RunRecord run(RunRecord record, Listener listener) {
    if (effort.rounds() == 1) {
      // A slow spell lasts seconds, so the probes get a second chance, at the run's other end.
      rows.stream().filter(row -> row.entry.workload() instanceof Probe).forEach(this::measure);
    }
    int steps = effort.rounds() * rows.size();
    for (int step = 0; step < steps; step++) {
      BenchRow row = rows.get(step % rows.size());
      listener.step(label(row), step, steps);
      measure(row);
    }
    for (int round = effort.rounds(); round < effort.mostForks(); round++) {
      for (BenchRow row : ours) {
        if (needsMoreForks(row)) {
          listener.step("more forks for " + label(row), 0, 0);
          measure(row);
        }
      }
    }
    return record.withBenchmarks(
        Catalogue.VERSION, results(ours), results(theirs), ProbeRows.rooflines(probes));
  }

  /** Returns the base's record, given the one that {@link #run} has returned. */
  public RunRecord baseRecord(RunRecord next) {
    return requireNonNull(base)
        .beside(next)
        .withBenchmarks(
            baseWorkloadsVersion(),
            results(twins.values().stream().filter(BenchRow::hasOutcome).toList()),
            List.of(),
            List.of());
  }

  /** Tells whether a row has failed through its device. */
  public boolean deviceFailed() {
    return deviceFailed;
  }

  private static String label(BenchRow row) {
    return row.entry.name() + " on " + row.subject.id();
  }

  private int baseWorkloadsVersion() {
    return twins.values().stream()
        .flatMap(twin -> twin.found(Detail.WORKLOADS_VERSION).stream())
        .findAny()
        .map(Double::intValue)
        .orElse(Catalogue.VERSION);
  }

  /** A ratio to a peer is fairest if both were measured in the same rounds. */
  private boolean needsMoreForks(BenchRow row) {
    if (!row.isOpen() || !theirs.isEmpty()) {
      return false;
    }
    BenchRow twin = twins.get(row);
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
    BenchRow twin = twins.get(row);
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
  private Verdict againstOurs(BenchRow peer, Verdict own) {
    return ours.stream()
        .filter(row -> row.entry.name().equals(peer.entry.name()))
        .flatMap(row -> row.verdict().stream())
        .filter(verdict -> !verdict.fingerprint().isEmpty())
        .min(Comparator.comparing(Verdict::tolerance))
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
