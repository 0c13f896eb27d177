package org.fastdecon.benchmarks.internal.schedule;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fastdecon.benchmarks.internal.Catalogue.Entry;
import org.fastdecon.benchmarks.internal.peers.Peer;
import org.fastdecon.benchmarks.internal.subject.BackendSubject;
import org.fastdecon.benchmarks.internal.subject.ProgramSubject;
import org.fastdecon.benchmarks.internal.subject.Subject;
import org.fastdecon.benchmarks.internal.subject.TimedDevice;
import org.fastdecon.benchmarks.internal.trial.Workload;
import org.fastdecon.benchmarks.internal.workloads.Probe;
import org.fastdecon.benchmarks.internal.workloads.WholeProcess;
import org.fastdecon.core.Backends;
import org.fastdecon.core.Device;
import org.fastdecon.core.Precision;
import org.fastdecon.external.internal.ExternalDevice;
import org.jspecify.annotations.Nullable;

/** The rows of a run: which subject gets which workload. */
public final class Plan {
  /** Ours, the peers' and the probes', in the order in which they are measured. */
  final List<BenchRow> rows = new ArrayList<>();

  final List<BenchRow> ours = new ArrayList<>();
  final List<BenchRow> theirs = new ArrayList<>();
  final List<ProbeRows> probes = new ArrayList<>();
  final @Nullable Base base;

  /** The base's row beside each of ours. */
  final Map<BenchRow, BenchRow> twins = new LinkedHashMap<>();

  private final List<Peer> peers;

  /** Finding out whether a peer is installed starts a program, so it is done once. */
  private final Map<Peer, Optional<String>> absences = new HashMap<>();

  public Plan(List<Peer> peers, @Nullable Base base) {
    this.peers = peers;
    this.base = base;
  }

  /** Adds the rows. With {@code headlineOnly}, a device runs each workload in one precision. */
  public void add(List<Entry> entries, List<TimedDevice> targets, boolean headlineOnly) {
    Set<TimedDevice> withRoofline = new LinkedHashSet<>();
    for (Entry entry : entries) {
      Workload workload = entry.workload();
      Precision headline = workload.precision();
      List<TimedDevice> chosen =
          targets.stream()
              .filter(target -> workload.suits(target.precision()))
              .filter(target -> !entry.gpuOnly() || target.device().kind() == Device.Kind.GPU)
              .filter(target -> workload.usesBackend() || target.device().id().equals("cpu"))
              .filter(
                  target ->
                      !headlineOnly
                          || target.precision() == headline
                          || !targets.contains(new TimedDevice(target.device(), headline)))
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

  private static Subject subject(TimedDevice target) {
    return target.device() instanceof ExternalDevice program
        ? new ProgramSubject(program)
        : new BackendSubject(target.device().id(), target.device(), null);
  }

  /**
   * A command opens its own backend, and so has one row for all. Of the users' programs, those from
   * file to file compete.
   */
  private void addProcess(Entry entry, WholeProcess process, List<TimedDevice> targets) {
    if (!targets.stream().allMatch(TimedDevice::isExternal)) {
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

  private void addRoofline(TimedDevice target) {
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
}
