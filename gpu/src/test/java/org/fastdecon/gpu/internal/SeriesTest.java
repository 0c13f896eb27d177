package org.fastdecon.gpu.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.fastdecon.gpu.internal.ForcedDevices.device;

import java.util.List;
import org.fastdecon.core.Backend;
import org.fastdecon.core.BadInputException;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.Precision;
import org.fastdecon.core.Spectra;
import org.fastdecon.testing.TestMatrices;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Stages in series, against convolutions that are cut after each. */
class SeriesTest {
  /** Cuts fall at and within a vector. The last two lines have split buffers and unequal stages. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "shape=lanes | 512 | 3",
        "shape=lanes | 333 | 3",
        "shape=mixed | 512 | 3",
        "shape=mixed | 333 | 3",
        "shape=lanes,max-allocation=20000 | 333 | 3",
        "shape=lanes | 333 | 4"
      })
  void eachStageIsCutBeforeTheNext(String settings, int taps, int middle) {
    FilterMatrix signals = TestMatrices.noise(3, 2, taps, 1);
    FilterMatrix first = TestMatrices.noise(middle, 3, 500, 2);
    FilterMatrix second = TestMatrices.noise(3, middle, 500, 3);
    FilterMatrix between = cut(TestMatrices.convolved(first, signals), taps);
    try (Backend backend = device(settings).open(Precision.DOUBLE)) {
      List<FilterMatrix> results =
          backend.inSeries(
              signals, List.of(backend.spectra(first, 1024), backend.spectra(second, 1024)));

      assertThat(results).hasSize(2);
      assertThat(TestMatrices.error(between, results.get(0))).isLessThan(1e-14);
      assertThat(
              TestMatrices.error(
                  cut(TestMatrices.convolved(second, between), taps), results.get(1)))
          .isLessThan(1e-14);
    }
  }

  @Test
  void aStageThatDoesNotFitIsRefused() {
    try (Backend backend = device("shape=lanes").open(Precision.DOUBLE)) {
      List<Spectra> stages = List.of(backend.spectra(TestMatrices.noise(3, 3, 9, 1), 1024));

      assertThatThrownBy(() -> backend.inSeries(TestMatrices.noise(2, 1, 9, 1), stages))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("needs 3 rows");
      assertThatThrownBy(() -> backend.inSeries(TestMatrices.noise(3, 1, 1025, 1), stages))
          .hasMessage("1025 samples do not fit a transform of 1024");
    }
  }

  private static FilterMatrix cut(FilterMatrix signals, int taps) {
    return FilterMatrix.generate(
        signals.outputs(),
        signals.inputs(),
        taps,
        (output, input, kept) -> signals.view(output, input).get(kept));
  }
}
