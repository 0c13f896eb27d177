package org.fastdecon.benchmarks.internal.paced;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.fastdecon.benchmarks.internal.trial.Detail;

/**
 * How one pass of a paced stream fared. A block's response time runs from its arrival to its
 * result.
 */
final class Pacing {
  private final double period;
  private final double[] responses;

  /** Takes the seconds between two blocks, and those at which each was done. */
  Pacing(double period, double[] ends) {
    this.period = period;
    this.responses =
        IntStream.range(0, ends.length).mapToDouble(at -> ends[at] - at * period).toArray();
  }

  /**
   * Returns the pass that there would have been without the machine's stalls. Those strike another
   * block each time, whereas a convolver is slow at the same ones. So each block takes the least
   * that it took in any pass, and still holds up those behind it.
   */
  static Pacing withoutStalls(List<Pacing> passes) {
    Pacing first = passes.get(0);
    double[] ends = new double[first.blocks()];
    for (int index = 0; index < ends.length; index++) {
      int block = index;
      double start = Math.max(block * first.period, block == 0 ? 0 : ends[block - 1]);
      ends[block] =
          start + passes.stream().mapToDouble(pass -> pass.busy(block)).min().orElseThrow();
    }
    return new Pacing(first.period, ends);
  }

  /** Returns a block's response time without its wait for the block before. */
  private double busy(int block) {
    return responses[block] - (block == 0 ? 0 : Math.max(0, responses[block - 1] - period));
  }

  int blocks() {
    return responses.length;
  }

  long missed() {
    return Arrays.stream(responses).filter(response -> response > period).count();
  }

  /** Takes the number of blocks that would have been late on a machine without stalls too. */
  Map<Detail, Double> details(long tooSlow) {
    return new EnumMap<>(
        Map.of(
            Detail.DEADLINE,
            period,
            Detail.BLOCKS,
            (double) blocks(),
            Detail.MISSED_BLOCKS,
            (double) missed(),
            Detail.STALLED_BLOCKS,
            (double) Math.max(0, missed() - tooSlow),
            Detail.MEDIAN_RESPONSE,
            percentile(50),
            Detail.P99_RESPONSE,
            percentile(99),
            Detail.WORST_RESPONSE,
            percentile(100)));
  }

  /** Returns the least time that this share of the blocks did not exceed. */
  private double percentile(long percent) {
    return Arrays.stream(responses).sorted().toArray()[(int) ((percent * blocks() + 99) / 100) - 1];
  }
}
