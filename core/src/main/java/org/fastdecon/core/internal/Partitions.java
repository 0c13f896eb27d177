package org.fastdecon.core.internal;

import org.fastdecon.core.FilterMatrix;

/** Cuts a stream's filters into a head for short blocks and a tail for long ones. */
public final class Partitions {
  /** A second stage with shorter blocks than this costs more to run than it saves. */
  private static final int LEAST_LONG_BLOCK = 1024;

  private static final int LEAST_RATIO = 4;

  private Partitions() {}

  /**
   * Returns the tail's block, or the stream's own if one stage is best. The stages have about equal
   * work when it is the geometric mean of block and taps.
   */
  public static int longBlock(int taps, int block) {
    int ratio = Integer.highestOneBit((int) Math.sqrt((double) taps / block));
    return ratio < LEAST_RATIO || ratio * block < LEAST_LONG_BLOCK ? block : ratio * block;
  }

  /** Returns the taps from {@code from} up to but without {@code to}. */
  public static FilterMatrix between(FilterMatrix filters, int from, int to) {
    return FilterMatrix.generate(
        filters.outputs(),
        filters.inputs(),
        to - from,
        (output, input, taps) -> filters.view(output, input).get(from, taps));
  }
}
