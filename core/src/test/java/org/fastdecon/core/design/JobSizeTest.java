package org.fastdecon.core.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.fastdecon.core.Backend;
import org.fastdecon.core.Backends;
import org.fastdecon.core.BadInputException;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.testing.TestMatrices;
import org.junit.jupiter.api.Test;

/** What a method says of a job before it starts. */
class JobSizeTest {
  @Test
  void theEstimateGrowsWithTheLengthAndTheMethod() {
    FilterMatrix plant = TestMatrices.noise(2, 2, 16, 1);
    double fast = FastDeconvolution.withTaps(1024).operations(plant);

    // Eight transforms of 2.5·N·log₂N operations are the least that this design does.
    assertThat(fast).isBetween(8 * 25_600.0, 80 * 25_600.0);
    assertThat(FastDeconvolution.withTaps(4096).operations(plant)).isEqualTo(4 * fast);
    assertThat(LeastSquares.withTaps(1024).operations(plant)).isGreaterThan(100 * fast);
  }

  @Test
  void aDesignThatMemoryCannotHoldIsRefusedAtOnce() {
    FilterMatrix plant = TestMatrices.noise(128, 128, 1, 1);

    try (Backend cpu = Backends.open("cpu")) {
      assertThatThrownBy(() -> FastDeconvolution.withTaps(1 << 22).design(plant, cpu))
          .isInstanceOf(BadInputException.class)
          .hasMessageContainingAll("`withTaps(4194304)` on 16384 paths", "-Xmx");
    }
  }
}
