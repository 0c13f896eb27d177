package org.fastdecon.core.iterative.internal;

import java.util.List;
import org.fastdecon.core.Spectra;
import org.fastdecon.core.SpectrumMatrix;

/**
 * Schneider and Habets, Eq. 4, by the method of multipliers.
 *
 * <p>Each round minimises the cost plus a {@link Penalty} by a few steps of conjugate gradients,
 * and updates the multipliers. It then squeezes the optimum from both sides: from above by filters
 * that keep the {@link Limit}, and from below by a {@link DualBound}. It stops when the two meet.
 */
public final class AugmentedLagrangian {
  private static final int LEAST_STEPS = 4;
  private static final int MOST_STEPS = 100;

  /** A round ends when the multipliers have this many times more to gain than the filters. */
  private static final double HANDOVER = 3;

  /**
   * ρ/λ. A stiffer penalty takes fewer rounds of more steps, so it grows while rounds end in time.
   * It shrinks when one does not, or the multipliers of unfinished rounds would feed each other
   * without bound.
   */
  private static final double FIRST_GAIN = 4;

  private static final double GAIN_GROWTH = 1.5;
  private static final double GAIN_CUT = 2;
  private static final double LEAST_GAIN = 0.1;
  private static final double MOST_GAIN = 100;

  /** Holds back, in proportion to the gap, the components that the cost hardly holds. */
  private static final double DAMPING = 10;

  /** The share of the tolerance that each of the cheap shortcuts may use up. */
  private static final double SHORTCUT = 0.2;

  private static final int LEAST_BOUND_STEPS = 50;

  private final ColumnCost problem;
  private final Limit limit;
  private final Stopping stopping;
  private final LimitGrid grid;
  private final DualBound bound;
  private Taps filters;
  private Taps feasible;
  private double feasibleCost;
  private double estimatedGap;
  private double gain = FIRST_GAIN;
  private int steps;

  private AugmentedLagrangian(ColumnCost problem, Limit limit, Stopping stopping) {
    this.problem = problem;
    this.limit = limit;
    this.stopping = stopping;
    this.grid = new LimitGrid(problem, limit);
    this.bound = new DualBound(problem);
    this.filters = problem.silence();
    this.feasible = filters;
    this.feasibleCost = problem.energy;
    this.estimatedGap = problem.energy / DAMPING;
  }

  /** Returns filters that keep the limit, whether or not the search has converged. */
  public static Solution solve(ColumnCost problem, Limit limit, Stopping stopping) {
    AugmentedLagrangian search = new AugmentedLagrangian(problem, limit, stopping);
    Solution found = search.solve();
    if (found.converged() || search.grid.multipliers().price() > 0) {
      return found;
    }
    // The limit has never pushed back, and without its damping the plain search may get further.
    Solution free = FreeSearch.solve(List.of(problem), stopping).get(0);
    return free.cost() < found.cost() && limit.largestRatio(free.filters()) < 1 - 2 * Limit.MARGIN
        ? free
        : found;
  }

  private Solution solve() {
    while (!hasConverged() && iterations() < stopping.maxIterations()) {
      grid.refineIfBulging(filters);
      minimise();
      squeeze();
    }
    double cost = problem.cost(feasible);
    double gap = Math.max(0, feasibleCost - bound.value()) + problem.roundoff();
    return new Solution(feasible, cost, Math.min(gap, cost), iterations(), hasConverged());
  }

  private void minimise() {
    NormalEquations equations = problem.equations;
    double gap = Math.max(estimatedGap, allowedGap());
    Penalty penalty = grid.penalty(filters, gain, gap);
    double[][] curvature = Multipliers.blur(penalty.curvature(), equations.taps, equations.fftSize);
    double damping = DAMPING * gap / grid.capacity();
    SearchDirections directions = new SearchDirections();
    Taps residual = problem.residual(filters);
    int budget = Math.min(MOST_STEPS, stopping.maxIterations() - iterations());
    boolean finished = false;
    try (Spectra inverse = equations.inverse((row, bin) -> curvature[row][bin] + damping)) {
      for (int step = 0; step < budget; step++) {
        SpectrumMatrix forces = penalty.forces();
        Taps downhill = residual.minus(problem.transforms.taps(forces, equations.taps));
        SearchDirection preconditioned = equations.downhill(inverse, List.of(downhill)).get(0);
        double left = downhill.dot(preconditioned.taps());
        double enough = penalty.change(forces) / HANDOVER + equations.epsilon() * feasibleCost;
        steps++;
        if (left <= (step < LEAST_STEPS ? 0 : enough)) {
          finished = true;
          break;
        }
        SearchDirection direction = directions.next(downhill, preconditioned);
        double length =
            penalty.advance(
                grid.spectrum(direction.taps()),
                -residual.dot(direction.taps()),
                direction.curvature(),
                -downhill.dot(direction.taps()));
        filters = filters.plus(length, direction.taps());
        residual = residual.plus(-length, direction.image());
      }
    }
    gain =
        finished ? Math.min(gain * GAIN_GROWTH, MOST_GAIN) : Math.max(gain / GAIN_CUT, LEAST_GAIN);
    grid.update(penalty.forces());
  }

  private void squeeze() {
    Taps repaired = limit.enforce(filters, SHORTCUT * stopping.tolerance());
    double repairedCost = problem.cost(repaired, problem.residual(repaired));
    if (repairedCost < feasibleCost) {
      feasible = repaired;
      feasibleCost = repairedCost;
    }
    Multipliers multipliers = grid.multipliers();
    double cost = problem.cost(filters, problem.residual(filters));
    double lagrangian = cost + multipliers.weigh(grid.spectrum(filters)) - multipliers.price();
    estimatedGap =
        Math.min(estimatedGap, Math.abs(repairedCost - lagrangian) + Math.abs(lagrangian - cost));
    stopping.report(estimatedGap / feasibleCost);
    // These multipliers give no bound above their Lagrangian, so the work would mostly be in vain.
    double goal = feasibleCost - allowedGap();
    if (!hasConverged() && (lagrangian >= goal || iterations() >= stopping.maxIterations())) {
      int budget = Math.min(steps / 2, stopping.maxIterations() - iterations());
      double capacity = grid.capacity();
      double leastBeta = SHORTCUT * allowedGap() / capacity;
      bound.tighten(
          multipliers, filters, goal, leastBeta, capacity, Math.max(LEAST_BOUND_STEPS, budget));
    }
  }

  /** No tolerance can be met that is below the rounding, or the cost of the limit's margin. */
  private double allowedGap() {
    // At the optimum the price is bᵀg − gᵀAg ≤ ‖d‖²/4; a larger one is the search's own error.
    double marginCost = 2 * Limit.MARGIN * Math.min(grid.multipliers().price(), problem.energy / 4);
    return Math.max(stopping.tolerance() * feasibleCost, 3 * marginCost) + problem.roundoff();
  }

  private boolean hasConverged() {
    return feasibleCost - bound.value() <= allowedGap();
  }

  private int iterations() {
    return steps + bound.iterations();
  }
}
