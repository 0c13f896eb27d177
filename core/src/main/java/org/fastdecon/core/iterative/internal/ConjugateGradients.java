package org.fastdecon.core.iterative.internal;

/** Preconditioned conjugate gradients for Ag = b, a step at a time. */
public final class ConjugateGradients {
  private final SearchDirections directions = new SearchDirections();
  private Taps solution;
  private Taps residual;

  /** Takes a first g, and its residual r = b − Ag. */
  public ConjugateGradients(Taps start, Taps residual) {
    this.solution = start;
    this.residual = residual;
  }

  /** Takes Pr for the present residual, and moves to the least cost along the next direction. */
  public void step(SearchDirection preconditioned) {
    SearchDirection direction = directions.next(residual, preconditioned);
    double curvature = direction.curvature();
    double length = curvature > 0 ? residual.dot(direction.taps()) / curvature : 0;
    solution = solution.plus(length, direction.taps());
    residual = residual.plus(-length, direction.image());
  }

  public Taps solution() {
    return solution;
  }

  public Taps residual() {
    return residual;
  }
}
