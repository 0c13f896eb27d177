package org.fastdecon.simd.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.fastdecon.core.Backend;
import org.fastdecon.core.Backends;
import org.fastdecon.core.BadInputException;
import org.fastdecon.core.Convolver;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.Precision;
import org.fastdecon.core.Signals;
import org.fastdecon.core.Spectra;
import org.fastdecon.core.Splice;
import org.fastdecon.testing.DeviceSummaries;
import org.fastdecon.testing.TestMatrices;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the validation's fixed cases leave out. The integration tests run those. */
class SimdBackendTest {
  @Property(tries = 60, seed = "1")
  void anyStreamEqualsTheDirectSum(
      @ForAll @IntRange(min = 1, max = 4) int outputs,
      @ForAll @IntRange(min = 1, max = 4) int inputs,
      @ForAll @IntRange(min = 1, max = 9000) int taps,
      @ForAll @IntRange(min = 1, max = 300) int block) {
    assertThat(streamError(Precision.DOUBLE, outputs, inputs, taps, block)).isLessThan(1e-13);
  }

  /** These are large enough for long transforms with short hops, and for shared first segments. */
  @ParameterizedTest
  @CsvSource({"12, 12, 4000, 64", "24, 31, 1500, 100", "40, 40, 200, 512"})
  void aLargeMatrixStreamEqualsTheDirectSum(int outputs, int inputs, int taps, int block) {
    assertThat(streamError(Precision.SINGLE, outputs, inputs, taps, block)).isLessThan(1e-5);
  }

  private static double streamError(
      Precision precision, int outputs, int inputs, int taps, int block) {
    FilterMatrix filters = TestMatrices.noise(outputs, inputs, taps, 1);
    FilterMatrix audio = TestMatrices.noise(inputs, 1, 150, 2);
    // The audio starts late, when the rings have turned, and ends within a block.
    FilterMatrix late = TestMatrices.delayed(audio, taps + 7);
    int frames = (late.taps() + taps) / block * block + block;
    double[][] input = new double[inputs][];
    Arrays.setAll(input, channel -> Arrays.copyOf(late.path(channel, 0), frames));
    double[][] output = new double[outputs][frames];
    try (Backend simd = Backends.open("simd", precision);
        Convolver convolver = simd.convolver(filters, block)) {
      for (int start = 0; start < frames; start += block) {
        convolver.process(input, start, output, start);
      }
    }
    return TestMatrices.error(
        TestMatrices.delayed(TestMatrices.convolved(filters, audio), taps + 7),
        FilterMatrix.ofChannels(1, List.of(output)));
  }

  /** With one row a multiple of the other, C·H projects onto that direction. */
  @Test
  void aWeakMicrophoneBeforeALikeOneLeavesTheResidualSmall() {
    double weak = 0x1p-12;
    double[] row = {0.3, -0.7, 0.9};
    FilterMatrix plant =
        FilterMatrix.generate(
            2, 3, 1, (output, input, taps) -> taps[0] = row[input] * (output == 0 ? weak : 1));
    double beta = 1e-16;
    FilterMatrix filters;
    try (Backend simd = Backends.open("simd")) {
      filters = simd.filters(simd.solve(simd.spectra(plant, 2), new double[] {beta, beta}), 0, 1);
    }

    FilterMatrix heard = TestMatrices.convolved(plant, filters);
    for (int signal = 0; signal < 2; signal++) {
      assertThat(weak * heard.tap(0, signal, 0) + heard.tap(1, signal, 0))
          .isCloseTo(signal == 0 ? weak : 1, within(3e-15));
    }
  }

  @ParameterizedTest
  @CsvSource({"SINGLE", "DOUBLE"})
  void splicesAndSumsMatchTheirDefinitions(Precision precision) {
    try (Backend simd = Backends.open("simd", precision)) {
      DeviceSummaries.assertMatchTheirDefinitions(simd);
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 0, 1, 0", "0, 1, 2, 0", "0, 0, 2, 2", "0, -1, 1, 0"})
  void aPieceOutOfBoundsIsRefused(int channel, int start, int count, int at) {
    Splice.Piece piece = new Splice.Piece(channel, start, count, at);
    Splice splice = new Splice(1, 1, 3, (output, input) -> List.of(piece));
    try (Backend simd = Backends.open("simd", Precision.DOUBLE);
        Signals signals = simd.upload(FilterMatrix.of(1, 2))) {
      assertThatThrownBy(() -> simd.splice(signals, splice))
          .hasMessage(piece + " does not lead from 1 channels of 2 samples to a path of 3");
    }
  }

  @Test
  void closedDataAndAnotherBackendsAreRefused() {
    try (Backend simd = Backends.open("simd");
        Backend other = Backends.open("simd", Precision.SINGLE)) {
      Spectra spectra = simd.spectra(FilterMatrix.of(1, 2), 4);

      assertThatThrownBy(() -> other.download(spectra)).isInstanceOf(BadInputException.class);
      spectra.close();
      spectra.close();
      assertThatThrownBy(() -> simd.download(spectra)).hasMessage("the data is closed");
    }
  }

  @Test
  void whatAnArrayHeldBeforeNeverShows() {
    try (Backend simd = Backends.open("simd")) {
      for (int size : new int[] {4, 64, 4096}) {
        double[] spoilt = new double[size];
        Arrays.fill(spoilt, Double.NaN);
        simd.spectra(FilterMatrix.of(spoilt), size).close();
        double[] beta = new double[size / 2 + 1];

        FilterMatrix inverse =
            simd.filters(simd.solve(simd.spectra(FilterMatrix.of(4), size), beta), 0, size);

        assertThat(TestMatrices.error(FilterMatrix.of(0.25), inverse)).isLessThan(1e-15);
      }
    }
  }

  @Test
  void closingEndsTheThreadsOfAStreamThatIsStillOpen() {
    try (Backend simd = Backends.open("simd")) {
      simd.convolver(TestMatrices.noise(4, 4, 20_000, 1), 64);
    }

    assertThat(Thread.getAllStackTraces().keySet())
        .noneMatch(thread -> thread.getName().startsWith("fastdecon"));
  }
}
