package org.fastdecon.cpu.internal;

import org.fastdecon.core.Convolver;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.internal.Contract;
import org.fastdecon.core.internal.Partitions;

/** Chooses how to partition filters. */
final class CpuConvolvers {
  private static final int LEAST_SIZE = 8192;

  /** Beyond this, a longer block no longer makes up for the caches that a transform outgrows. */
  private static final int ROOMY_SIZE = 1 << 19;

  private CpuConvolvers() {}

  static Convolver forThroughput(FilterMatrix filters) {
    long wanted =
        Math.max(
            2L * filters.taps(), Math.min(Math.max(4L * filters.taps(), LEAST_SIZE), ROOMY_SIZE));
    int size = Contract.fftSizeFor(Math.min(wanted, Contract.MAX_FFT_SIZE));
    return new PartitionedConvolver(filters, Math.max(size - filters.taps(), size / 2), size, true);
  }

  static Convolver forLatency(FilterMatrix filters, int block) {
    int longBlock = Partitions.longBlock(filters.taps(), block);
    if (longBlock == block) {
      return uniform(filters, block);
    }
    return new TwoStageConvolver(
        uniform(Partitions.between(filters, 0, 2 * longBlock), block),
        uniform(Partitions.between(filters, 2 * longBlock, filters.taps()), longBlock));
  }

  private static Convolver uniform(FilterMatrix filters, int block) {
    return new PartitionedConvolver(filters, block, Contract.fftSizeFor(2L * block), false);
  }
}
