package org.fastdecon.benchmarks.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.fastdecon.benchmarks.internal.trial.Cost;
import org.fastdecon.benchmarks.internal.workloads.Convolution;
import org.fastdecon.benchmarks.internal.workloads.FilterDesign;
import org.fastdecon.benchmarks.internal.workloads.Solve;
import org.fastdecon.benchmarks.internal.workloads.Transform;
import org.fastdecon.core.Precision;
import org.junit.jupiter.api.Test;

/** A workload's share of the roofline rests on these counts, which are worked out here apart. */
class CostTest {
  @Test
  void aTransformReadsItsSamplesAndWritesItsBins() {
    // Each of 3 transforms moves 8 samples and 5 complex bins, in 2.5·8·log₂8 operations.
    assertThat(new Transform(8, 3).cost(Precision.SINGLE)).contains(new Cost(3 * 18 * 4, 3 * 60));
    assertThat(new Transform(8, 3).cost(Precision.DOUBLE)).contains(new Cost(3 * 18 * 8, 3 * 60));
  }

  @Test
  void aSolveCountsCholeskyOnTheNormalEquations() {
    // C is 7×6, A is 7×2 and H is 6×2. Complex multiply-adds: 7·21 for half of CᴴC, 84 for CᴴA,
    // 6³/6 for the factor, and 2·6² for the substitutions.
    assertThat(new Solve(7, 6, 2, 10).cost(Precision.DOUBLE))
        .contains(new Cost(10 * (42 + 14 + 12) * 16, 10 * (147 + 84 + 36 + 72) * 8));
  }

  @Test
  void aDesignIsTwoTransformsOfEachPathAndASolveOfEachBin() {
    // 84 transforms of 8 points, and 5 bins whose target is the identity, so that H is 6×7.
    assertThat(new FilterDesign(7, 6, 4, 8, 0.01).cost(Precision.DOUBLE))
        .contains(
            new Cost(84 * 18 * 8 + 5 * 84 * 16, 84 * 60 + 5 * (147 + 36 + 252) * 8, 42 * 8 * 8));
  }

  @Test
  void aConvolutionCountsOverlapSave() {
    // 4 taps take transforms of 16, which yield 13 frames each. In each of 10 blocks, 3 channels
    // go forward and back at 160 operations, and 9 paths multiply 8 bins.
    assertThat(new Convolution(3, 3, 4, 130, 0).cost(Precision.SINGLE))
        .contains(new Cost(2 * 3 * 130 * 4, 10 * (6 * 160 + 9 * 8 * 8), 3 * 130 * 4));
  }
}
