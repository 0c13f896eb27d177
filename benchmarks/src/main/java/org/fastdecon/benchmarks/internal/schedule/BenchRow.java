package org.fastdecon.benchmarks.internal.schedule;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.fastdecon.benchmarks.internal.Catalogue.Entry;
import org.fastdecon.benchmarks.internal.Effort;
import org.fastdecon.benchmarks.internal.Measurement;
import org.fastdecon.benchmarks.internal.peers.Peer;
import org.fastdecon.benchmarks.internal.subject.Round;
import org.fastdecon.benchmarks.internal.subject.Subject;
import org.fastdecon.benchmarks.internal.trial.Detail;
import org.fastdecon.benchmarks.internal.trial.OutputCheck;
import org.fastdecon.benchmarks.internal.trial.Workload;
import org.fastdecon.benchmarks.internal.workloads.Probe;
import org.fastdecon.core.Precision;
import org.fastdecon.results.internal.run.BenchmarkResult;
import org.fastdecon.results.internal.run.BenchmarkResult.Phases;
import org.fastdecon.results.internal.run.Samples;
import org.fastdecon.results.internal.run.Status;
import org.jspecify.annotations.Nullable;

/** A workload on a subject, gathering its rounds until one of them fails. */
final class BenchRow {
  final Entry entry;
  final Subject subject;
  final Precision precision;

  private final BenchmarkResult.Builder builder;
  private final List<List<Double>> rounds = new ArrayList<>();
  private final Map<Detail, Double> details = new EnumMap<>(Detail.class);
  private String settings = "";
  private @Nullable OutputCheck verdict;
  private @Nullable BenchmarkResult ended;

  BenchRow(Entry entry, Subject subject, Precision precision) {
    this.entry = entry;
    this.subject = subject;
    this.precision = precision;
    this.builder = BenchmarkResult.of(entry.name(), subject.id(), precision);
    entry
        .workload()
        .cost(precision)
        .filter(cost -> cost.bytes() > 0 && cost.operations() > 0)
        .ifPresent(cost -> builder.work(cost.bytes(), cost.operations(), cost.busBytes()));
    if (entry.sweep() != null) {
      builder.sweep(entry.sweep(), entry.size(), entry.sweep().replaceFirst(".*-", ""));
    }
    if (subject instanceof Peer peer) {
      builder.peer(new BenchmarkResult.Peer(peer.id(), null, null, peer.install()));
    }
  }

  /** Returns the row's next round. */
  Round round(Effort effort) {
    Workload workload = entry.workload();
    Effort suited =
        workload == Probe.BANDWIDTH || workload == Probe.BUS ? effort.inSingleRuns() : effort;
    return new Round(entry.name(), workload, precision, suited, needsDetails(), settings);
  }

  Optional<Double> found(Detail detail) {
    return Optional.ofNullable(details.get(detail));
  }

  boolean isSkipped() {
    return ended != null && ended.status() == Status.SKIP;
  }

  boolean isOpen() {
    return ended == null;
  }

  boolean isTimed() {
    return isOpen() && !rounds.isEmpty();
  }

  boolean hasOutcome() {
    return !isOpen() || !rounds.isEmpty();
  }

  Optional<OutputCheck> verdict() {
    return Optional.ofNullable(verdict);
  }

  /** Adds a round, and fails the row if the verdict on its output is bad. */
  void add(Measurement measurement, OutputCheck judged) {
    if (subject instanceof Peer peer) {
      settings = measurement.settings();
      builder.peer(new BenchmarkResult.Peer(peer.id(), measurement.version(), settings, null));
    }
    if (!judged.passed()) {
      fail(judged.complaint());
      return;
    }
    rounds.add(measurement.samples());
    verdict = measurement.verdict();
    Map<Detail, Double> more = measurement.details();
    more.forEach(details::putIfAbsent);
    Optional.ofNullable(more.get(Detail.WORST_BLOCK))
        .filter(seconds -> seconds > 0)
        .ifPresent(builder::worstBlock);
    Optional.ofNullable(more.get(Detail.PEAK_MEMORY)).ifPresent(builder::peakMemory);
  }

  /** The first round finds the details. Those that are gated are needed from every fork. */
  boolean needsDetails() {
    return rounds.isEmpty()
        || details.containsKey(Detail.WORST_BLOCK)
        || details.containsKey(Detail.PEAK_MEMORY);
  }

  /**
   * Ends the row. One that nobody has asked for, and that is too large for the machine, is only
   * skipped.
   */
  void fail(String reason) {
    Optional<String> need = Shortage.explain(reason, entry.workload(), precision);
    if (need.isPresent() && entry.gpuOnly()) {
      skip(need.get());
    } else {
      ended = builder.failed(need.orElse(reason));
    }
  }

  void skip(String reason) {
    ended = builder.skipped(reason);
  }

  /** Returns the row. Samples from the shared JVM belong to no fork, and each stands alone. */
  BenchmarkResult result(boolean forked) {
    if (ended != null) {
      return ended;
    }
    if (rounds.isEmpty()) {
      return builder.skipped("no time was left");
    }
    List<List<Double>> groups = forked ? rounds : rounds.get(0).stream().map(List::of).toList();
    found(Detail.FIRST_RUN).ifPresent(first -> builder.phases(phases(first)));
    if (details.containsKey(Detail.DEADLINE)) {
      builder.paced(paced());
    }
    return builder.timed(groups);
  }

  /**
   * The stages are timed apart from the samples, when the machine may be faster or slower. So that
   * the figures agree, the row's own time stands for the stages that it covers, and only the copies
   * are added to it. Noise only adds to a time, so no stage counts with more than the whole.
   */
  private Phases phases(double firstRun) {
    double build = Math.max(0, firstRun - Samples.median(rounds.get(0)));
    double median = Samples.median(rounds.stream().flatMap(List::stream).toList());
    boolean onDevice = entry.workload().startsOnDevice();
    double copies =
        onDevice ? found(Detail.UPLOAD).orElse(0.0) + found(Detail.DOWNLOAD).orElse(0.0) : 0;
    double whole = median + copies;

    return new Phases(
        build,
        atMost(Detail.UPLOAD, whole),
        onDevice ? Double.valueOf(median) : atMost(Detail.KERNEL, whole),
        atMost(Detail.DOWNLOAD, whole),
        details.containsKey(Detail.KERNEL) ? whole : null,
        atMost(Detail.DEVICE, median),
        details.get(Detail.EVENT_CLOCK_RATIO));
  }

  private @Nullable Double atMost(Detail stage, double most) {
    return found(stage).map(seconds -> Math.min(seconds, most)).orElse(null);
  }

  private BenchmarkResult.Paced paced() {
    return new BenchmarkResult.Paced(
        details.containsKey(Detail.CHANNELS) ? (int) detail(Detail.CHANNELS) : null,
        detail(Detail.DEADLINE),
        (long) detail(Detail.BLOCKS),
        (long) detail(Detail.MISSED_BLOCKS),
        detail(Detail.MEDIAN_RESPONSE),
        detail(Detail.P99_RESPONSE),
        detail(Detail.WORST_RESPONSE),
        found(Detail.STALLED_BLOCKS).map(Double::longValue).orElse(null));
  }

  private double detail(Detail name) {
    return Objects.requireNonNull(details.get(name));
  }
}
