package org.fastdecon.simd.internal.vector;

/**
 * Complex arithmetic with a bin in each lane. A <em>cell</em> is a vector of real parts followed by
 * a vector of imaginary parts. Most methods take runs of cells, each given as an array, the place
 * of the first cell, and the step to the next, which may be zero or negative.
 */
public interface Products {
  /** Sets out += sign·ā·b for {@code count} cells. */
  void addProducts(
      Object out,
      int at,
      int step,
      Object a,
      int aAt,
      int aStep,
      Object b,
      int bAt,
      int bStep,
      int count,
      int sign);

  /**
   * Sets out(i, j) += sign·Σ ā(k, i)·b(k, j) for i and j below 2 and k below {@code count}, which
   * is positive. The cells for each k follow each other. With a step of zero to the next row or
   * column, both are the same one. It needs {@link Kernels#fused}.
   */
  void addBlock(
      Object out,
      int at,
      int nextRow,
      int nextColumn,
      Object a,
      int aAt,
      int aNext,
      Object b,
      int bAt,
      int bNext,
      int count,
      int sign);

  /**
   * Takes column j of a Hermitian G down to the diagonal, and passes over it once for two jobs. It
   * sets G(i, j) −= v(i)·w̄(j) + w(i)·v̄(j). With the new values it sets p(i) += G(i, j)·u(j) and
   * p(j) += Ḡ(i, j)·u(i), which counts the diagonal twice.
   *
   * @param vectors from {@code vectorsAt} on, the cells of v, w, u and p for each i in turn
   */
  void sweepColumn(Object column, int at, Object vectors, int vectorsAt, int j);

  /** Multiplies cells by the real parts of others. */
  void scale(Object out, int at, int step, Object factors, int factorAt, int factorStep, int count);

  /** Replaces each cell with 1/√x, where x is its real part. */
  void reciprocalRoots(Object out, int at, int step, int count);

  /**
   * Copies pairs of vectors whose imaginary parts are {@code plane} or {@code fromPlane} behind
   * their real parts, which for cells is one vector. A sign of −1 conjugates them.
   */
  void copy(
      Object out,
      int at,
      int step,
      int plane,
      Object from,
      int fromAt,
      int fromStep,
      int fromPlane,
      int count,
      int sign);

  /**
   * Adds h₁·x₁ + h₂·x₂ to the bins from {@code start} up to but without {@code end}. The sum and
   * the x have two planes. From {@code at} on, the cells of h₁ and h₂ take turns.
   */
  void addFiltered(
      Object sum, Object x1, Object x2, int plane, int start, int end, Object filters, int at);
}
