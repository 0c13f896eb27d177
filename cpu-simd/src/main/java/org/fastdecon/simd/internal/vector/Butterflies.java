package org.fastdecon.simd.internal.vector;

/**
 * The passes of a transform. Complex numbers lie in two planes of one array: the real parts from
 * {@code re}, and the imaginary parts from {@code im}. Lengths are whole numbers of vectors, unless
 * a method says otherwise. Each {@code join} undoes its {@code split}, but for a factor of the
 * radix.
 */
public interface Butterflies {
  /** Turns the halves a and b into a + wb and a − wb. {@code root} holds the two parts of w. */
  void split2(Object data, int re, int im, int half, Object root);

  void join2(Object data, int re, int im, int half, Object root);

  /**
   * Turns the quarters a(q) into the DFT of a(q)·wᑫ, in the order 0, 2, 1, 3. From {@code at} on,
   * {@code roots} holds the parts of w, w² and w³.
   */
  void split4(Object data, int re, int im, int quarter, Object roots, int at);

  void join4(Object data, int re, int im, int quarter, Object roots, int at);

  /**
   * Works on each pair of neighbouring vectors. First the lanes of the first vector whose number
   * has the bit {@code shift} change places with those of the second that lack it. A shift of a
   * whole vector moves nothing. Then the vectors a and b become a + wb and a − wb.
   *
   * @param roots from {@code firstRoot} on, for each pair a vector of the real parts of w and one
   *     of the imaginary parts
   */
  void splitPairs(Object data, int re, int im, int length, int shift, Object roots, int firstRoot);

  /**
   * Does {@link #gather} for both planes and {@link #splitPairs} in one pass. No pair may have the
   * first vector as its second.
   */
  void splitGathered(
      Object from, int[] order, Object into, int re, int im, int shift, Object roots);

  /** Moves the lanes as {@link #splitPairs} does, and then undoes butterflies with these roots. */
  void joinPairs(Object data, int re, int im, int length, int shift, Object roots, int firstRoot);

  /** Copies the vectors that start at {@code start + order[k]} to follow each other. */
  void gather(Object from, int start, int[] order, Object into, int at);

  /** Copies any number of values, the last one first. */
  void reverse(Object from, int start, Object into, int at, int length);

  /**
   * Sets out = (S + W·D) / divisor, with S = z + m̄ and D = z − m̄. The planes of each array are
   * {@code plane} apart.
   *
   * @param sign 1 for the weights W as they are, and −1 for their conjugates
   */
  void untangle(
      Object z,
      int zAt,
      Object m,
      Object weights,
      Object out,
      int at,
      int plane,
      int length,
      int sign,
      int divisor);
}
