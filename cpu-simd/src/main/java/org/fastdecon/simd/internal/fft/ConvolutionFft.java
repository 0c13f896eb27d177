package org.fastdecon.simd.internal.fft;

import org.fastdecon.core.spi.SampleArrays;
import org.fastdecon.simd.internal.storage.Planes;
import org.fastdecon.simd.internal.vector.Butterflies;
import org.fastdecon.simd.internal.vector.Kernels;

/**
 * The transform of a convolver: in place, with no reordering and no step for real signals.
 *
 * <p>Overlap-save drops what wraps around, so a window of N samples may be a polynomial modulo zᴺ +
 * 1. A real one is known from its residue modulo z^(N/2) − i. That has the first half of the window
 * as its real parts, and the second half as its imaginary parts.
 */
public final class ConvolutionFft {
  /** i = e(3/4). */
  private static final double TURNS = 0.75;

  private final Kernels kernels;
  private final int bins;
  private final int plane;
  private final ResidueTree tree;

  /** By the logarithm of the shift. */
  private final Object[] laneRoots;

  private final ResidueTree.Leaf splitLanes = this::splitLanes;
  private final ResidueTree.Leaf joinLanes = this::joinLanes;

  /** Plans for windows of {@code size} samples, a power of two of at least {@link #leastSize}. */
  public ConvolutionFft(Kernels kernels, int size) {
    this.kernels = kernels;
    bins = size / 2;
    plane = Planes.distance(kernels, bins);
    tree = new ResidueTree(kernels, bins, TURNS);
    laneRoots = new Object[ResidueTree.log2(kernels.lanes()) + 1];
    LaneRoots roots = new LaneRoots(kernels, bins, TURNS);
    for (int level = laneRoots.length - 1; level >= 0; level--) {
      laneRoots[level] = roots.split(1 << level);
    }
  }

  public static int leastSize(Kernels kernels) {
    return 4 * kernels.lanes();
  }

  /** Returns the number of complex values in a spectrum. */
  public int bins() {
    return bins;
  }

  /** Returns the place of the first imaginary part. */
  public int plane() {
    return plane;
  }

  /** Returns an array for a window or its spectrum. */
  public Object newWindow() {
    return kernels.zeros(plane + bins);
  }

  /** Copies samples from an array of floats or doubles into a window. */
  public void write(Object samples, int start, Object window, int at, int count) {
    int first = inFirstHalf(at, count);
    SampleArrays.copy(samples, start, window, at, first);
    SampleArrays.copy(samples, start + first, window, at + first + plane - bins, count - first);
  }

  /** Copies samples from a window to an array of floats or doubles. */
  public void read(Object window, int at, Object samples, int start, int count) {
    int first = inFirstHalf(at, count);
    SampleArrays.copy(window, at, samples, start, first);
    SampleArrays.copy(window, at + first + plane - bins, samples, start + first, count - first);
  }

  /** Fills a window with silence from a sample to its end. */
  public void clearFrom(Object window, int at) {
    int place = at < bins ? at : at + plane - bins;
    SampleArrays.clear(window, place, plane + bins - place);
  }

  private int inFirstHalf(int at, int count) {
    return Math.max(0, Math.min(count, bins - at));
  }

  public void forward(Object window) {
    tree.split(window, 0, plane, splitLanes);
  }

  /** Undoes {@link #forward}, but leaves the samples multiplied by {@link #bins}. */
  public void inverse(Object spectrum) {
    tree.join(spectrum, 0, plane, joinLanes);
  }

  private void splitLanes(Object data, int re, int im, int start, int length) {
    Butterflies butterflies = kernels.butterflies();
    for (int level = laneRoots.length - 1; level >= 0; level--) {
      butterflies.splitPairs(
          data, re + start, im + start, length, 1 << level, laneRoots[level], start);
    }
  }

  /** Each pass begins by undoing the move of the split that the pass before it has undone. */
  private void joinLanes(Object data, int re, int im, int start, int length) {
    Butterflies butterflies = kernels.butterflies();
    for (int level = 0; level < laneRoots.length; level++) {
      int shift = level == 0 ? kernels.lanes() : 1 << (level - 1);
      butterflies.joinPairs(data, re + start, im + start, length, shift, laneRoots[level], start);
    }
  }

  /** Returns a rough count of one transform's arithmetic. */
  public long operations() {
    return 5L * bins * ResidueTree.log2(bins);
  }
}
