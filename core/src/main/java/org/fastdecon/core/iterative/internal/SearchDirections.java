package org.fastdecon.core.iterative.internal;

import org.jspecify.annotations.Nullable;

/**
 * Conjugate search directions by Polak and Ribière's formula, which bears with a cost that is not
 * quite quadratic and a preconditioner that rounding has left not quite symmetric.
 *
 * <p>Their images follow the same recurrence, as in Chronopoulos and Gear's form of the method. A
 * step then needs only Pr and APr, which the device computes in one trip.
 */
public final class SearchDirections {
  private record Step(Taps residual, double product, SearchDirection direction) {}

  private @Nullable Step last;

  /** Returns the next direction, which leads downhill, from a residual r and from Pr. */
  public SearchDirection next(Taps residual, SearchDirection preconditioned) {
    double product = residual.dot(preconditioned.taps());
    SearchDirection direction = preconditioned;
    if (last != null) {
      double memory = (product - last.residual.dot(preconditioned.taps())) / last.product;
      SearchDirection conjugate = preconditioned.plus(memory, last.direction);
      if (memory > 0 && residual.dot(conjugate.taps()) > 0) {
        direction = conjugate;
      }
    }
    last = new Step(residual, product, direction);
    return direction;
  }
}
