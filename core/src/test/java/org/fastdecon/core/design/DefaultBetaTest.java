package org.fastdecon.core.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.fastdecon.core.Backend;
import org.fastdecon.core.Backends;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.testing.TestMatrices;
import org.junit.jupiter.api.Test;

class DefaultBetaTest {
  @Test
  void theWeightRisesWhereTheLoudspeakerHasNoOutput() {
    // A Gaussian low-pass of 0 dB, on a floor of −40 dB.
    double[] taps = new double[33];
    Arrays.setAll(taps, n -> 0.99 * Math.exp(-Math.pow(n - 16, 2) / 8) / Math.sqrt(8 * Math.PI));
    taps[16] += 0.01;

    FilterMatrix filters;
    try (Backend cpu = Backends.open("cpu")) {
      filters = FastDeconvolution.withTaps(4096).design(FilterMatrix.of(taps), cpu).filters();
    }

    // The gain is σ/(σ² + weight). Outside the band, 0.016 is added to the weight of 0.0025.
    assertThat(TestMatrices.levelDb(filters, 0, 0, 22_000))
        .isCloseTo(20 * Math.log10(0.01 / (1e-4 + 0.0185)), within(0.2));
    assertThat(TestMatrices.levelDb(filters, 0, 0, 50))
        .isCloseTo(20 * Math.log10(1 / 1.0025), within(0.005));
  }
}
