package org.fastdecon.core.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.fastdecon.core.Backend;
import org.fastdecon.core.Backends;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.analysis.Band;
import org.fastdecon.core.analysis.Decay;
import org.fastdecon.core.analysis.DynamicRange;
import org.fastdecon.core.analysis.ZoneContrast;
import org.fastdecon.core.iir.IirFilter;
import org.fastdecon.core.iir.IirInversion;
import org.fastdecon.core.plant.Plants;
import org.fastdecon.core.zones.SoundZones;
import org.fastdecon.testing.TestMatrices;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What makes the matrix methods usable in a room: positions, windows, weights and levels. */
class RobustDesignTest {
  private final Backend cpu = Backends.open("cpu");

  @AfterEach
  void close() {
    cpu.close();
  }

  @Test
  void severalPositionsGiveTheLeastMeanError() {
    // The least ((h − 1)² + (3h − 1)²)/2 + βh² is at h = 2/(5 + β), however late the second is.
    List<FilterMatrix> other = List.of(FilterMatrix.of(0, 0, 0, 0, 0, 3));
    FilterMatrix plant = FilterMatrix.of(0, 1);

    for (FirMethod<?> method : List.of(FastDeconvolution.withTaps(16), LeastSquares.withTaps(16))) {
      Design design = method.beta(3).otherPositions(other).design(plant, cpu);

      assertThat(design.filters().tap(0, 0, design.latency() - 1)).isCloseTo(0.25, within(1e-6));
    }
  }

  /** Returns a smooth pulse for each microphone, at times that need not be whole samples. */
  private static FilterMatrix pulses(double... times) {
    return FilterMatrix.generate(
        times.length,
        1,
        64,
        (row, any, taps) -> Arrays.setAll(taps, n -> Math.exp(-Math.pow((n - times[row]) / 3, 2))));
  }

  @Test
  void aPositionThatDiffersOnlyInTimeChangesNothing() {
    FastDeconvolution method = FastDeconvolution.withTaps(256).beta(0.01).delay(128);
    FilterMatrix plant = pulses(20, 30);

    Design moving = method.otherPositions(List.of(pulses(24.5, 27.25))).design(plant, cpu);

    assertThat(TestMatrices.error(method.design(plant, cpu).filters(), moving.filters()))
        .isLessThan(1e-6);
  }

  @Test
  void eachChannelTakesItsOwnOtherPositions() {
    FilterMatrix plant = FilterMatrix.ofChannels(2, List.of(new double[] {1}, new double[] {2}));
    FilterMatrix other = FilterMatrix.ofChannels(2, List.of(new double[] {3}, new double[] {2}));

    FastDeconvolution method = FastDeconvolution.withTaps(16).beta(0).perChannel();
    FilterMatrix filters = method.otherPositions(List.of(other)).design(plant, cpu).filters();

    assertThat(filters.tap(0, 0, 8)).isCloseTo(0.4, within(1e-12));
    assertThat(filters.tap(1, 0, 8)).isCloseTo(0.5, within(1e-12));
  }

