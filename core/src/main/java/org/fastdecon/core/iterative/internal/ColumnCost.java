package org.fastdecon.core.iterative.internal;

import org.fastdecon.core.SpectrumMatrix;
import org.fastdecon.core.spi.Require;

/** The cost of one column of filters: ‖d‖² − 2bᵀg + gᵀAg, with b = Hᵀd. */
public final class ColumnCost {
  private static final double COST_ROUNDOFFS = 8;

  final NormalEquations equations;
  final ColumnTransforms transforms;
  final SpectrumMatrix correlationInBins;
  final Taps correlation;
  final double energy;
  private final Taps target;
  private final double unreachable;

  /**
   * Sets the problem up.
   *
   * @param target the part of d that falls within plant and filter in series
   * @param unreachable the energy of the rest of d, which no filter changes
   */
  public ColumnCost(NormalEquations equations, Taps target, double unreachable) {
    this.equations = equations;
    this.transforms = equations.transforms;
    this.target = target;
    this.unreachable = unreachable;
    this.correlationInBins = equations.correlate(target);
    this.correlation = transforms.taps(correlationInBins, equations.taps);
    this.energy = target.dot(target) + unreachable;
    Require.that(Double.isFinite(energy), "the target's energy is not a finite number");
  }

  /** Returns the cost, to full relative precision. */
  double cost(Taps g) {
    return equations.cost(target, g) + unreachable;
  }

  /** Returns the cost from the residual b − Ag, to within {@link #roundoff}. */
  double cost(Taps g, Taps residual) {
    return energy - g.dot(correlation) - g.dot(residual);
  }

  /** Returns b − Ag, which is half the cost's gradient, negated. */
  Taps residual(Taps g) {
    return correlation.minus(equations.times(g));
  }

  /** Returns the least difference between two costs that the precision resolves. */
  double roundoff() {
    return COST_ROUNDOFFS * equations.epsilon() * energy;
  }

  Taps silence() {
    return correlation.times(0);
  }
}
