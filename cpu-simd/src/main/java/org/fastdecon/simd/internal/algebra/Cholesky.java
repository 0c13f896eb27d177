package org.fastdecon.simd.internal.algebra;

import java.util.function.IntConsumer;
import org.fastdecon.core.Precision;
import org.fastdecon.simd.internal.storage.TiledSpectra;

/**
 * The fast solve: H = G⁻¹CᴴA with G = CᴴC + βI, by Cholesky's method. A wide plant takes the dual
 * form H = CᴴG⁻¹A with G = CCᴴ + βI, which has the lower order.
 */
final class Cholesky {
  private final SolveArguments problem;
  private final BinGroup batch;

  private final Matrices gram;

  /** Cᴴ and G⁻¹A, if C is wide. */
  private final Matrices turned;

  private final Matrices dual;

  private final Matrices inverse;
  private final Matrices ones;
  private final Matrices beta;
  private final Matrices trace;
  private final Matrices inverseEnergy;

  /** What {@link org.fastdecon.core.Backend#solve} allows for the condition number of G. */
  private final double conditionLimit;

  Cholesky(SolveArguments problem, BinGroup batch) {
    this.problem = problem;
    this.batch = batch;
    int n = problem.order();
    gram = batch.matrices(n, n);
    inverse = batch.matrices(n, n);
    turned = batch.matrices(problem.height(), problem.isWide() ? n : 0);
    dual = batch.matrices(n, problem.isWide() ? problem.signals() : 0);
    ones = batch.ones();
    beta = batch.matrices(1, 1);
    trace = batch.matrices(1, 1);
    inverseEnergy = batch.matrices(1, 1);
    boolean single = batch.kernels().precision() == Precision.SINGLE;
    conditionLimit = (single ? 0x1p9 : 0x1p17) * n;
  }

  static int elements(SolveArguments problem) {
    return (problem.height() + problem.order()) * (problem.order() + problem.signals());
  }

  /** Solves a batch, and names each bin whose result cannot be trusted. */
  void solve(int firstBin, IntConsumer doubtful) {
    int bins = Math.min(batch.bins(), problem.plant().bins() - firstBin);
    boolean wide = problem.isWide();
    Matrices plant = batch.view(problem.plant(), firstBin);
    if (wide) {
      turned.copy(plant.transposed(), true);
    }
    Matrices tall = wide ? turned : plant;
    for (int bin = 0; bin < bins; bin++) {
      beta.set(bin, 0, 0, problem.beta(firstBin + bin), 0);
    }
    gram.clearAll();
    gram.diagonal().copy(beta, false);
    gram.addUpperProduct(tall, tall, 1);
    trace.clearAll();
    trace.addSum(ones, gram.diagonal());
    Triangle.factorise(gram);
    judge(firstBin, bins, doubtful);

    Matrices filters = batch.view(problem.filters(), firstBin);
    Matrices solution = wide ? dual : filters;
    formRightHandSides(plant, firstBin, solution);
    Triangle.divideByAdjoint(gram, solution);
    Triangle.mirror(gram);
    Triangle.divide(gram, solution);
    if (wide) {
      filters.clearAll();
      filters.addProduct(plant, dual, 1);
    }
  }

  private void formRightHandSides(Matrices plant, int firstBin, Matrices sides) {
    TiledSpectra target = problem.target();
    if (target == null && problem.isWide()) {
      sides.clearAll();
      sides.diagonal().copy(ones, false);
    } else if (target == null) {
      sides.copy(plant.transposed(), true);
    } else if (problem.isWide()) {
      sides.copy(batch.view(target, firstBin), false);
    } else {
      sides.clearAll();
      sides.addProduct(plant, batch.view(target, firstBin), 1);
    }
  }

  /** The condition number is at most trace(G)·‖G⁻¹‖. No eigenvalue of G is below β. */
  private void judge(int firstBin, int bins, IntConsumer doubtful) {
    boolean inverted = false;
    for (int bin = 0; bin < bins; bin++) {
      double size = trace.re(bin, 0, 0);
      // Each test is false for a NaN.
      boolean inRange = batch.isSafe(size);
      if (inRange && size <= conditionLimit * problem.beta(firstBin + bin)) {
        continue;
      }
      if (!inverted) {
        Triangle.inverseEnergy(gram, ones, inverse, inverseEnergy);
        inverted = true;
      }
      if (!(inRange && size * inverseEnergy.re(bin, 0, 0) <= conditionLimit)) {
        doubtful.accept(firstBin + bin);
      }
    }
  }
}
