package org.fastdecon.gpu.internal.convolve;

import java.nio.DoubleBuffer;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.Matrix;
import org.fastdecon.core.spi.Contract;
import org.fastdecon.core.spi.Segment;
import org.fastdecon.gpu.internal.engine.DeviceSignals;
import org.fastdecon.gpu.internal.engine.Engine;

/**
 * How overlap-save cuts the filters and the stream. There are several partitions or several blocks
 * to a chunk, never both.
 *
 * @param hop the new frames in a transform, and the taps in a partition if there are several
 * @param blocks the transforms of each channel in a chunk, which is one trip to the device
 * @param chunks in one call of the convolver
 */
record ConvolutionPlan(int size, int hop, int partitions, int blocks, int chunks) {
  private static final int LEAST_SIZE = 4096;

  /**
   * Transforms are up to eight times as long as the filters, while the spectra of all fit in this.
   */
  private static final long FILTER_BYTES = 64 << 20;

  /** Enough for every core or compute unit, and few enough to stay in the last cache. */
  private static final int CHUNK_SAMPLES = 1 << 19;

  /** Beyond this, a longer hop no longer makes up for the caches that a transform outgrows. */
  private static final int ROOMY_SIZE = 1 << 19;

  /** A call takes several chunks so that they overlap, but short audio pays for a whole call. */
  private static final int CALL_FRAMES = 1 << 21;

  private static final int MOST_CHUNKS = 4;

  /** The caller holds a whole call's samples, so beyond this it takes only two chunks. */
  private static final int CALL_SAMPLES = 1 << 23;

  /** On a processor, the filters' spectra and a chunk should share the last cache. */
  private static final int CACHED_FILTER_BYTES = 16 << 20;

  private static final int CACHED_CHUNK_BYTES = 4 << 20;

  /** Each read of filters that outgrow that cache should serve this many blocks. */
  private static final int BLOCKS_FOR_EACH_READ = 4;

  /** Plans for throughput. A simulator gets the least plan that still has every part. */
  static ConvolutionPlan offline(FilterMatrix filters, Engine engine, boolean simulated) {
    int channels = Math.max(filters.inputs(), filters.outputs());
    int overlap = Engine.roundUp(filters.taps(), DeviceSignals.ALIGNMENT);
    int largest = largestSize(engine);
    if (overlap > largest / 2) {
      return streaming(new Segment(largest / 4, 0, filters.taps()));
    }
    int least = Contract.fftSizeFor(2L * overlap);
    if (simulated) {
      return new ConvolutionPlan(least, least - overlap, 1, 2, 3);
    }
    int size = offlineSize(filters, engine, overlap, FILTER_BYTES);
    // Each core needs a transform, and each read of many filters should serve more than one block.
    int wanted =
        filters.paths() > 2 * channels
            ? BLOCKS_FOR_EACH_READ
            : engine.limits.computeUnits() > channels ? 2 : 1;
    int blocks =
        Math.min(Math.max(wanted, CHUNK_SAMPLES / channels / size), engine.bufferReals / size);
    int most = (long) channels * blocks * size * MOST_CHUNKS > CALL_SAMPLES ? 2 : MOST_CHUNKS;
    int chunks = Math.max(1, Math.min(most, CALL_FRAMES / (blocks * (size - overlap))));
    return new ConvolutionPlan(size, size - overlap, 1, blocks, chunks);
  }

  /** Returns what a {@link LaneConvolver} makes of this plan for throughput: one chunk a call. */
  ConvolutionPlan onCores(FilterMatrix filters, Engine engine) {
    if (partitions > 1) {
      return this;
    }
    int channels = Math.max(filters.inputs(), filters.outputs());
    int cached = offlineSize(filters, engine, overlap(), CACHED_FILTER_BYTES);
    int fitting = CACHED_CHUNK_BYTES / engine.realBytes / Math.max(2, channels) / cached;
    int wanted =
        filters.paths() > BLOCKS_FOR_EACH_READ * channels
            ? BLOCKS_FOR_EACH_READ
            : Math.min(
                BLOCKS_FOR_EACH_READ, Engine.ceilDiv(engine.limits.computeUnits(), channels));
    return new ConvolutionPlan(cached, cached - overlap(), 1, Math.max(wanted, fitting), 1);
  }

  private static int offlineSize(FilterMatrix filters, Engine engine, int overlap, long bytes) {
    int least = Contract.fftSizeFor(2L * overlap);
    long roomy =
        Math.min(ROOMY_SIZE, Long.highestOneBit(bytes / engine.realBytes / filters.paths()));
    long wanted = Math.min(Math.max(4L * least, LEAST_SIZE), roomy);
    return (int) Math.min(largestSize(engine), Math.max(least, wanted));
  }

  /**
   * Returns the plan with a shorter transform that has every kind of pass of this one: its length
   * is divided by a power of four.
   */
  ConvolutionPlan withFewerPasses(int mostPoints) {
    int shorter = size;
    while (shorter > mostPoints) {
      shorter /= 4;
    }
    return new ConvolutionPlan(shorter, Math.min(hop, shorter / 2), partitions, blocks, chunks);
  }

  /** Returns the longest transform whose spectrum fits one of the engine's buffers. */
  private static int largestSize(Engine engine) {
    return Math.min(Contract.MAX_FFT_SIZE, Integer.highestOneBit(engine.bufferReals / 2));
  }

  /** Buffers divide a segment's spectra between tiles, but neither a tile nor a transform. */
  static boolean fits(Engine engine, Matrix filters, Segment segment) {
    return engine.tileReals((long) filters.paths() * segment.partitions()) <= engine.bufferReals
        && streaming(segment).size() <= largestSize(engine);
  }

  /** Plans for one block a call. */
  static ConvolutionPlan streaming(Segment segment) {
    int size = Contract.fftSizeFor(Math.max(2L * segment.block(), DeviceSignals.ALIGNMENT));
    return new ConvolutionPlan(size, segment.block(), segment.partitions(), 1, 1);
  }

  /** Returns all taps of some filters, in this plan's partitions. */
  Segment whole(FilterMatrix filters) {
    return new Segment(hop, 0, filters.taps());
  }

  /** Returns an element of a segment as outputs × (partitions · inputs), column by column. */
  static DoubleBuffer partition(FilterMatrix filters, Segment segment, int element) {
    int start = segment.from() + element / filters.paths() * segment.block();
    return filters
        .view(element % filters.outputs(), element / filters.outputs() % filters.inputs())
        .slice(start, Math.min(segment.block(), segment.to() - start));
  }

  int bins() {
    return size / 2 + 1;
  }

  /** Returns the numbers in the spectra of so many transforms. */
  long spectraReals(Engine engine, long transforms) {
    return Engine.ceilDiv(bins(), engine.tile) * engine.tileReals(transforms);
  }

  /** Returns the earlier frames that lead each chunk. */
  int overlap() {
    return size - hop;
  }

  int chunkFrames() {
    return blocks * hop;
  }

  /** Returns the samples that the inverse transform drops: as much of the overlap as it can. */
  int skipped() {
    return overlap() / DeviceSignals.ALIGNMENT * DeviceSignals.ALIGNMENT;
  }
}