  @Test
  void aPositionOfAnotherSizeIsRefused() {
    FastDeconvolution method = FastDeconvolution.withTaps(16);
    FilterMatrix plant = TestMatrices.noise(2, 2, 4, 1);

    assertThatThrownBy(
            () -> method.otherPositions(List.of(TestMatrices.noise(3, 2, 4, 1))).design(plant, cpu))
        .hasMessageContaining("needs the plant's 2 microphones, but there are 3");
    assertThatThrownBy(
            () -> method.otherPositions(List.of(plant.withSampleRate(8000))).design(plant, cpu))
        .hasMessageContaining("the loudspeakers and the rate");
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 1, 9})
  void theDarkWeightMultipliesTheSquaredError(double weight) {
    // The least w(2h)² + (h − 1)² is at h = 1/(1 + 4w). The second microphone is in neither zone.
    FilterMatrix plant =
        FilterMatrix.ofChannels(1, List.of(new double[] {2}, new double[] {7}, new double[] {1}));
    FilterMatrix target =
        FilterMatrix.ofChannels(1, List.of(new double[] {0}, new double[] {0}, new double[] {1}));

    Design design =
        LeastSquares.withTaps(8)
            .beta(0)
            .zones(SoundZones.of(List.of(2), List.of(0)))
            .target(target)
            .darkWeight(weight)
            .design(plant, cpu);

    assertThat(design.filters().tap(0, 0, 4)).isCloseTo(1 / (1 + 4 * weight), within(1e-6));
  }

  @Test
  void theDefaultBetaDoesNotRiseWithTheDarkWeight() {
    FilterMatrix plant = TestMatrices.noise(4, 4, 8, 1);
    SoundZones zones = SoundZones.of(List.of(0, 1), List.of(2, 3));
    LeastSquares method = LeastSquares.withTaps(64).zones(zones);

    Design plain = method.design(plant, cpu);
    Design weighted = method.darkWeight(100).design(plant, cpu);

    assertThat(weighted.beta()).isEqualTo(plain.beta());
    assertThat(ZoneContrast.of(plant, weighted.filters(), zones, cpu).contrastDb(Band.ALL))
        .isGreaterThan(
            ZoneContrast.of(plant, plain.filters(), zones, cpu).contrastDb(Band.ALL) + 10);
  }

  @ParameterizedTest
  @CsvSource({"500, -24.61", "1000, -6.02", "3000, -0.28", "8000, -6.02", "16000, -24.61"})
  void leastSquaresFollowsABandPass(double hertz, double decibels) {
    Design design =
        LeastSquares.withTaps(512)
            .beta(0)
            .magnitude(Magnitudes.bandPass(1000, 8000))
            .design(FilterMatrix.of(0, 0, 1), cpu);

    assertThat(TestMatrices.levelDb(design.filters(), 0, 0, hertz))
        .isCloseTo(decibels, within(0.02));
  }

  @ParameterizedTest
  @CsvSource({"100, 0.976", "500, 0.5", "750, 0.146", "2000, 0"})
  void aWindowOfCyclesKeepsAnEchoInTheBassAlone(double hertz, double share) {
    // An echo after 10 ms, in a Hann window that ends after 10 cycles, and so at 1 kHz.
    double[] response = new double[8192];
    response[1000] = 1;
    response[1480] = 0.25;

    FilterMatrix windowed = Plants.windowCycles(FilterMatrix.of(response), 10, cpu);

    double echo = Math.cos(2 * Math.PI * hertz / 100) * 0.25 * share;
    assertThat(Math.pow(10, TestMatrices.levelDb(windowed, 0, 0, hertz) / 20))
        .isCloseTo(1 + echo, within(0.005));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-4, 1, 300})
  void theBoostCapHoldsAtAnyLevelOfThePlant(double scale) {
    // The direct paths have a dip at 12 kHz, whose exact inverse would boost by over 15 dB.
    double[] direct = {scale, 0, 0.8 * scale};
    double[] across = {0, 0.1 * scale};
    FilterMatrix plant = FilterMatrix.ofChannels(2, List.of(direct, across, across, direct));
    FilterMatrix iir =
        IirInversion.inForm(IirFilter.Form.CASCADE)
            .maxBoostDb(4)
            .design(plant, cpu)
            .filter()
            .impulseResponse();

    for (FilterMatrix filters :
        List.of(
            FastDeconvolution.shortest().maxBoostDb(4).design(plant, cpu).filters(),
            FastDeconvolution.shortest().minimumPhase().maxBoostDb(4).design(plant, cpu).filters(),
            LeastSquares.withTaps(1024).maxBoostDb(4).design(plant, cpu).filters(),
            iir)) {
      assertThat(FilterLevels.of(plant, filters, any -> 1, cpu).boostDb())
          .isCloseTo(4, within(0.05));
    }
  }

  @Test
  void levelsAreThoseOfTheFiltersAndNameTheirRemedies() {
    // |30 − 29z⁻¹| peaks at 59. Its median from 100 Hz to 10 kHz is at 1 kHz.
    FilterMatrix filters = TestMatrices.delayed(FilterMatrix.of(30, -29), 48_000);
    double medianDb = TestMatrices.levelDb(filters, 0, 0, 1000);

    FilterLevels levels = FilterLevels.of(FilterMatrix.of(1), filters, any -> 1, cpu);

    assertThat(levels.peakGainDb()).isCloseTo(20 * Math.log10(59), within(1e-9));
    assertThat(levels.boostDb()).isCloseTo(levels.peakGainDb() - medianDb, within(0.1));
    assertThat(levels.delay()).isEqualTo(48_000);
    assertThat(String.join("\n", levels.warnings()))
        .contains("by 1.0 s", "`windowCycles(30)`", "`maxBoostDb(12)`", "`normalised()`");
    assertThat(levels.normalised().filters().tap(0, 0, 48_000)).isCloseTo(30.0 / 59, within(1e-9));
    assertThat(levels.normalised().warnings()).hasSize(2);
  }

  @ParameterizedTest
  @CsvSource({"1, 5", "2, 2", "6, 4", "8, 8"})
  void thePeakGainIsTheLargestSingularValueOfAnyBin(int outputs, int inputs) {
    FilterMatrix filters = TestMatrices.noise(outputs, inputs, 300, outputs);

    FilterLevels levels = FilterLevels.of(FilterMatrix.of(1), filters, any -> 1, cpu);

    assertThat(levels.peakGainDb())
        .isCloseTo(DynamicRange.of(filters, cpu).largestGainDb(), within(1e-9));
  }

  @Test
  void theSweepGivesTheLengthOfFiltersThatOutlastItsFirstTransform() {
    double[] echo = new double[31];
    echo[0] = 1;
    echo[30] = 0.995;
    FilterMatrix plant = FilterMatrix.of(echo);

    List<BetaSweep.Point> sweep = BetaSweep.of(plant, Optional.empty(), Band.ALL, cpu);

    BetaSweep.Point least = sweep.get(0);
    FilterMatrix roomy =
        FastDeconvolution.withTaps(1 << 20).beta(least.beta()).design(plant, cpu).filters();
    assertThat(least.taps()).isGreaterThan(16_384).isEqualTo(Decay.of(roomy).tapsAbove(-60));
  }
}
