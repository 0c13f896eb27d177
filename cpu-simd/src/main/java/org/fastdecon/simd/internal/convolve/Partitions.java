package org.fastdecon.simd.internal.convolve;

import org.fastdecon.core.Matrix;
import org.fastdecon.core.spi.Segment;

/**
 * How a segment's taps are cut for transforms of one size. A window holds a partition's length of
 * old frames and a hop of new ones. With a size of two hops, a spectrum has two numbers for each
 * tap. A larger size brings that down towards one, which pays where the spectra of a large matrix
 * must come from memory for every hop.
 */
record Partitions(Segment segment, int size) {
  /** The costs count products of one bin. Each halving of a transform costs so many for a bin. */
  private static final double TRANSFORM_PER_LEVEL = 1;

  /** Starting a loop over the bins costs as much as so many of them. */
  private static final int BINS_PER_CALL = 32;

  int hop() {
    return segment.block();
  }

  /** Returns the taps of a partition. Several must lie whole hops apart. */
  int length() {
    int room = size - hop();
    return segment.taps() <= room ? segment.taps() : room / hop() * hop();
  }

  int count() {
    return (segment.taps() - 1) / length() + 1;
  }

  /**
   * Returns the cost of a hop, where a product costs {@code productCost} times as much as usual.
   */
  double cost(Matrix filters, double productCost) {
    double transform = TRANSFORM_PER_LEVEL * Integer.numberOfTrailingZeros(size);
    int terms = (filters.inputs() * count() + 1) / 2 * 2;
    return (size / 2.0 + BINS_PER_CALL)
        * (transform * (filters.inputs() + filters.outputs())
            + productCost * terms * filters.outputs());
  }
}
