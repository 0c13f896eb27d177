package org.fastdecon.cpu.internal;

import org.fastdecon.core.Convolver;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.Matrix;
import org.fastdecon.core.Precision;
import org.fastdecon.core.spi.Contract;
import org.fastdecon.core.spi.NonUniformStream;
import org.fastdecon.core.spi.Segment;
import org.fastdecon.core.spi.StreamHelpers;
import org.fastdecon.core.spi.UniformConvolver;

/** Chooses how to partition filters. */
final class CpuConvolvers {
  private static final int LEAST_SIZE = 8192;

  /** Beyond this, a longer block no longer makes up for the caches that a transform outgrows. */
  private static final int ROOMY_SIZE = 1 << 19;

  /** Starting a loop over the bins costs as much as so many of them. */
  private static final int BINS_PER_CALL = 16;

  private CpuConvolvers() {}

  static Convolver forThroughput(FilterMatrix filters) {
    long wanted =
        Math.max(
            2L * filters.taps(), Math.min(Math.max(4L * filters.taps(), LEAST_SIZE), ROOMY_SIZE));
    int size = Contract.fftSizeFor(Math.min(wanted, Contract.MAX_FFT_SIZE));
    return new UniformConvolver(
        new PartitionedConvolver(filters, Math.max(size - filters.taps(), size / 2), size));
  }

  static Convolver forLatency(FilterMatrix filters, int block, StreamHelpers helpers) {
    return new NonUniformStream(
        Segment.cheapest(filters.taps(), block, segment -> cost(filters, segment)),
        segment ->
            new PartitionedConvolver(
                segment.of(filters, 0, filters.outputs()),
                segment.block(),
                Contract.fftSizeFor(2L * segment.block())),
        Precision.DOUBLE,
        helpers);
  }

  /** Counts in products of a bin, of which a transform costs about one for each bin and stage. */
  private static double cost(Matrix filters, Segment segment) {
    int bins = Contract.fftSizeFor(2L * segment.block()) / 2;
    double transforms =
        (double) (filters.inputs() + filters.outputs()) * Integer.numberOfTrailingZeros(2 * bins);
    return (bins + BINS_PER_CALL) * (transforms + (double) filters.paths() * segment.partitions());
  }
}
