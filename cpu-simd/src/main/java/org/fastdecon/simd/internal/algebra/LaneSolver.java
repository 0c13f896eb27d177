package org.fastdecon.simd.internal.algebra;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.fastdecon.core.SingularBinException;
import org.fastdecon.simd.internal.storage.TiledSpectra;
import org.fastdecon.simd.internal.vector.Kernels;
import org.jspecify.annotations.Nullable;

/**
 * The regularised solve: {@link Cholesky} for every bin, and then {@link GramSchmidt} for those
 * that it does not trust.
 */
public final class LaneSolver {
  private LaneSolver() {}

  /** Fills {@code filters}, for a target or for the identity if there is none. */
  public static void solve(
      Kernels kernels,
      TiledSpectra plant,
      @Nullable TiledSpectra target,
      double[] beta,
      TiledSpectra filters) {
    SolveArguments problem = new SolveArguments(plant, target, bin -> beta[bin], filters);
    int elements = Cholesky.elements(problem);
    long operations = 50 + 8L * elements * problem.order();
    boolean[] isDoubtful = new boolean[plant.bins()];
    AtomicInteger doubts = new AtomicInteger();
    BinGroup.holding(kernels, elements, plant.bins())
        .forEach(
            plant.bins(),
            operations,
            batch -> {
              Cholesky equations = new Cholesky(problem, batch);
              return first ->
                  equations.solve(
                      first,
                      bin -> {
                        isDoubtful[bin] = true;
                        doubts.incrementAndGet();
                      });
            });
    if (doubts.get() == 0) {
      return;
    }
    int[] doubtful = IntStream.range(0, plant.bins()).filter(bin -> isDoubtful[bin]).toArray();
    AtomicInteger lowestSingular = new AtomicInteger(plant.bins());
    BinGroup.holding(kernels, 2 * elements, doubtful.length)
        .forEach(
            doubtful.length,
            2 * operations,
            batch -> {
              GramSchmidt stable = new GramSchmidt(problem, batch);
              return first ->
                  stable.solve(
                      Arrays.copyOfRange(
                          doubtful, first, Math.min(first + batch.bins(), doubtful.length)),
                      bin -> lowestSingular.accumulateAndGet(bin, Math::min));
            });
    if (lowestSingular.get() < plant.bins()) {
      throw new SingularBinException(lowestSingular.get());
    }
  }
}
