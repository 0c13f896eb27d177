package org.fastdecon.simd.internal.fft;

import java.util.Arrays;
import org.fastdecon.core.spi.SampleArrays;
import org.fastdecon.simd.internal.vector.Butterflies;
import org.fastdecon.simd.internal.vector.Kernels;

/**
 * A complex transform in place, down to blocks of two vectors.
 *
 * <p>Write e(t) = exp(−2πit), and take M numbers as a polynomial modulo zᴹ − e(t). A residue modulo
 * z²ᴸ − w², whose halves are a and b, has the residues a + wb and a − wb modulo zᴸ − w and zᴸ + w.
 * Splitting on until L = 1 gives the polynomial's values at e((t + k)/M), which for t = 0 are the
 * DFT. A block has one root w, so its pass needs no movement between lanes.
 *
 * <p>After d splits, the block at place p leads to the k that leave the remainder r modulo 2ᵈ,
 * where r is p with its d bits reversed. Its next root is e((t + r)/2ᵈ⁺¹).
 */
final class ResidueTree {
  /** Passes over so many vectors follow each other while those are in the first cache. */
  private static final int LEAF_BYTES = 16 * 1024;

  /** Work on the numbers from {@code start} on, which are then in the first cache. */
  interface Leaf {
    void accept(Object data, int re, int im, int start, int length);
  }

  private final Butterflies butterflies;
  private final int size;
  private final int pair;
  private final int leafSize;

  /** The size of the blocks with which the passes of radix 4 begin. */
  private final int top;

  private final Object firstRoot;

  /** By the logarithm of the blocks' size. */
  private final Object[] roots;

  ResidueTree(Kernels kernels, int size, double turns) {
    this.butterflies = kernels.butterflies();
    this.size = size;
    pair = 2 * kernels.lanes();
    leafSize = LEAF_BYTES / (Kernels.bits() / Byte.SIZE) / 2 * kernels.lanes();
    top = log2(size / pair) % 2 == 0 ? size : size / 2;
    firstRoot = kernels.zeros(2);
    setRoot(firstRoot, 0, 1, turns / 2);
    roots = new Object[log2(size) + 1];
    Arrays.fill(roots, firstRoot);
    for (int block = top; block > pair; block /= 4) {
      int blocks = size / block;
      roots[log2(block)] = kernels.zeros(6 * blocks);
      for (int place = 0; place < blocks; place++) {
        double root = (turns + remainder(place, blocks)) / (4 * blocks);
        for (int power = 1; power <= 3; power++) {
          setRoot(roots[log2(block)], 6 * place + 2 * (power - 1), 1, power * root);
        }
      }
    }
  }

  static int log2(int powerOfTwo) {
    return Integer.numberOfTrailingZeros(powerOfTwo);
  }

  /** Returns the r of the block at a place. */
  static int remainder(int place, int blocks) {
    return blocks == 1 ? 0 : Integer.reverse(place) >>> (Integer.SIZE - log2(blocks));
  }

  /** Stores e(turns), with its imaginary part {@code plane} behind its real part. */
  static void setRoot(Object table, int at, int plane, double turns) {
    // Within an eighth of a turn the angle's rounding matters least, and the axes are exact.
    long quarters = Math.round(4 * turns);
    double angle = 2 * Math.PI * (turns - quarters / 4.0);
    double cosine = Math.cos(angle);
    double sine = Math.sin(angle);
    double sign = (quarters & 2) == 0 ? 1 : -1;
    boolean odd = (quarters & 1) == 1;
    SampleArrays.set(table, at, sign * (odd ? -sine : cosine));
    SampleArrays.set(table, at + plane, -sign * (odd ? cosine : sine));
  }

  /** Splits the numbers, and hands each part to {@code leaf} as soon as it is split. */
  void split(Object data, int re, int im, Leaf leaf) {
    if (top < size) {
      butterflies.split2(data, re, im, top, firstRoot);
    }
    int part = part();
    for (int start = 0; start < size; start += part) {
      for (int block = top; block > pair; block /= 4) {
        Object table = roots[log2(block)];
        // The blocks that begin in this part.
        for (int first = (start + block - 1) & -block; first < start + part; first += block) {
          butterflies.split4(
              data, re + first, im + first, block / 4, table, 6 * (first >> log2(block)));
        }
      }
      leaf.accept(data, re, im, start, part);
    }
  }

  /** Undoes {@link #split}, but for a factor. {@code leaf} gets each part first. */
  void join(Object data, int re, int im, Leaf leaf) {
    int part = part();
    for (int start = 0; start < size; start += part) {
      leaf.accept(data, re, im, start, part);
      for (int block = 4 * pair; block <= top; block *= 4) {
        Object table = roots[log2(block)];
        // The blocks that end in this part.
        for (int first = start & -block; first + block <= start + part; first += block) {
          butterflies.join4(
              data, re + first, im + first, block / 4, table, 6 * (first >> log2(block)));
        }
      }
    }
    if (top < size) {
      butterflies.join2(data, re, im, top, firstRoot);
    }
  }

  private int part() {
    return Math.min(size, leafSize);
  }
}
