package org.fastdecon.core.iterative.internal;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Schneider and Habets, Eq. 7: the least cost without a limit, by {@link ConjugateGradients}.
 *
 * <p>The updated residual drifts from the true one by rounding, so the verdict comes from a fresh
 * start, which goes on for as long as that helps.
 */
public final class FreeSearch {
  /** Where the optimum is zero, no share of it can be met; this share of the target's energy is. */
  private static final double EXACT_FIT = 1e-12;

  private final ColumnCost problem;
  private final Stopping stopping;
  private ConjugateGradients search;
  private int iterations;
  private boolean fresh = true;
  private double gapAtLastStart = Double.POSITIVE_INFINITY;
  private double relativeGap = 1;
  private @Nullable Solution found;

  private FreeSearch(ColumnCost problem, Stopping stopping) {
    this.problem = problem;
    this.stopping = stopping;
    this.search = new ConjugateGradients(problem.silence(), problem.correlation);
  }

  /**
   * Solves problems that have the same equations. Each goes its own way, but they keep in step, so
   * that one trip to the device serves them all.
   */
  public static List<Solution> solve(List<ColumnCost> problems, Stopping stopping) {
    NormalEquations equations = problems.get(0).equations;
    List<FreeSearch> all = problems.stream().map(each -> new FreeSearch(each, stopping)).toList();
    List<FreeSearch> open = new ArrayList<>(all);
    while (!open.isEmpty()) {
      List<SearchDirection> downhill =
          equations.downhill(open.stream().map(each -> each.search.residual()).toList());
      for (int index = 0; index < open.size(); index++) {
        open.get(index).advance(downhill.get(index));
      }
      stopping.report(open.stream().mapToDouble(each -> each.relativeGap).max().orElseThrow());
      open.removeIf(each -> each.found != null);
    }
    return all.stream().map(each -> requireNonNull(each.found)).toList();
  }

  /** Takes Pr for the present residual, and steps, starts afresh or ends. */
  private void advance(SearchDirection preconditioned) {
    double gap = search.residual().dot(preconditioned.taps());
    double cost = Math.max(problem.cost(search.solution(), search.residual()), problem.roundoff());
    relativeGap = gap / cost;
    boolean stops = gap <= stopping.tolerance() * cost || iterations >= stopping.maxIterations();
    if (fresh) {
      if (stops || !(gap < gapAtLastStart / 2)) {
        found = verdict(Math.abs(gap));
        return;
      }
      gapAtLastStart = gap;
    }
    fresh = stops;
    if (stops) {
      search = new ConjugateGradients(search.solution(), problem.residual(search.solution()));
    } else {
      search.step(preconditioned);
      iterations++;
    }
  }

  private Solution verdict(double gap) {
    double cost = problem.cost(search.solution());
    boolean converged =
        gap <= stopping.tolerance() * cost + problem.roundoff()
            || cost <= EXACT_FIT * problem.energy;
    return new Solution(
        search.solution(), cost, Math.min(cost, gap + problem.roundoff()), iterations, converged);
  }
}
