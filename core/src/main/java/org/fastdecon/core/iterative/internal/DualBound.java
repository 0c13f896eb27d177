package org.fastdecon.core.iterative.internal;

import java.util.List;
import java.util.function.UnaryOperator;
import org.fastdecon.core.Spectra;

/**
 * A cost below which no filter that keeps the limit can go.
 *
 * <p>For any λ ≥ 0, such a filter costs at least min over g of [cost(g) + mean λ(|G|² − c²)]. That
 * is least squares with λ added to β. At any g with residual r, its value is at most rᵀPr above the
 * minimum (see {@link NormalEquations#precondition}), so the bound holds wherever the search stops.
 */
final class DualBound {
  /** How much more than the added constant the search's preconditioner is damped. */
  private static final double DAMPING = 10;

  private final ColumnCost problem;
  private double best;
  private int iterations;

  DualBound(ColumnCost problem) {
    this.problem = problem;
  }

  double value() {
    return best;
  }

  int iterations() {
    return iterations;
  }

  /**
   * Raises the bound, if the multipliers allow.
   *
   * @param goal the bound that would suffice
   * @param leastBeta where β is smaller, a constant is added to λ, as P would be too large to help
   * @param capacity the mean of c², summed over the loudspeakers: what such a constant costs
   */
  void tighten(
      Multipliers multipliers,
      Taps start,
      double goal,
      double leastBeta,
      double capacity,
      int maxIterations) {
    NormalEquations equations = problem.equations;
    ColumnTransforms transforms = problem.transforms;
    double added = leastBeta > Math.max(equations.leastBeta(), equations.floor()) ? leastBeta : 0;
    double price = multipliers.price() + added * capacity;
    double[][] blurred = multipliers.blurred(equations.taps, equations.fftSize);
    UnaryOperator<Taps> loading = g -> multipliers.times(g, transforms).plus(added, g);
    try (Spectra near = equations.inverse((row, bin) -> blurred[row][bin] + DAMPING * added);
        Spectra safe = added > 0 ? equations.inverse((row, bin) -> added) : null) {
      ConjugateGradients search =
          new ConjugateGradients(start, problem.residual(start).minus(loading.apply(start)));
      for (int step = 0; ; step++) {
        Taps r = search.residual();
        double value = problem.cost(search.solution(), r) - price;
        double doubt =
            r.dot(safe == null ? equations.precondition(r) : transforms.filtered(safe, r));
        if (value - Math.abs(doubt) > best) {
          best = value - Math.abs(doubt);
        }
        if (best >= goal || doubt <= goal - value || step >= maxIterations) {
          return;
        }
        SearchDirection unloaded = equations.downhill(near, List.of(r)).get(0);
        Taps taps = unloaded.taps();
        search.step(new SearchDirection(taps, unloaded.image().plus(1, loading.apply(taps))));
        iterations++;
      }
    }
  }
}
