package org.fastdecon.cpu.internal;

import org.fastdecon.core.Convolver;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.internal.Contract;

/** Chooses how to partition filters. */
final class CpuConvolvers {
  private CpuConvolvers() {}

  static Convolver forThroughput(FilterMatrix filters) {
    int taps = Math.min(Math.max(filters.taps(), 4096), Contract.MAX_FFT_SIZE / 2);
    return new PartitionedConvolver(filters, Contract.fftSizeFor(taps));
  }

  static Convolver forLatency(FilterMatrix filters, int blockFrames) {
    return new PartitionedConvolver(filters, blockFrames);
  }
}
