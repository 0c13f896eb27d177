package org.fastdecon.core.spi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import org.fastdecon.core.Backend;
import org.fastdecon.core.Backends;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.Spectra;
import org.fastdecon.core.design.FastDeconvolution;
import org.fastdecon.testing.TestMatrices;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The largest singular value alone, against the reference's whole decomposition. */
class SpectralNormTest {
  private static final double PERCENT = 1e-11;

  @ParameterizedTest
  @CsvSource({"1, 1", "1, 5", "2, 2", "3, 7", "8, 8", "32, 16", "24, 40"})
  void itIsTheFirstOfAllSingularValues(int outputs, int inputs) {
    try (Backend cpu = Backends.open("cpu")) {
      FilterMatrix noise = TestMatrices.noise(outputs, inputs, 4, outputs);
      // Regularisation crowds the largest values together.
      FilterMatrix inverse = FastDeconvolution.withTaps(16).beta(1).design(noise, cpu).filters();
      FilterMatrix rankOne =
          FilterMatrix.generate(
              outputs, inputs, 2, (row, input, taps) -> taps[row % 2] = input + 1);
      for (FilterMatrix filters : List.of(noise, inverse, rankOne)) {
        assertAgrees(cpu, filters);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-15, 1e-12, 1e-9, 1e-8, 1e-7, 1e-4})
  void valuesThatNearlyCoincideAreToldApart(double spread) {
    FilterMatrix noise = TestMatrices.noise(12, 12, 4, 1);
    try (Backend cpu = Backends.open("cpu")) {
      for (int ones : new int[] {2, 6, 12}) {
        assertAgrees(
            cpu,
            FilterMatrix.generate(
                12,
                12,
                4,
                (row, input, taps) -> {
                  Arrays.setAll(taps, tap -> spread * noise.tap(row, input, tap));
                  taps[0] += row == input && row < ones ? 1 : 0;
                }));
      }
    }
  }

  private static void assertAgrees(Backend cpu, FilterMatrix filters) {
    Spectra spectra = cpu.spectra(filters, 16);
    double[] largest = cpu.largestSingularValues(spectra);
    double[][] all = cpu.singularValues(spectra);
    for (int bin = 0; bin < all.length; bin++) {
      assertThat(largest[bin]).isCloseTo(all[bin][0], withinPercentage(PERCENT));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-300, 1, 1e300})
  void theDifferenceModeOfASymmetricMatrixCountsAtAnyLevel(double level) {
    double[] norms =
        SpectralNorm.inBins(
            2, 2, 1, (output, input) -> new double[] {output == input ? 2 * level : -level, 0});

    assertThat(norms[0]).isCloseTo(3 * level, withinPercentage(PERCENT));
  }

  @Test
  void aBinThatIsNoNumberStaysSo() {
    double[] norms =
        SpectralNorm.inBins(
            3, 3, 1, (output, input) -> new double[] {output == 1 ? Double.NaN : input, 0});

    assertThat(norms[0]).isNaN();
  }
}
