package org.fastdecon.simd.internal.convolve;

import java.util.Comparator;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.fastdecon.core.Convolver;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.Matrix;
import org.fastdecon.core.spi.BlockFilter;
import org.fastdecon.core.spi.Contract;
import org.fastdecon.core.spi.NonUniformStream;
import org.fastdecon.core.spi.Segment;
import org.fastdecon.core.spi.StreamHelpers;
import org.fastdecon.core.spi.UniformConvolver;
import org.fastdecon.simd.internal.fft.ConvolutionFft;
import org.fastdecon.simd.internal.vector.Kernels;
import org.fastdecon.simd.internal.vector.WarmUp;

/** Makes the convolvers of one backend, with the partitions that cost least. */
public final class SimdConvolvers implements AutoCloseable {
  private static final int LEAST_OFFLINE_SIZE = 1 << 12;
  private static final int MOST_OFFLINE_SIZE = 1 << 20;

  /** A stream's transform may hold up to so many times the least that its block needs. */
  private static final int MOST_STRETCH = 8;

  /** Filters of so many taps in all have spectra that stay near the core. */
  private static final double CACHED_TAPS = 50_000;

  /** A product whose filter comes from memory takes so many times as long. */
  private static final double UNCACHED_PRODUCT = 3.5;

  /**
   * An off-line block has about so many samples of all channels, to outweigh waking the threads.
   */
  private static final int OFFLINE_SAMPLES = 1 << 20;

  /** Twice the memory makes each operation about a sixteenth slower. */
  private static final double CACHE_EXPONENT = 0.09;

  private final Kernels kernels;
  private final StreamHelpers helpers = StreamHelpers.forSpareCores();
  private final Map<Integer, ConvolutionFft> transforms = new ConcurrentHashMap<>();

  public SimdConvolvers(Kernels kernels) {
    this.kernels = kernels;
  }

  public Convolver forThroughput(FilterMatrix filters) {
    WarmUp.CONVOLUTION.begin(kernels);
    int taps = filters.taps();
    Partitions whole =
        sizes(LEAST_OFFLINE_SIZE, MOST_OFFLINE_SIZE)
            .mapToObj(
                size -> new Partitions(new Segment(Math.max(size / 2, size - taps), 0, taps), size))
            .min(Comparator.comparingDouble(each -> offlineCost(filters, each)))
            .orElseThrow();
    long samples = (long) whole.size() * Math.max(filters.inputs(), filters.outputs());
    return new UniformConvolver(
        filter(filters, whole, (int) Math.max(2, OFFLINE_SAMPLES / samples)));
  }

  /** Returns the cost of a frame. A long transform needs less work, but leaves the caches. */
  private static double offlineCost(Matrix filters, Partitions whole) {
    int spectra = filters.paths() + 2 * (filters.inputs() + filters.outputs());
    return whole.cost(filters, 1)
        / whole.hop()
        * Math.pow((double) spectra * whole.size(), CACHE_EXPONENT);
  }

  public Convolver forLatency(FilterMatrix filters, int block) {
    WarmUp.CONVOLUTION.begin(kernels);
    return new NonUniformStream(
        Segment.cheapest(
            filters.taps(), block, segment -> streamCost(filters, cut(filters, segment))),
        segment -> filter(filters, cut(filters, segment), 1),
        kernels.precision(),
        helpers);
  }

  private Partitions cut(FilterMatrix filters, Segment segment) {
    int least =
        Math.max(
            ConvolutionFft.leastSize(kernels),
            Contract.fftSizeFor(
                (long) segment.block() + Math.min(segment.block(), segment.taps())));
    return sizes(least, Math.min(MOST_STRETCH * least, Contract.MAX_FFT_SIZE))
        .mapToObj(size -> new Partitions(segment, size))
        .min(Comparator.comparingDouble(each -> streamCost(filters, each)))
        .orElseThrow();
  }

  private static double streamCost(FilterMatrix filters, Partitions partitions) {
    double excess = Math.sqrt((double) filters.paths() * filters.taps() / CACHED_TAPS);
    return partitions.cost(filters, Math.max(1, Math.min(excess, UNCACHED_PRODUCT)));
  }

  private static IntStream sizes(int least, int most) {
    return IntStream.iterate(least, size -> size <= most, size -> 2 * size);
  }

  private BlockFilter filter(FilterMatrix filters, Partitions partitions, int hops) {
    ConvolutionFft fft =
        transforms.computeIfAbsent(partitions.size(), size -> new ConvolutionFft(kernels, size));
    return new SegmentFilter(kernels, fft, filters, partitions, hops);
  }

  @Override
  public void close() {
    helpers.close();
    transforms.clear();
  }
}
