package org.fastdecon.core.iterative.internal;

import java.util.function.UnaryOperator;

/** Preconditioned conjugate gradients for Ag = b, a step at a time. */
public final class ConjugateGradients {
  /** Where the optimum is zero, no share of it can be met; this share of the target's energy is. */
  private static final double EXACT_FIT = 1e-12;

  private final UnaryOperator<Taps> matrix;
  private final UnaryOperator<Taps> preconditioner;
  private final Directions directions = new Directions();
  private Taps solution;
  private Taps residual;
  private Taps preconditioned;

  ConjugateGradients(
      UnaryOperator<Taps> matrix, UnaryOperator<Taps> preconditioner, Taps b, Taps start) {
    this.matrix = matrix;
    this.preconditioner = preconditioner;
    this.solution = start;
    this.residual = b.minus(matrix.apply(start));
    this.preconditioned = preconditioner.apply(residual);
  }

  /**
   * Schneider and Habets, Eq. 7. The updated residual drifts from the true one by rounding, so the
   * verdict comes from a fresh start, which goes on for as long as that helps.
   */
  public static Solution leastSquares(Problem problem, Stopping stopping) {
    ConjugateGradients search = from(problem, problem.silence());
    int iterations = 0;
    double earlierGap;
    do {
      earlierGap = search.gap();
      while (iterations < stopping.maxIterations() && !search.hasArrived(problem, stopping)) {
        search.step();
        iterations++;
      }
      search = from(problem, search.solution);
    } while (search.gap() < earlierGap / 2 && !search.hasArrived(problem, stopping));
    double cost = problem.cost(search.solution);
    double gap = Math.abs(search.gap());
    boolean converged =
        gap <= stopping.tolerance() * cost + problem.roundoff()
            || cost <= EXACT_FIT * problem.energy;
    return new Solution(
        search.solution, cost, Math.min(cost, gap + problem.roundoff()), iterations, converged);
  }

  void step() {
    Taps direction = directions.next(residual, preconditioned);
    Taps image = matrix.apply(direction);
    double curvature = direction.dot(image);
    double length = curvature > 0 ? residual.dot(direction) / curvature : 0;
    solution = solution.plus(length, direction);
    residual = residual.plus(-length, image);
    preconditioned = preconditioner.apply(residual);
  }

  Taps solution() {
    return solution;
  }

  Taps residual() {
    return residual;
  }

  private static ConjugateGradients from(Problem problem, Taps start) {
    NormalEquations equations = problem.equations;
    return new ConjugateGradients(
        equations::times, equations::precondition, problem.correlation, start);
  }

  private double gap() {
    return residual.dot(preconditioned);
  }

  private boolean hasArrived(Problem problem, Stopping stopping) {
    double cost = Math.max(problem.cost(solution, residual), problem.roundoff());
    stopping.report(gap() / cost);
    return gap() <= stopping.tolerance() * cost;
  }
}
