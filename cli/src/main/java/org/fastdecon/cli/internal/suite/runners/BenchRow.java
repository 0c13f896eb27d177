package org.fastdecon.cli.internal.suite.runners;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.fastdecon.benchmarks.internal.Measurement;
import org.fastdecon.benchmarks.internal.catalogue.Catalogue.Entry;
import org.fastdecon.benchmarks.internal.trial.Detail;
import org.fastdecon.benchmarks.internal.trial.Verdict;
import org.fastdecon.core.Precision;
import org.fastdecon.results.internal.run.BenchmarkResult;
import org.fastdecon.results.internal.run.BenchmarkResult.Phases;
import org.fastdecon.results.internal.run.Samples;
import org.jspecify.annotations.Nullable;

/** A workload on a device or a peer, gathering its rounds until one of them fails. */
final class BenchRow {
  final Entry entry;
  final String backend;
  final Precision precision;

  private final BenchmarkResult.Builder builder;
  private final List<List<Double>> rounds = new ArrayList<>();
  private final Map<Detail, Double> details = new EnumMap<>(Detail.class);
  private @Nullable Verdict verdict;
  private @Nullable BenchmarkResult ended;

  BenchRow(Entry entry, String backend, Precision precision) {
    this.entry = entry;
    this.backend = backend;
    this.precision = precision;
    this.builder = BenchmarkResult.of(entry.name(), backend, precision);
    entry
        .workload()
        .cost(precision)
        .filter(cost -> cost.bytes() > 0 && cost.operations() > 0)
        .ifPresent(cost -> builder.work(cost.bytes(), cost.operations()));
    if (entry.sweep() != null) {
      builder.sweep(entry.sweep(), entry.size(), entry.sweep().replaceFirst(".*-", ""));
    }
  }

  boolean isOpen() {
    return ended == null;
  }

  boolean hasOutcome() {
    return !isOpen() || !rounds.isEmpty();
  }

  Optional<Verdict> verdict() {
    return Optional.ofNullable(verdict);
  }

  void add(Measurement measurement) {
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

  void describe(BenchmarkResult.Peer peer) {
    builder.peer(peer);
  }

  void fail(String reason) {
    ended = builder.failed(reason);
  }

  void skip(String reason) {
    ended = builder.skipped(reason);
  }

  /** Returns the row. Samples from the shared JVM belong to no fork, and each stands alone. */
  BenchmarkResult result(boolean forked) {
    if (ended != null) {
      return ended;
    }
    List<List<Double>> groups = forked ? rounds : rounds.get(0).stream().map(List::of).toList();
    Double first = details.get(Detail.FIRST_RUN);
    if (first != null) {
      double build = Math.max(0, first - Samples.median(rounds.get(0)));
      builder.phases(
          new Phases(
              build,
              details.get(Detail.UPLOAD),
              details.get(Detail.KERNEL),
              details.get(Detail.DOWNLOAD),
              details.get(Detail.END_TO_END),
              details.get(Detail.DEVICE),
              details.get(Detail.EVENT_CLOCK_RATIO)));
    }
    if (details.containsKey(Detail.DEADLINE)) {
      builder.paced(paced());
    }
    return builder.timed(groups);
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
        null);
  }

  private double detail(Detail name) {
    return Objects.requireNonNull(details.get(name));
  }
}
