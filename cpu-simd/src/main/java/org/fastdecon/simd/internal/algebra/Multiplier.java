package org.fastdecon.simd.internal.algebra;

import org.fastdecon.simd.internal.storage.TiledSpectra;
import org.fastdecon.simd.internal.vector.Kernels;

/** Matrix products in each bin. */
public final class Multiplier {
  private Multiplier() {}

  /** Fills {@code product} with LR, or with LᴴR. */
  public static void multiply(
      Kernels kernels,
      TiledSpectra left,
      boolean adjoint,
      TiledSpectra right,
      TiledSpectra product) {
    BinGroup.holding(kernels, left.paths() + right.paths() + product.paths(), product.bins())
        .forEach(
            product.bins(),
            8L * product.paths() * right.outputs(),
            batch -> {
              Matrices turned = batch.matrices(left.inputs(), adjoint ? 0 : left.outputs());
              return first -> {
                if (!adjoint) {
                  turned.copy(batch.view(left, first).transposed(), true);
                }
                Matrices sums = batch.view(product, first);
                sums.clearAll();
                sums.addProduct(
                    adjoint ? batch.view(left, first) : turned, batch.view(right, first), 1);
              };
            });
  }
}
