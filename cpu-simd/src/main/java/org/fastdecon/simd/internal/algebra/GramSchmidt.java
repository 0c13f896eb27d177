package org.fastdecon.simd.internal.algebra;

import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * The stable solve, which does not square the condition number.
 *
 * <p>Modified Gram-Schmidt gives M = QU for M = [C; √β·I], or [Cᴴ; √β·I] if the plant is wide. Q is
 * not orthogonal in floating point. But while its columns are applied one after the other, both
 * uses here are backward stable (Björck and Paige, 1992).
 */
final class GramSchmidt {
  /** A bin is singular where rounding alone may change H by this share of its size. */
  private static final double HOPELESS_ERROR = 1.0 / 64;

  private final SolveArguments problem;
  private final BinGroup batch;
  private final int n;

  /** M and then Q, followed for a tall plant by a column for each signal. */
  private final Matrices work;

  /** Uᴴ, followed by a row for each signal. */
  private final Matrices adjoint;

  /** For a wide plant: M and A as they were, X, and a correction to X. */
  private final Matrices stacked;

  private final Matrices wanted;
  private final Matrices shortest;
  private final Matrices correction;
  private final Matrices upper;
  private final Matrices inverse;
  private final Matrices solution;
  private final Matrices ones;
  private final Matrices energy;
  private final Matrices inverseEnergy;

  GramSchmidt(SolveArguments problem, BinGroup batch) {
    this.problem = problem;
    this.batch = batch;
    n = problem.order();
    int height = problem.height() + n;
    boolean wide = problem.isWide();
    work = batch.matrices(height, wide ? n : n + problem.signals());
    stacked = batch.matrices(height, wide ? n : 0);
    wanted = batch.matrices(n, wide ? problem.signals() : 0);
    shortest = batch.matrices(height, wanted.columns());
    correction = batch.matrices(height, wanted.columns());
    adjoint = batch.matrices(n + problem.signals(), n);
    upper = batch.matrices(n, n);
    inverse = batch.matrices(n, n);
    solution = batch.matrices(n, problem.signals());
    ones = batch.ones();
    energy = batch.matrices(1, 1);
    inverseEnergy = batch.matrices(1, 1);
  }

  /** Solves at most a batch of bins, and names those that are singular. */
  void solve(int[] bins, IntConsumer singular) {
    double[] factors = load(bins);
    energy.clearAll();
    energy.addSum(work.columns(0, n), work.columns(0, n));
    if (problem.isWide()) {
      stacked.copy(work, false);
    }
    orthogonalise();
    upper.copy(adjoint.rows(0, n).transposed(), true);
    Triangle.inverseEnergy(upper, ones, inverse, inverseEnergy);
    double epsilon = batch.kernels().precision().unitRoundoff();
    for (int k = 0; k < bins.length; k++) {
      double error = epsilon * Math.sqrt(energy.re(k, 0, 0) * inverseEnergy.re(k, 0, 0));
      if (!(error < HOPELESS_ERROR)) {
        singular.accept(bins[k]);
      }
    }
    ScaledBins.store(
        problem.isWide() ? leastNorm() : leastSquares(), factors, problem.filters(), bins);
  }

  /** Returns the factors by which M is scaled. */
  private double[] load(int[] bins) {
    double[] roots = Arrays.stream(bins).mapToDouble(bin -> Math.sqrt(problem.beta(bin))).toArray();
    double[] factors = ScaledBins.factors(batch, problem.plant(), bins, roots);
    boolean wide = problem.isWide();
    work.clearAll();
    ScaledBins.load(problem.plant(), bins, factors, wide, wide ? work.transposed() : work);
    for (int k = 0; k < bins.length; k++) {
      for (int column = 0; column < n; column++) {
        work.set(k, problem.height() + column, column, roots[k] * factors[k], 0);
      }
    }
    wanted.clearAll();
    Matrices target = wide ? wanted : work.columns(n, work.columns());
    if (problem.target() == null) {
      target.diagonal().copy(ones, false);
    } else {
      double[] unscaled = new double[bins.length];
      Arrays.fill(unscaled, 1);
      ScaledBins.load(problem.target(), bins, unscaled, false, target);
    }
    return factors;
  }

  /** Makes each column of Q in turn, and takes it out of the later columns. */
  private void orthogonalise() {
    int end = work.columns();
    adjoint.clearAll();
    for (int k = 0; k < n; k++) {
      // Below these rows, the column is still zero.
      Matrices filled = work.rows(0, problem.height() + k + 1);
      Matrices q = filled.columns(k, k + 1);
      Matrices pivot = adjoint.block(k, k + 1, k, k + 1);
      pivot.addProduct(q, q, 1);
      pivot.reciprocalRoot();
      q.scale(pivot);
      if (k + 1 < end) {
        project(filled.columns(k + 1, end), q, adjoint.block(k + 1, end, k, k + 1));
      }
    }
  }

  /** Adds Bᴴq to the column w, and takes q·wᴴ from B. */
  private static void project(Matrices b, Matrices q, Matrices w) {
    w.addProduct(b, q, 1);
    b.addElementwise(w.transposed(), q, -1);
  }

  /** U⁻¹QᴴA minimises ‖MH − A‖. */
  private Matrices leastSquares() {
    solution.copy(adjoint.rows(n, adjoint.rows()).transposed(), true);
    Triangle.divide(adjoint.rows(0, n), solution);
    return solution;
  }

  /**
   * QU⁻ᴴA is the shortest X for which MᴴX = A, and H is its top. The columns are not pivoted, so a
   * weak microphone before a like, strong one spoils the residual. A second step mends that.
   */
  private Matrices leastNorm() {
    Matrices weights = adjoint.rows(n, adjoint.rows());
    shortest.clearAll();
    for (int step = 0; step < 2; step++) {
      solution.copy(wanted, false);
      solution.addProduct(stacked, shortest, -1);
      Triangle.divideByAdjoint(upper, solution);
      weights.clearAll();
      weights.addElementwise(solution.transposed(), ones, -1);
      correction.clearAll();
      for (int k = n - 1; k >= 0; k--) {
        project(correction, work.columns(k, k + 1), weights.columns(k, k + 1));
      }
      shortest.addElementwise(ones, correction, 1);
    }
    return shortest;
  }
}
