package org.fastdecon.core.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fastdecon.core.Backend;
import org.fastdecon.core.Backends;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.analysis.Band;
import org.fastdecon.core.analysis.Decay;
import org.fastdecon.core.analysis.DynamicRange;
import org.fastdecon.core.analysis.Reproduction;
import org.fastdecon.core.plant.Plants;
import org.fastdecon.core.plant.SphericalHead;
import org.fastdecon.core.polynomial.IdealFilter;
import org.fastdecon.testing.Measurements;
import org.fastdecon.testing.TestMatrices;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FastDeconvolutionTest {
  private static final Backend CPU = Backends.open("cpu");
  private static final FilterMatrix HEAD =
      SphericalHead.standard().plant(48_000, new double[] {20, -30}, CPU);
  private static final Band MIDDLE = new Band(500, 8000);

  private static FilterMatrix measured(String plant) {
    Stream<String> names =
        switch (plant) {
          case "office" ->
              IntStream.rangeClosed(1, 4).mapToObj(source -> "office/source-" + source + ".wav");
          case "woofer" -> Stream.of("rew/woofer.wav");
          default -> Stream.of("kemar/left-" + plant + ".wav", "kemar/right-" + plant + ".wav");
        };
    return Measurements.plant(names.toList());
  }

  private static double gainDb(Design design) {
    return DynamicRange.of(design.filters(), CPU).largestGainDb();
  }

  @Test
  void whatIsNotANumberIsNamed() {
    FilterMatrix good = FilterMatrix.of(1, 0.5);
    FilterMatrix bad = FilterMatrix.of(1, Double.NaN);
    FastDeconvolution method = FastDeconvolution.withTaps(64);

    assertThatThrownBy(() -> method.design(bad, CPU))
        .hasMessage("tap 1 of the plant's channel 1 is NaN");
    assertThatThrownBy(() -> method.beta(1).design(bad, CPU))
        .hasMessageContaining("plant's channel 1 is NaN");
    assertThatThrownBy(() -> method.target(bad).design(good, CPU))
        .hasMessageContaining("target's channel 1 is NaN");
    assertThatThrownBy(() -> method.magnitude(hertz -> Double.NaN).design(good, CPU))
        .hasMessageContaining("magnitude is NaN");
  }

  @ParameterizedTest
  @ValueSource(strings = {"5", "30"})
  void theGainCapIsMetOnKemar(String angle) {
    assertThat(gainDb(FastDeconvolution.withTaps(4096).maxGainDb(20).design(measured(angle), CPU)))
        .isCloseTo(20, within(0.1));
    assertThat(gainDb(FastDeconvolution.shortest().maxGainDb(20).design(measured(angle), CPU)))
        .isCloseTo(20, within(0.1));
  }

  @ParameterizedTest
  @CsvSource({"5, 200, 8000, -30", "woofer, 30, 300, -30"})
  void theDefaultsGiveAUsableFilterAtAnyLevel(
      String name, double low, double high, double residualDb) {
    FilterMatrix plant = measured(name);
    Design design = FastDeconvolution.shortest().design(plant, CPU);
    Design faint = FastDeconvolution.shortest().design(TestMatrices.scaled(plant, 0.001), CPU);

    assertThat(design.warnings()).isEmpty();
    assertThat(Reproduction.of(plant, design.filters(), CPU).residualDb(new Band(low, high)))
        .isLessThan(residualDb);
    assertThat(TestMatrices.error(design.filters(), TestMatrices.scaled(faint.filters(), 0.001)))
        .isLessThan(1e-9);
  }

  @Test
  void theCapHoldsUnderAShapeFactorAndForATargetMatrix() {
    FastDeconvolution capped = FastDeconvolution.withTaps(16_384).maxGainDb(6);
    FilterMatrix virtual = SphericalHead.standard().plant(48_000, new double[] {90, -120}, CPU);

    assertThat(
            gainDb(
                capped.shape(Magnitudes.band(10, 10, 40, 100, 12_000, 16_000)).design(HEAD, CPU)))
        .isCloseTo(6, within(0.1));
    assertThat(gainDb(capped.target(virtual).design(HEAD, CPU))).isCloseTo(6, within(0.1));
    assertThatThrownBy(
            () -> capped.shape(Magnitudes.fir(new double[] {1, -1}, 48_000)).design(HEAD, CPU))
        .hasMessageContaining("at 0 Hz, where the shape factor is zero");
  }

  @Test
  void aBetaForEachBinLeavesTheOthersExact() {
    Design design = FastDeconvolution.withTaps(16_384).maxGainPerBinDb(10).design(HEAD, CPU);

    assertThat(gainDb(design)).isCloseTo(10, within(0.1));
    assertThat(
            Reproduction.of(HEAD, design.filters(), CPU).equalisationErrorDb(new Band(1000, 2000)))
        .isLessThan(0.001);
  }

  @Test
  void thePeakToRmsRatioIsMet() {
    FilterMatrix filter =
        FastDeconvolution.withTaps(4096)
            .peakToRmsDb(10)
            .design(FilterMatrix.of(1, -0.999), CPU)
            .filters();
    double rmsDb = 10 * Math.log10(Arrays.stream(filter.path(0, 0)).map(tap -> tap * tap).sum());

    assertThat(DynamicRange.of(filter, CPU).largestGainDb() - rmsDb).isCloseTo(10, within(0.02));
  }

  /** The inverse of 1 − 0.9z⁻¹ keeps the share 0.81ⁿ of its energy beyond n taps. */
  @ParameterizedTest
  @CsvSource({"-96, 105", "-60, 66"})
  void theChosenLengthIsTheShortestThatMeetsTheFloor(double floorDb, int taps) {
    Design causal =
        FastDeconvolution.shortest(floorDb).beta(0).design(FilterMatrix.of(1, -0.9), CPU);
    Design anticausal =
        FastDeconvolution.shortest(floorDb).beta(0).design(FilterMatrix.of(-0.9, 1), CPU);

    assertThat(
            List.of(
                causal.filters().taps(),
                causal.delay(),
                anticausal.filters().taps(),
                anticausal.delay()))
        .containsExactly(taps, 0, taps, taps);
  }

  @Test
  void aSecondOfSilenceCostsOnlyLatency() {
    FilterMatrix late = TestMatrices.delayed(HEAD, 48_000);
    for (FastDeconvolution method :
        List.of(FastDeconvolution.shortest(), FastDeconvolution.withTaps(8192))) {
      Design design = method.design(late, CPU);
      Reproduction heard = Reproduction.of(late, design.filters(), CPU);

      assertThat(design.filters().taps()).isLessThan(20_000);
      assertThat(heard.latency()).isEqualTo(design.delay());
      assertThat(heard.cancellationDb().min(MIDDLE)).isGreaterThan(30);
    }
    assertThatThrownBy(() -> FastDeconvolution.withTaps(4096).delay(2048).design(late, CPU))
        .hasMessageContaining("cannot work");
  }

  @Test
  void aLoudspeakerWithoutBassGetsNoHugeBoostAndNoEcho() {
    double pole = Math.exp(-2 * Math.PI * 80 / 48_000);
    FilterMatrix highPass =
        FilterMatrix.of(
            IntStream.range(0, 3000)
                .mapToDouble(n -> n == 0 ? 1 : (pole - 1) * Math.pow(pole, n - 1))
                .toArray());
    Design design =
        FastDeconvolution.shortest().design(TestMatrices.convolved(highPass, highPass), CPU);

    assertThat(gainDb(design)).isLessThan(15);
    assertThat(Decay.of(design.filters()).truncationDb()).isLessThan(-96);
    assertThat(design.warnings()).isEmpty();
  }

  @Test
  void wrapAroundIsWarnedOf() {
    assertThat(
            FastDeconvolution.withTaps(256)
                .beta(0)
                .design(FilterMatrix.of(1, -0.999), CPU)
                .warnings())
        .singleElement()
        .asString()
        .contains("wrap around");
  }

  @ParameterizedTest
  @ValueSource(ints = {65_535, 524_288})
  void anyLengthWorks(int taps) {
    FilterMatrix filter =
        FastDeconvolution.withTaps(taps).beta(0).design(FilterMatrix.of(1, -0.5), CPU).filters();

    assertThat(filter.taps()).isEqualTo(taps);
    assertThat(filter.tap(0, 0, taps / 2 + 3)).isCloseTo(0.125, within(1e-14));
  }

  @Test
  void theBassBypassAndTheBandPassShapeTheTarget() {
    FastDeconvolution method = FastDeconvolution.withTaps(16_384).beta(1e-6);
    FilterMatrix bypassed = method.bypassBelow(200).design(HEAD, CPU).filters();
    FilterMatrix heard =
        TestMatrices.convolved(
            HEAD, method.magnitude(Magnitudes.bandPass(300, 3000)).design(HEAD, CPU).filters());

    assertThat(TestMatrices.levelDb(bypassed, 0, 0, 50)).isCloseTo(0, within(0.01));
    assertThat(TestMatrices.levelDb(bypassed, 1, 0, 50)).isLessThan(-70);
    assertThat(Reproduction.of(HEAD, bypassed, CPU).cancellationDb().min(MIDDLE)).isGreaterThan(50);
    assertThat(TestMatrices.levelDb(heard, 1, 1, 3000)).isCloseTo(-6.02, within(0.01));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 5, 40})
  void theBypassedBassArrivesWithTheRest(int targetDelay) {
    // The plant only delays, so both parts together are the target's impulse, and nothing else.
    FilterMatrix plant = TestMatrices.delayed(FilterMatrix.of(1), 17);
    FilterMatrix target = TestMatrices.delayed(FilterMatrix.of(1), targetDelay);
    Design design =
        FastDeconvolution.withTaps(256).beta(0).target(target).bypassBelow(3000).design(plant, CPU);

    assertThat(
            TestMatrices.error(
                TestMatrices.delayed(target, design.delay()),
                TestMatrices.convolved(plant, design.filters())))
        .isLessThan(1e-12);
  }

  @Test
  void channelsThatDoNotMixShareOneDelay() {
    FilterMatrix plant =
        FilterMatrix.ofChannels(
            1, List.of(new double[] {1, 0.5}, new double[] {0, 0, 0, 0.01, 0.02}));
    Design design = PerChannel.design(plant, channel -> FastDeconvolution.shortest().beta(0), CPU);

    FilterMatrix wanted =
        TestMatrices.delayed(
            PerChannel.diagonal(
                FilterMatrix.ofChannels(1, List.of(new double[] {1}, new double[] {1}))),
            design.delay());
    assertThat(
            TestMatrices.error(
                wanted,
                TestMatrices.convolved(
                    PerChannel.diagonal(plant), PerChannel.diagonal(design.filters()))))
        .isLessThan(1e-4);
  }

  @Test
  void aWindowFadesAndAReferenceIsDividedOut() {
    assertThat(Plants.window(FilterMatrix.of(1, 1, 1, 1, 1, 1), 1, 5, 1, 1).path(0, 0))
        .containsExactly(new double[] {0, 0.5, 1, 1, 0.5}, within(1e-15));

    FilterMatrix loudspeaker = FilterMatrix.of(2, -1);
    FilterMatrix coloured =
        TestMatrices.convolved(
            HEAD,
            PerChannel.diagonal(
                FilterMatrix.ofChannels(1, Collections.nCopies(2, loudspeaker.path(0, 0)))));
    assertThat(TestMatrices.error(HEAD, Plants.equalise(coloured, loudspeaker, CPU)))
        .isLessThan(1e-3);
  }

  @Test
  void polesAreCountedWithoutFindingThem() {
    IdealFilter ideal = IdealFilter.of(TestMatrices.noise(3, 2, 60, 1), 0.01);

    assertThat(ideal.polesWithin(0.97))
        .isEqualTo((int) ideal.poles().stream().filter(pole -> pole.modulus() < 0.97).count())
        .isBetween(10, 110);
  }
}
