package org.fastdecon.core.design;

import static org.assertj.core.api.Assertions.assertThat;

import org.fastdecon.core.Backend;
import org.fastdecon.core.Backends;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.testing.TestMatrices;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Wherever the constrained solver stops, the optimum lies within the gap that it states. */
class StoppingBoundsTest {
  private static final Backend CPU = Backends.open("cpu");

  private static Convergence ended(LeastSquares method, FilterMatrix plant) {
    return method.design(plant, CPU).convergence().orElseThrow();
  }

  /** For a plant of one tap c, the best filter is an impulse at the limit g: (1 − cg)² + βg². */
  @ParameterizedTest
  @CsvSource({"1, 0.5, 0", "2, 0.1, 0.3", "0.01, 30, 1e-5"})
  void aKnownOptimumIsBracketed(double tap, double limit, double beta) {
    double optimum = Math.pow(1 - tap * limit, 2) + beta * limit * limit;

    Convergence ended =
        ended(LeastSquares.withTaps(16).delay(4).beta(beta).limit(limit), FilterMatrix.of(tap));

    assertThat(optimum).isBetween(ended.cost() - ended.gap(), ended.cost());
    assertThat(ended.gap()).isLessThan(1e-3 * optimum);
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"3, 2, 1e-2, 0.1", "2, 3, 0, 0.15", "2, 2, 1e-9, 0.3", "1, 1, 0, 0.5"})
  void noEarlierStopClaimsABoundAboveTheBestCost(int rows, int columns, double beta, double limit) {
    FilterMatrix plant = TestMatrices.noise(rows, columns, 12, 7);
    LeastSquares method = LeastSquares.withTaps(24).delay(12).beta(beta).limit(limit);
    double best = ended(method.tolerance(2e-5), plant).cost();

    for (double tolerance : new double[] {0.3, 0.03, 3e-3, 3e-4}) {
      Convergence ended = ended(method.tolerance(tolerance), plant);
      assertThat(ended.cost() - ended.gap()).isLessThanOrEqualTo(best);
      assertThat(ended.gap()).isLessThanOrEqualTo(tolerance * ended.cost());
    }
    for (int steps = 1; steps < 100; steps *= 3) {
      Convergence ended = ended(method.maxIterations(steps), plant);
      assertThat(ended.cost() - ended.gap()).isBetween(0.0, best);
    }
  }
}
