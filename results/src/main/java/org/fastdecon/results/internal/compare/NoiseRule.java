package org.fastdecon.results.internal.compare;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.fastdecon.core.spi.Require;
import org.fastdecon.results.internal.run.BenchmarkResult;
import org.fastdecon.results.internal.run.Samples;
import org.jspecify.annotations.Nullable;

/**
 * Tells a change in a benchmark's figures from noise.
 *
 * @param threshold the least relative change that matters
 * @param paired whether fork i of the base took turns with fork i of the new build
 */
public record NoiseRule(double threshold, boolean paired) {
  /** The threshold unless the user gives another. */
  public static final double DEFAULT_PERCENT = 20;

  static final String FEW_FORKS = "few forks";
  static final String TOO_FEW_SAMPLES = "too few samples";

  /** "Same" needs evidence too: against a growth of this many thresholds. */
  private static final double RULED_OUT = 1.5;

  /** The slowest of thousands of blocks varies far more than their sum, so it has to double. */
  private static final double WORST_BLOCK_THRESHOLD = 1;

  public NoiseRule {
    Require.that(
        threshold > 0 && Double.isFinite(threshold),
        "the threshold must be a percentage above 0, not %s",
        100 * threshold);
  }

  /** Tells whether more forks are needed for a verdict on some figure of two timed rows. */
  public boolean isUndecided(BenchmarkResult before, BenchmarkResult after) {
    return judge(before, after).stream().anyMatch(change -> change.verdict() == Verdict.TOO_NOISY);
  }

  /**
   * Tells whether a timed row needs more forks before it can serve in a later comparison: held
   * against its like, it could not yet rule out a growth of one threshold.
   */
  public static boolean isUnsteady(BenchmarkResult row) {
    return new NoiseRule(DEFAULT_PERCENT / 100 / RULED_OUT, false).isUndecided(row, row);
  }

  /** Judges the time of two timed rows, and each other figure that the base has. */
  List<Change> judge(BenchmarkResult before, BenchmarkResult after) {
    List<Change> changes = new ArrayList<>(List.of(time(before, after)));
    if (!before.worstBlocks().isEmpty()) {
      NoiseRule wider = new NoiseRule(Math.max(threshold, WORST_BLOCK_THRESHOLD), paired);
      changes.add(
          wider.detail(after, Metric.WORST_BLOCK, before.worstBlocks(), after.worstBlocks()));
    }
    if (!before.peakMemories().isEmpty()) {
      changes.add(detail(after, Metric.PEAK_MEMORY, before.peakMemories(), after.peakMemories()));
    }
    return changes;
  }

  private Change time(BenchmarkResult before, BenchmarkResult after) {
    boolean byForks = areEnough(before.forksS(), after.forksS());
    // Too few forks could never fail the gate, so their samples stand in.
    List<Double> base = byForks ? before.bestOfEachFork() : before.samplesS();
    List<Double> next = byForks ? after.bestOfEachFork() : after.samplesS();
    if (!areEnough(base, next)) {
      return time(before, after, Verdict.TOO_NOISY, null, TOO_FEW_SAMPLES);
    }
    String note = byForks ? "" : FEW_FORKS;
    if (paired && lengths(before).equals(lengths(after))) {
      Ratio ratio = Ratio.ofPairs(byForks ? ratiosOfForks(before, after) : ratios(base, next));
      return time(before, after, verdict(ratio), ratio, note);
    }
    Ratio ratio = Ratio.of(base, next);
    return time(before, after, confirmed(verdict(ratio), base, next), ratio, note);
  }

  private static Change time(
      BenchmarkResult before,
      BenchmarkResult after,
      Verdict verdict,
      @Nullable Ratio ratio,
      String note) {
    return new Change(
        after.key(), Metric.TIME, verdict, before.seconds(), after.seconds(), ratio, note);
  }

  /** Judges a figure that each fork measures once, and of which old records hold a single value. */
  private Change detail(BenchmarkResult row, Metric figure, List<Double> base, List<Double> next) {
    double was = Samples.median(base);
    if (next.isEmpty()) {
      return new Change(
          row.key(), figure, Verdict.NOT_COMPARED, was, null, null, BenchmarkChanges.ABSENT);
    }
    double is = Samples.median(next);
    Ratio ratio = areEnough(base, next) ? Ratio.of(base, next) : Ratio.exactly(is / was);
    Verdict verdict = confirmed(verdict(ratio), base, next);
    return new Change(
        row.key(),
        figure,
        figure == Metric.PEAK_MEMORY ? verdict.ofSize() : verdict,
        was,
        is,
        ratio,
        areEnough(base, next) ? "" : FEW_FORKS);
  }

  private Verdict verdict(Ratio ratio) {
    if (ratio.estimate() > 1 + threshold) {
      return ratio.low() > 1 ? Verdict.SLOWER : Verdict.TOO_NOISY;
    }
    if (ratio.estimate() < 1 / (1 + threshold) && ratio.high() < 1) {
      return Verdict.FASTER;
    }
    return ratio.high() < 1 + RULED_OUT * threshold ? Verdict.SAME : Verdict.TOO_NOISY;
  }

  /**
   * Withdraws "slower" if the best values are close. A busy spell can slow most forks of a run and
   * yet spare one, whereas slower code spares none.
   */
  private Verdict confirmed(Verdict verdict, List<Double> base, List<Double> next) {
    boolean oneWasSpared = Collections.min(next) < (1 + threshold / 2) * Collections.min(base);
    return verdict == Verdict.SLOWER && oneWasSpared ? Verdict.TOO_NOISY : verdict;
  }

  /** Returns, for each pair of forks, the median ratio of two samples that followed each other. */
  private static List<Double> ratiosOfForks(BenchmarkResult before, BenchmarkResult after) {
    return IntStream.range(0, before.forksS().size())
        .mapToObj(fork -> ratios(before.forksS().get(fork), after.forksS().get(fork)))
        .map(Samples::median)
        .toList();
  }

  private static List<Double> ratios(List<Double> base, List<Double> next) {
    return IntStream.range(0, base.size()).mapToObj(at -> next.get(at) / base.get(at)).toList();
  }

  private static List<Integer> lengths(BenchmarkResult row) {
    return row.forksS().stream().map(List::size).toList();
  }

  private static boolean areEnough(List<?> base, List<?> next) {
    return Math.min(base.size(), next.size()) >= Ratio.VALUES_NEEDED;
  }
}
