package org.fastdecon.core.analysis.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.assertj.core.data.Offset;
import org.fastdecon.core.Backend;
import org.fastdecon.core.Backends;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.analysis.Band;
import org.fastdecon.core.analysis.Listening;
import org.fastdecon.core.analysis.Reproduction;
import org.fastdecon.core.analysis.internal.HeardResponses.Request;
import org.fastdecon.core.internal.Blocks;
import org.fastdecon.testing.TestMatrices;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The work in segments and groups of microphones, against the same work in one piece. */
class ResponsesTest {
  private static final Offset<Double> CLOSE = within(1e-9);

  @AutoClose private final Backend backend = Backends.open("cpu");

  /** A plant of 9 taps leaves a segment 32,760 of them. */
  @ParameterizedTest
  @CsvSource({"1, 1, 1", "3, 40, 5", "11, 9, 32760", "2, 9, 32761", "17, 9, 65521", "45, 9, 65521"})
  void theyAreTheDirectConvolution(int microphones, int plantTaps, int taps) {
    FilterMatrix plant = TestMatrices.noise(microphones, 2, plantTaps, 1);
    FilterMatrix filters = TestMatrices.noise(2, 2, taps, 2);
    double[][] heard = new double[microphones][];
    Request[] requests = new Request[3];
    for (int rest = 0; rest < requests.length; rest++) {
      int[] some = IntStream.iterate(rest, at -> at < microphones, at -> at + 3).toArray();
      requests[rest] =
          new Request(
              some,
              (first, signals) -> {
                FilterMatrix column = backend.download(signals, 0, signals.length());
                for (int row = 0; row < column.outputs(); row++) {
                  heard[some[first + row]] = column.path(row, 0);
                }
              });
    }

    Chain chain = Chain.of(plant, filters, TestMatrices.noise(microphones, 2, 1, 3));
    HeardResponses.hear(chain, backend, signal -> signal == 1 ? List.of(requests) : List.of());

    FilterMatrix direct = TestMatrices.convolved(plant, Blocks.column(filters, 1));
    assertThat(TestMatrices.error(direct, FilterMatrix.ofChannels(1, Arrays.asList(heard))))
        .isLessThan(1e-13);
  }

  /** Only the long response has a grid that is fine enough to be used again. */
  @ParameterizedTest
  @CsvSource({"50", "20000"})
  void aReproductionIsListenedToLikeItsParts(int taps) {
    FilterMatrix plant = TestMatrices.noise(3, 2, 30, 1);
    FilterMatrix filters = TestMatrices.noise(2, 3, taps, 2);
    FilterMatrix target = Blocks.defaultTarget(plant, 3);
    DoubleUnaryOperator tilt = hertz -> 1 / (1 + hertz / 2000);
    Listening alone = Listening.of(plant, filters, target, tilt, backend);

    for (Reproduction heard :
        List.of(
            Reproduction.of(plant, filters, target, tilt, backend),
            Reproduction.of(plant, filters, backend).withMagnitude(tilt, backend))) {
      Listening derived = heard.listening(backend);
      assertThat(derived.cancellationDb(Band.ALL)).isCloseTo(alone.cancellationDb(Band.ALL), CLOSE);
      assertThat(derived.unevennessDb(Band.ALL)).isCloseTo(alone.unevennessDb(Band.ALL), CLOSE);
    }
  }
}
