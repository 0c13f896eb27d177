package org.fastdecon.core.polynomial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.fastdecon.core.spi.Require;

/**
 * An immutable real polynomial c₀zⁿ + c₁zⁿ⁻¹ + … + cₙ. Its roots are the zeros of the FIR filter
 * with the taps c₀ … cₙ.
 */
public final class Polynomial {
  private final double[] coefficients;

  private Polynomial(double[] coefficients) {
    this.coefficients = coefficients;
  }

  /**
   * Returns the polynomial with these coefficients, the highest power first. Leading zeros, a
   * filter's delay, lower the degree. Each trailing zero is a root at the origin.
   */
  public static Polynomial of(double... coefficients) {
    Require.that(
        Arrays.stream(coefficients).allMatch(Double::isFinite),
        "a polynomial's coefficients must be finite");
    double[] kept = Arrays.stream(coefficients).dropWhile(value -> value == 0).toArray();
    Require.that(kept.length > 0, "a polynomial needs a coefficient that is not zero");
    return new Polynomial(kept);
  }

  /** Returns the number of roots. */
  public int degree() {
    return coefficients.length - 1;
  }

  /** Returns the coefficients, the highest power first. */
  public double[] coefficients() {
    return coefficients.clone();
  }

  /**
   * Returns every root as often as it is repeated, by rising modulus, in O(n²) time. Each has a
   * {@link #backwardError} of a few nε at most. Rounding scatters an m-fold root by about ε^(1/m).
   */
  public List<Root> roots() {
    double[] reduced = withoutRootsAtOrigin();
    List<Root> roots = new ArrayList<>(Aberth.roots(reduced));
    roots.addAll(Collections.nCopies(coefficients.length - reduced.length, new Root(0, 0)));
    roots.sort(Comparator.comparingDouble(Root::modulus).thenComparingDouble(Root::angle));
    return List.copyOf(roots);
  }

  /**
   * Returns |p(z)| / Σ|cₖ||z|ⁿ⁻ᵏ: the least relative change in the coefficients that makes z an
   * exact root.
   */
  public double backwardError(Root z) {
    return new Horner(coefficients).at(z.re(), z.im()).backwardError();
  }

  private double[] withoutRootsAtOrigin() {
    int length = coefficients.length;
    while (coefficients[length - 1] == 0) {
      length--;
    }
    return Arrays.copyOf(coefficients, length);
  }
}
