package org.fastdecon.simd.internal.algebra;

/**
 * Upper triangular matrices U, whose diagonal holds the reciprocals of theirs. The methods work on
 * two rows at a time, and first take from them all that the rows above contribute. That leaves
 * nearly all the work to long sums.
 */
final class Triangle {
  private Triangle() {}

  /** Replaces the upper half of G with Cholesky's factor: G = UᴴU. */
  static void factorise(Matrices g) {
    int n = g.rows();
    for (int row = 0; row < n; row++) {
      takeAbove(g, g.columns(row, n), row);
      Matrices pivot = g.block(row, row + 1, row, row + 1);
      pivot.reciprocalRoot();
      g.block(row, row + 1, row + 1, n).scale(pivot);
    }
  }

  /** Replaces B with U⁻ᴴB. */
  static void divideByAdjoint(Matrices u, Matrices b) {
    for (int row = 0; row < u.rows(); row++) {
      takeAbove(u, b, row);
      b.rows(row, row + 1).scale(u.block(row, row + 1, row, row + 1));
    }
  }

  /** An even row does this for the next one too, which then lacks only one term. */
  private static void takeAbove(Matrices u, Matrices b, int row) {
    boolean even = row % 2 == 0;
    int top = even ? 0 : row - 1;
    int end = Math.min(u.rows(), even ? row + 2 : row + 1);
    b.rows(row, end).addProduct(u.block(top, row, row, end), b.rows(top, row), -1);
  }

  /** Fills the lower half with the adjoint of the upper one. */
  static void mirror(Matrices g) {
    for (int row = 1; row < g.rows(); row++) {
      g.block(row, row + 1, 0, row).copy(g.block(0, row, row, row + 1).transposed(), true);
    }
  }

  /** Replaces B with U⁻¹B, given the lower triangle Uᴴ. Turned half round, that is an upper one. */
  static void divide(Matrices adjoint, Matrices b) {
    divideByAdjoint(adjoint.upsideDown().transposed().upsideDown().transposed(), b.upsideDown());
  }

  /** Sets a single element to the squared Frobenius norm of U⁻¹, which bounds that of (UᴴU)⁻¹. */
  static void inverseEnergy(Matrices u, Matrices ones, Matrices scratch, Matrices energy) {
    scratch.clearAll();
    scratch.diagonal().copy(ones, false);
    divideByAdjoint(u, scratch);
    energy.clearAll();
    energy.addSum(scratch, scratch);
  }
}
