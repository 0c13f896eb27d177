package org.fastdecon.simd.internal.algebra;

import java.util.function.IntToDoubleFunction;
import org.fastdecon.simd.internal.storage.TiledSpectra;
import org.jspecify.annotations.Nullable;

/**
 * The arguments of a solve, and the place for its result.
 *
 * @param target null for the identity
 */
record SolveArguments(
    TiledSpectra plant,
    @Nullable TiledSpectra target,
    IntToDoubleFunction betas,
    TiledSpectra filters) {
  double beta(int bin) {
    return betas.applyAsDouble(bin);
  }

  boolean isWide() {
    return plant.outputs() < plant.inputs();
  }

  /** Returns the plant's shorter side. */
  int order() {
    return Math.min(plant.outputs(), plant.inputs());
  }

  /** Returns the plant's longer side. */
  int height() {
    return Math.max(plant.outputs(), plant.inputs());
  }

  int signals() {
    return filters.inputs();
  }
}
