package org.fastdecon.core.iterative.gradients.internal;

import org.jspecify.annotations.Nullable;

/**
 * Conjugate search directions by Polak and Ribière's formula, which bears with a cost that is not
 * quite quadratic and a preconditioner that rounding has left not quite symmetric.
 *
 * <p>Their images follow the same recurrence, as in Chronopoulos and Gear's form of the method. A
 * step then needs only Pr and APr, which the device computes in one trip.
 */
public final class Directions {
  private record Step(Taps residual, double product, Direction direction) {}

  private @Nullable Step last;

  /** Returns the next direction, which leads downhill, from a residual r and from Pr. */
  public Direction next(Taps residual, Direction preconditioned) {
    double product = residual.dot(preconditioned.taps());
    Direction direction = preconditioned;
    if (last != null) {
      double memory = (product - last.residual.dot(preconditioned.taps())) / last.product;
      Direction conjugate = preconditioned.plus(memory, last.direction);
      if (memory > 0 && residual.dot(conjugate.taps()) > 0) {
        direction = conjugate;
      }
    }
    last = new Step(residual, product, direction);
    return direction;
  }
}
