package org.fastdecon.core.polynomial;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.spi.Require;

/**
 * The inverse of unlimited length, H(z) = Q⁻¹(z)P(z) with Q(z) = Cᵀ(z⁻¹)C(z) + βB(z⁻¹)B(z)I and
 * P(z) = Cᵀ(z⁻¹): Kirkeby, Rubak and Farina, Eqs. 12 to 15. All its paths share the roots of det
 * Q(z) as poles, whatever the FIR target. Poles and zeros at the origin, which only delay, are left
 * out.
 *
 * <p>A plant with fewer outputs than inputs is transposed first. That gives the same filter without
 * the factors βB(z⁻¹)B(z) of det Q(z), which cancel in H(z).
 */
public final class IdealFilter {
  /** The most values of Q's elements on a circle that a count of poles may hold. */
  private static final int MOST_VALUES = 1 << 23;

  /** On a smaller circle, the last taps of Q would drown the first in rounding. */
  private static final double LEAST_SCALE = 1e-8;

  private final boolean transposed;
  private final FilterMatrix plant;
  private final PolynomialMatrix q;

  private IdealFilter(FilterMatrix original, double beta, double[] shape) {
    transposed = original.outputs() < original.inputs();
    double energy = Correlations.energyPerInput(original);
    Require.that(energy > 0 && Double.isFinite(energy), "the plant must be finite and not silent");
    // Scaling Q to about 1 keeps the determinant of a large matrix in range.
    plant = Correlations.tall(original, 1 / Math.sqrt(energy + beta));
    q = Correlations.normalMatrix(plant, beta / (energy + beta), shape);
  }

  /** Returns the ideal filter for the same regularisation at all frequencies. */
  public static IdealFilter of(FilterMatrix plant, double beta) {
    return of(plant, beta, new double[] {1});
  }

  /** Returns the ideal filter for the shape factor B(z) with the given taps. */
  public static IdealFilter of(FilterMatrix plant, double beta, double[] shape) {
    Require.that(
        beta >= 0 && Double.isFinite(beta), "β must be finite and not negative, but is %s", beta);
    Require.that(
        shape.length > 0 && Arrays.stream(shape).allMatch(Double::isFinite),
        "a shape factor needs finite taps");
    return new IdealFilter(plant, beta, shape);
  }

  /** Returns the most poles that there can be, which sets the cost of finding them. */
  public int order() {
    return 2 * q.order() * q.reach();
  }

  /** Tells whether a plant is short enough for {@link #polesWithin}. */
  public static boolean isTractable(FilterMatrix plant) {
    double order = Math.min(plant.outputs(), plant.inputs());
    return 2 * Winding.OVERSAMPLING * order * plant.taps() * order * order <= MOST_VALUES;
  }

  /**
   * Counts the poles within a radius below 1 without finding them, from how often det Q winds round
   * the origin on that circle. Poles at the origin count, so that {@link #order} / 2 lie inside the
   * unit circle.
   */
  public int polesWithin(double radius) {
    Require.that(
        radius > 0 && radius < 1 && Math.pow(radius, q.reach()) > LEAST_SCALE,
        "a radius of %s is too far from the unit circle for a plant this long",
        radius);
    return order() / 2 + new Winding(q, radius).count();
  }

  /** Returns det Q(z), but for a gain and a delay. */
  public Polynomial denominator() {
    double[] taps = q.determinant();
    Require.that(taps.length > 0, "the plant is singular at every frequency; raise β");
    return Polynomial.of(taps);
  }

  /** Returns the poles by rising modulus. With z, its conjugate and 1/z are poles too. */
  public List<Root> poles() {
    return denominator().roots();
  }

  /** Returns the zeros of the filter from a signal to a loudspeaker, for the identity target. */
  public List<Root> zeros(int loudspeaker, int signal) {
    int row = Objects.checkIndex(transposed ? signal : loudspeaker, q.order());
    int column = transposed ? loudspeaker : signal;
    // Cramer's rule: an element of adj(Q)·P is the determinant of Q with a column of P put in.
    PolynomialMatrix replaced =
        new PolynomialMatrix(
            q.order(),
            (i, j) ->
                j == row
                    ? Correlations.reversed(plant.path(column, i), q.reach())
                    : q.element(i, j));
    return rootsOf(replaced.determinant());
  }

  /** Returns the zeros of one element of Q(z), which in general are not poles of the filter. */
  public List<Root> elementZeros(int row, int column) {
    return rootsOf(PolynomialMatrix.trimmed(q.element(row, column)));
  }

  private static List<Root> rootsOf(double[] taps) {
    return taps.length == 0 ? List.of() : Polynomial.of(taps).roots();
  }
}
