package org.fastdecon.validation;

import org.fastdecon.core.SpectrumMatrix;

/** A regularised solver that can be validated without a whole backend. */
@FunctionalInterface
public interface Solver {
  /**
   * Returns H = (CᴴC + βI)⁻¹CᴴA in each bin, under the contract of {@link
   * org.fastdecon.core.Backend#solve}.
   */
  SpectrumMatrix solve(SpectrumMatrix plant, SpectrumMatrix target, double[] beta);
}
