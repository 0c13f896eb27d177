package org.fastdecon.core.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.fastdecon.core.Backend;
import org.fastdecon.core.Backends;
import org.fastdecon.core.BadInputException;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.testing.TestMatrices;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class LoudspeakerShapesTest {
  private static final FilterMatrix TWO_WAY =
      FilterMatrix.ofChannels(2, List.of(new double[] {1}, new double[] {0.5}));

  private final Backend cpu = Backends.open("cpu");

  @AfterEach
  void close() {
    cpu.close();
  }

  static Stream<FirMethod<?>> methods() {
    return Stream.of(FastDeconvolution.withTaps(128), LeastSquares.withTaps(128));
  }

  /** For one microphone, Hₛ = (Cₛ/wₛ)/(1 + ΣC²/w), with wₛ = β|B|²|Bₛ|². */
  @ParameterizedTest
  @MethodSource("methods")
  void eachLoudspeakerGetsItsShareOfTheWork(FirMethod<?> method) {
    FilterMatrix filters =
        method
            .beta(0.01)
            .shape(hertz -> 3)
            .loudspeakerShapes(
                List.of(LoudspeakerShapesTest::woofer, LoudspeakerShapesTest::tweeter))
            .design(TWO_WAY, cpu)
            .filters();

    for (double hertz = 100; hertz < 24_000; hertz *= 2.3) {
      double low = 1 / (0.09 * Math.pow(woofer(hertz), 2));
      double high = 0.5 / (0.09 * Math.pow(tweeter(hertz), 2));
      double sum = 1 + low + 0.5 * high;
      assertThat(TestMatrices.levelDb(filters, 0, 0, hertz))
          .isCloseTo(20 * Math.log10(low / sum), within(1e-3));
      assertThat(TestMatrices.levelDb(filters, 1, 0, hertz))
          .isCloseTo(20 * Math.log10(high / sum), within(1e-3));
    }
  }

  @ParameterizedTest
  @MethodSource("methods")
  void equalShapesAreOneShapeForAll(FirMethod<?> method) {
    FilterMatrix plant = TestMatrices.noise(2, 2, 8, 1);

    assertThat(
            TestMatrices.error(
                method.shape(LoudspeakerShapesTest::woofer).design(plant, cpu).filters(),
                method
                    .loudspeakerShapes(
                        List.of(LoudspeakerShapesTest::woofer, LoudspeakerShapesTest::woofer))
                    .design(plant, cpu)
                    .filters()))
        .isLessThan(1e-9);
  }

  @ParameterizedTest
  @MethodSource("methods")
  void aCapIsMetAndNoMore(FirMethod<?> method) {
    Design design =
        method
            .loudspeakerShapes(
                List.of(LoudspeakerShapesTest::woofer, LoudspeakerShapesTest::tweeter))
            .maxGainDb(-3)
            .design(TWO_WAY, cpu);

    assertThat(design.levels().orElseThrow().peakGainDb()).isCloseTo(-3, within(0.05));
  }

  @Test
  void channelsThatDoNotMixTakeTheirOwnShape() {
    FilterMatrix filters =
        FastDeconvolution.withTaps(8)
            .beta(1)
            .loudspeakerShapes(List.of(hertz -> 1, (DoubleUnaryOperator) hertz -> 2))
            .perChannel()
            .design(TWO_WAY, cpu)
            .filters();

    assertThat(filters.tap(0, 0, 4)).isCloseTo(1 / 2.0, within(1e-12));
    assertThat(filters.tap(1, 0, 4)).isCloseTo(0.5 / 4.25, within(1e-12));
  }

  @Test
  void aShapeOfZeroIsRefusedByItsLoudspeaker() {
    FastDeconvolution method =
        FastDeconvolution.withTaps(8)
            .loudspeakerShapes(List.of(LoudspeakerShapesTest::woofer, hertz -> hertz));

    assertThatThrownBy(() -> method.design(TWO_WAY, cpu))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("loudspeaker 2", "0.0 Hz");
  }

  private static double woofer(double hertz) {
    return 2 - Math.cos(Math.PI * hertz / 24_000);
  }

  private static double tweeter(double hertz) {
    return 2 + Math.cos(Math.PI * hertz / 24_000);
  }
}
