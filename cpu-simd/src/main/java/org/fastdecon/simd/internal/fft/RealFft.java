package org.fastdecon.simd.internal.fft;

import static org.fastdecon.core.spi.SampleArrays.get;
import static org.fastdecon.core.spi.SampleArrays.set;

import java.nio.DoubleBuffer;
import org.fastdecon.core.spi.SampleArrays;
import org.fastdecon.simd.internal.storage.Planes;
import org.fastdecon.simd.internal.vector.Butterflies;
import org.fastdecon.simd.internal.vector.Kernels;

/**
 * The DFT of N real samples, with its bins in order.
 *
 * <p>The even and the odd samples are the two parts of M = N/2 complex ones, whose DFT is Z. With S
 * and D the sum and the difference of Z(k) and the conjugate of Z(M − k), X(k) = (S −
 * i·e(k/N)·D)/2. The inverse has the same form. It then uses the forward passes with the planes
 * exchanged.
 *
 * <p>The order needs as many vectors as lanes. A shorter signal is padded to that length, and only
 * every so many bins are kept.
 */
public final class RealFft {
  /** Samples are sorted in stretches of so many pairs, which stay in the first cache. */
  private static final int STRETCH = 256;

  private final Butterflies butterflies;

  /** M as asked for, and as computed. */
  private final int wanted;

  private final int half;
  private final int plane;
  private final ResidueTree tree;
  private final ResidueTree.Leaf splitPairs;

  /** By the logarithm of the shift. */
  private final int[][] orders;

  private final Object[] laneRoots;
  private final int[] sorted;
  private final Object weights;

  public RealFft(Kernels kernels, int size) {
    butterflies = kernels.butterflies();
    int lanes = kernels.lanes();
    wanted = size / 2;
    half = Math.max(wanted, lanes * lanes);
    plane = Planes.distance(kernels, half);
    tree = new ResidueTree(kernels, half, 0);
    LaneRoots roots = new LaneRoots(kernels, half, 0);
    Object pairRoots = roots.split(lanes);
    splitPairs =
        (data, re, im, start, length) ->
            butterflies.splitPairs(data, re + start, im + start, length, lanes, pairRoots, start);
    orders = new int[ResidueTree.log2(lanes)][];
    laneRoots = new Object[orders.length];
    for (int level = orders.length - 1; level >= 0; level--) {
      orders[level] = roots.pairByBit(1 << level);
      laneRoots[level] = roots.split(1 << level);
    }
    sorted = roots.sorted();
    weights = kernels.zeros(2 * plane);
    for (int bin = 0; bin < half; bin++) {
      ResidueTree.setRoot(weights, bin, plane, 0.25 + bin / (2.0 * half));
    }
  }

  /** Returns a rough count of one transform's arithmetic. */
  public long operations() {
    return 5L * half * ResidueTree.log2(half);
  }

  /** Returns the length of the two arrays that a {@link Worker} needs. */
  public int scratchLength() {
    return 2 * plane;
  }

  /**
   * Transforms on one thread. A spectrum is two {@link Planes} that take up {@link #scratchLength}
   * numbers of an array.
   */
  public final class Worker {
    private Object data;
    private Object spare;
    private final double[] samples = new double[2 * Math.min(STRETCH, wanted)];

    public Worker(Object scratch, Object otherScratch) {
      data = scratch;
      spare = otherScratch;
    }

    /** Transforms a signal, which it pads with zeros. */
    public void forward(DoubleBuffer signal, Object spectrum, int at) {
      load(signal);
      transform(0, plane);
      sortInto(spare);
      Object z = spare;
      double re = get(z, 0);
      double im = get(z, plane);
      set(z, half, re);
      set(z, plane + half, im);
      untangle(z, 0, data, spectrum, at, 1, 2);
      set(spectrum, at + half, re - im);
      set(spectrum, at + plane + half, 0);
      for (int bin = 1; wanted < half && bin <= wanted; bin++) {
        set(spectrum, at + bin, get(spectrum, at + bin * (half / wanted)));
        set(spectrum, at + plane + bin, get(spectrum, at + plane + bin * (half / wanted)));
      }
    }

