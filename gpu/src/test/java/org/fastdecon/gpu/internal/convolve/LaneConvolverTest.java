package org.fastdecon.gpu.internal.convolve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.fastdecon.gpu.internal.ForcedDevices.device;

import java.util.Arrays;
import org.fastdecon.core.Backend;
import org.fastdecon.core.Convolver;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.Precision;
import org.fastdecon.testing.TestMatrices;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The convolver that works in place on a processor, where conformance does not reach. */
@Tag("slow")
class LaneConvolverTest {
  /**
   * Both widths run on any processor. The lengths are odd and even powers of two, from one quad to
   * several leaves.
   */
  @ParameterizedTest
  @CsvSource({"32, DOUBLE, 1e-14", "64, DOUBLE, 1e-14", "32, SINGLE, 2e-6", "64, SINGLE, 2e-6"})
  void eachWidthTakesEachLength(int vectorBytes, Precision precision, double tolerance) {
    FilterMatrix filters = TestMatrices.noise(1, 2, 2 * 64, 1);
    try (Backend backend = device("shape=lanes,vector-bytes=" + vectorBytes).open(precision)) {
      for (int block = 64; block <= 16_384; block *= 2) {
        try (Convolver convolver = backend.convolver(filters, block)) {
          assertThat(((SharedConvolver) convolver).inner()).isInstanceOf(LaneConvolver.class);
          assertFiltersInPlace(convolver, filters, tolerance);
        }
      }
    }
  }

  /** With 64 paths, each tile of the filters has a spare element. */
  @ParameterizedTest
  @CsvSource({"shape=lanes, LaneConvolver", "'shape=lanes,max-allocation=600000', OverlapSave"})
  void chunksBeyondOneBufferGoToTheGeneralConvolver(String settings, String expected) {
    FilterMatrix filters = TestMatrices.noise(8, 8, 9, 1);
    try (Backend backend = device(settings).open(Precision.DOUBLE);
        Convolver convolver = backend.convolver(filters)) {
      assertThat(((SharedConvolver) convolver).inner().getClass().getSimpleName())
          .isEqualTo(expected);
      assertFiltersInPlace(convolver, filters, 1e-14);
    }
  }

  @Test
  void filtersBeyondOneBufferAreDividedBetweenLeaves() {
    FilterMatrix filters = TestMatrices.noise(15, 16, 3, 1);
    try (Backend backend = device("shape=lanes,max-allocation=5000000").open(Precision.DOUBLE);
        Convolver convolver = backend.convolver(filters)) {
      assertThat(((SharedConvolver) convolver).inner()).isInstanceOf(LaneConvolver.class);
      assertFiltersInPlace(convolver, filters, 1e-14);
    }
  }

  @Test
  void aClosedConvolverIsRefused() {
    try (Backend backend = device("shape=lanes").open(Precision.DOUBLE)) {
      Convolver convolver = backend.convolver(FilterMatrix.of(1), 256);
      convolver.close();
      double[][] samples = new double[1][256];

      assertThatThrownBy(() -> convolver.process(samples, 0, samples, 0))
          .hasMessage("the convolver is closed");
    }
  }

  private static void assertFiltersInPlace(
      Convolver convolver, FilterMatrix filters, double tolerance) {
    int frames = 3 * convolver.blockFrames();
    FilterMatrix audio = TestMatrices.noise(filters.inputs(), 1, frames, 2);
    double[][] input = new double[filters.inputs()][];
    Arrays.setAll(input, channel -> audio.path(channel, 0));
    double[][] output = Arrays.copyOf(input, filters.outputs());

    for (int start = 0; start < frames; start += convolver.blockFrames()) {
      convolver.process(input, start, output, start);
    }

    FilterMatrix expected = TestMatrices.convolved(filters, audio);
    for (int channel = 0; channel < output.length; channel++) {
      FilterMatrix cut = FilterMatrix.of(Arrays.copyOf(expected.path(channel, 0), frames));
      assertThat(TestMatrices.error(cut, FilterMatrix.of(output[channel]))).isLessThan(tolerance);
    }
  }
}
