package org.fastdecon.core.iterative.internal;

import org.jspecify.annotations.Nullable;

/**
 * Conjugate search directions by Polak and Ribière's formula, which bears with a cost that is not
 * quite quadratic and a preconditioner that rounding has left not quite symmetric.
 */
final class Directions {
  private record Step(Taps residual, double product, Taps direction) {}

  private @Nullable Step last;

  /** Returns the next direction, which leads downhill, from a residual r and from Pr. */
  Taps next(Taps residual, Taps preconditioned) {
    double product = residual.dot(preconditioned);
    Taps direction = preconditioned;
    if (last != null) {
      double memory = (product - last.residual.dot(preconditioned)) / last.product;
      Taps conjugate = preconditioned.plus(memory, last.direction);
      if (memory > 0 && residual.dot(conjugate) > 0) {
        direction = conjugate;
      }
    }
    last = new Step(residual, product, direction);
    return direction;
  }
}