    /** Fills {@code kept} with the start of the signal, shifted cyclically to the right. */
    public void inverse(Object spectrum, int at, int shift, double[] kept) {
      Object x = wanted == half ? spectrum : spare;
      int start = wanted == half ? at : 0;
      if (wanted < half) {
        SampleArrays.clear(x, 0, 2 * plane);
        for (int bin = 0; bin <= wanted; bin++) {
          set(x, bin * (half / wanted), get(spectrum, at + bin));
          set(x, plane + bin * (half / wanted), get(spectrum, at + plane + bin));
        }
      }
      untangle(x, start, data, data, 0, -1, 2 * wanted);
      set(data, 0, (get(x, start) + get(x, start + half)) / (2 * wanted));
      set(data, plane, (get(x, start) - get(x, start + half)) / (2 * wanted));
      transform(plane, 0);
      sortInto(spare);
      int first = Math.floorMod(-(long) shift, 2 * wanted);
      int unwrapped = Math.min(kept.length, 2 * wanted - first);
      store(first, kept, 0, unwrapped);
      store(0, kept, unwrapped, kept.length - unwrapped);
    }

    /** Puts the even samples into one plane, and the odd ones into the other. */
    private void load(DoubleBuffer signal) {
      int pairs = signal.limit() / 2;
      SampleArrays.clear(data, pairs, half - pairs);
      SampleArrays.clear(data, plane + pairs, half - pairs);
      for (int start = 0; start < pairs; start += STRETCH) {
        int count = Math.min(STRETCH, pairs - start);
        signal.get(2 * start, samples, 0, 2 * count);
        unzip(samples, data, start, plane + start, count);
      }
      if (signal.limit() % 2 == 1) {
        set(data, pairs, signal.get(2 * pairs));
      }
    }

    private void store(int first, double[] into, int at, int count) {
      int even = first % 2 == 0 ? first / 2 : plane + first / 2;
      int odd = first % 2 == 0 ? plane + first / 2 : first / 2 + 1;
      for (int start = 0; start < count / 2; start += STRETCH) {
        zip(
            spare,
            even + start,
            odd + start,
            into,
            at + 2 * start,
            Math.min(STRETCH, count / 2 - start));
      }
      if (count % 2 == 1) {
        into[at + count - 1] = get(spare, even + count / 2);
      }
    }

    private void untangle(
        Object from, int start, Object mirror, Object into, int at, int sign, int divisor) {
      butterflies.reverse(from, start + 1, mirror, 0, half);
      butterflies.reverse(from, start + plane + 1, mirror, plane, half);
      butterflies.untangle(from, start, mirror, weights, into, at, plane, half, sign, divisor);
    }

    private void transform(int re, int im) {
      tree.split(data, re, im, splitPairs);
      for (int level = orders.length - 1; level >= 0; level--) {
        butterflies.splitGathered(data, orders[level], spare, re, im, 1 << level, laneRoots[level]);
        Object gathered = spare;
        spare = data;
        data = gathered;
      }
    }

    private void sortInto(Object into) {
      butterflies.gather(data, 0, sorted, into, 0);
      butterflies.gather(data, plane, sorted, into, plane);
    }
  }

  private static void unzip(double[] samples, Object into, int even, int odd, int pairs) {
    for (int pair = 0; pair < pairs; pair++) {
      set(into, even + pair, samples[2 * pair]);
      set(into, odd + pair, samples[2 * pair + 1]);
    }
  }

  private static void zip(Object from, int even, int odd, double[] samples, int at, int pairs) {
    for (int pair = 0; pair < pairs; pair++) {
      samples[at + 2 * pair] = get(from, even + pair);
      samples[at + 2 * pair + 1] = get(from, odd + pair);
    }
  }
}
