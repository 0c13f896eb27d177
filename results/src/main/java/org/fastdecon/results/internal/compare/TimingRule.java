package org.fastdecon.results.internal.compare;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.fastdecon.results.internal.run.BenchmarkResult;
import org.fastdecon.results.internal.run.Samples;

/**
 * Tells a change of speed from noise.
 *
 * @param threshold the least relative change that matters
 */
record TimingRule(double threshold) {
  static final double SIGNIFICANCE = 0.01;

  /** The fewest forks on each side that can reach significance. */
  static final int FORKS_NEEDED =
      IntStream.iterate(1, n -> n + 1)
          .filter(n -> RankTest.leastPValue(n, n) <= SIGNIFICANCE)
          .findFirst()
          .orElseThrow();

  /** "Same" needs evidence too: against a change of this many thresholds. */
  private static final double RULED_OUT = 1.5;

  Verdict judge(BenchmarkResult before, BenchmarkResult after) {
    if (isSlower(after, before)) {
      return Verdict.SLOWER;
    }
    if (isSlower(before, after)) {
      return Verdict.FASTER;
    }
    return isNoSlower(after, before) && isNoSlower(before, after)
        ? Verdict.SAME
        : Verdict.TOO_NOISY;
  }

  static boolean hasEnoughForks(BenchmarkResult before, BenchmarkResult after) {
    return RankTest.leastPValue(before.forksS().size(), after.forksS().size()) <= SIGNIFICANCE;
  }

  static boolean hasEnoughSamples(BenchmarkResult before, BenchmarkResult after) {
    return RankTest.leastPValue(before.samplesS().size(), after.samplesS().size()) <= SIGNIFICANCE;
  }

  /**
   * Too few forks could never fail the gate, so their samples stand in, though they are not
   * independent.
   */
  private static List<Double> ranked(BenchmarkResult row, BenchmarkResult other) {
    return hasEnoughForks(row, other) ? row.bestOfEachFork() : row.samplesS();
  }

  /**
   * With dozens of rows, the rank test alone would raise a false alarm in many runs. A busy spell
   * seldom covers every sample, whereas slower code does, so the very best must be slower too.
   */
  private boolean isSlower(BenchmarkResult row, BenchmarkResult reference) {
    return medianExceeds(row, reference)
        && Collections.min(row.samplesS()) > (1 + threshold) * Collections.min(reference.samplesS())
        && RankTest.pValue(ranked(reference, row), ranked(row, reference)) <= SIGNIFICANCE;
  }

  private boolean isNoSlower(BenchmarkResult row, BenchmarkResult reference) {
    List<Double> slowed =
        ranked(reference, row).stream().map(time -> time * (1 + RULED_OUT * threshold)).toList();
    return !medianExceeds(row, reference)
        && RankTest.pValue(ranked(row, reference), slowed) <= SIGNIFICANCE;
  }

  private boolean medianExceeds(BenchmarkResult row, BenchmarkResult reference) {
    return Samples.median(row.samplesS()) > (1 + threshold) * Samples.median(reference.samplesS());
  }
}
