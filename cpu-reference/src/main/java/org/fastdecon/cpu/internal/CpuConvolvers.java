package org.fastdecon.cpu.internal;

import org.fastdecon.core.Convolver;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.internal.Contract;

/** Chooses how to partition filters. */
final class CpuConvolvers {
  private static final int LEAST_SIZE = 8192;

  /** Beyond this, a longer block no longer makes up for the caches that a transform outgrows. */
  private static final int ROOMY_SIZE = 1 << 19;

  /** Handing a shorter block to another thread costs more than computing it. */
  private static final int LEAST_LONG_BLOCK = 1024;

  private CpuConvolvers() {}

  static Convolver forThroughput(FilterMatrix filters) {
    long wanted =
        Math.max(
            2L * filters.taps(), Math.min(Math.max(4L * filters.taps(), LEAST_SIZE), ROOMY_SIZE));
    int size = Contract.fftSizeFor(Math.min(wanted, Contract.MAX_FFT_SIZE));
    return new PartitionedConvolver(filters, Math.max(size - filters.taps(), size / 2), size, true);
  }

  /**
   * The two stages have about equal work when the long block is the geometric mean of block and
   * taps.
   */
  static Convolver forLatency(FilterMatrix filters, int block) {
    int longBlock = block * Integer.highestOneBit((int) Math.sqrt((double) filters.taps() / block));
    if (longBlock < Math.max(4L * block, LEAST_LONG_BLOCK)) {
      return uniform(filters, 0, filters.taps(), block);
    }
    return new TwoStageConvolver(
        uniform(filters, 0, 2 * longBlock, block),
        uniform(filters, 2 * longBlock, filters.taps(), longBlock));
  }

  private static Convolver uniform(FilterMatrix filters, int from, int to, int block) {
    FilterMatrix part =
        FilterMatrix.generate(
            filters.outputs(),
            filters.inputs(),
            to - from,
            (output, input, taps) -> filters.view(output, input).get(from, taps));
    return new PartitionedConvolver(part, block, Contract.fftSizeFor(2L * block), false);
  }
}
