package org.fastdecon.gpu.internal.convolve;

import java.util.List;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.Matrix;
import org.fastdecon.core.spi.Segment;
import org.fastdecon.gpu.internal.engine.Engine;

/**
 * Cuts a stream's filters into segments for a GPU. Longer blocks save reading the filters' spectra
 * but add launches, so they pay only once the spectra outgrow the cache. The costs count bytes.
 */
record GpuSegments(Engine engine, Matrix filters, int streamBlock) {
  /** A GPU reads about so much in the time that a launch or a copy takes to start. */
  private static final double LAUNCH = 2 << 20;

  /** Two copies, two transforms and a wait. */
  private static final double TRIP = 6 * LAUNCH;

  /** The host copies a long block in one call: at most this for each frame of that call. */
  private static final long COPIED_PER_FRAME = 10 << 10;

  static List<Segment> of(Engine engine, FilterMatrix filters, int streamBlock) {
    GpuSegments costs = new GpuSegments(engine, filters, streamBlock);
    Segment whole = new Segment(streamBlock, 0, filters.taps());
    return engine.outgrowsCaches(costs.spectraReals(whole))
            || !ConvolutionPlan.fits(engine, filters, whole)
        ? Segment.cheapest(filters.taps(), streamBlock, costs::cost)
        : List.of(whole);
  }

  /**
   * Returns the slices of a segment's block, one for each call while it is due. The last call only
   * fetches the result, which it so need not wait for.
   */
  int slices(Segment segment) {
    int tiles = Engine.ceilDiv(ConvolutionPlan.streaming(segment).bins(), engine.tile);
    return Math.max(1, Math.min(tiles, calls(segment) - 1));
  }

  private int calls(Segment segment) {
    return segment.block() / streamBlock;
  }

  /** Every call is charged for a slice and its two launches, as the slowest call is what counts. */
  private double cost(Segment segment) {
    int size = ConvolutionPlan.streaming(segment).size();
    long copied = (long) Math.max(filters.inputs(), filters.outputs()) * size * engine.realBytes;
    if (!ConvolutionPlan.fits(engine, filters, segment)
        || (calls(segment) > 1 && copied > COPIED_PER_FRAME * streamBlock)) {
      return Double.POSITIVE_INFINITY;
    }
    double slice = (double) spectraReals(segment) * engine.realBytes / slices(segment);
    return TRIP + calls(segment) * (2 * LAUNCH + slice);
  }

  private long spectraReals(Segment segment) {
    return ConvolutionPlan.streaming(segment)
        .spectraReals(engine, (long) filters.paths() * segment.partitions());
  }
}
