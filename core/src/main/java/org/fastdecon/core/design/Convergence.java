package org.fastdecon.core.design;

/** How an iterative design ended, summed over the target's columns. */
public final class Convergence {
  private final double cost;
  private final double gap;
  private final int iterations;
  private final boolean converged;

  Convergence(double cost, double gap, int iterations, boolean converged) {
    this.cost = cost;
    this.gap = gap;
    this.iterations = iterations;
    this.converged = converged;
  }

  /** Returns ‖d − Hg‖² + β‖g‖². */
  public double cost() {
    return cost;
  }

  /** Returns a proven bound on how far the cost lies above the optimum. */
  public double gap() {
    return gap;
  }

  /** Returns the number of steps. */
  public int iterations() {
    return iterations;
  }

  /** Tells whether every column met the stopping criterion. */
  public boolean converged() {
    return converged;
  }

  Convergence plus(Convergence other) {
    return new Convergence(
        cost + other.cost,
        gap + other.gap,
        iterations + other.iterations,
        converged && other.converged);
  }
}
