package org.fastdecon.core.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.fastdecon.core.design.ModelRoom.crossover;
import static org.fastdecon.core.design.ModelRoom.highPass;
import static org.fastdecon.core.design.ModelRoom.lowPass;
import static org.fastdecon.core.design.ModelRoom.peak;

import java.util.Arrays;
import java.util.List;
import org.fastdecon.core.Backend;
import org.fastdecon.core.Backends;
import org.fastdecon.core.BadInputException;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.FrequencyCurve;
import org.fastdecon.core.analysis.Band;
import org.fastdecon.core.analysis.Listening;
import org.fastdecon.core.analysis.Reproduction;
import org.fastdecon.core.plant.Plants;
import org.fastdecon.testing.TestMatrices;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RoomCorrectionTest {
  private static final RoomCorrection STANDARD = RoomCorrection.standard();

  private final Backend cpu = Backends.open("cpu");

  @AfterEach
  void close() {
    cpu.close();
  }

  private static ModelRoom coloured(double rate) {
    return new ModelRoom(
        rate, List.of(highPass(50), peak(180, 8, 2), peak(900, -5, 1), peak(3000, 6, 1.5)));
  }

  private double unevenness(FilterMatrix room, FilterMatrix filter) {
    return Listening.of(room, filter.withSampleRate(room.sampleRate()), cpu)
        .unevennessDb(Listening.UNEVENNESS_BAND);
  }

  private static double gainDb(Design design, double hertz) {
    return TestMatrices.levelDb(design.filters(), 0, 0, hertz);
  }

  private static FilterMatrix loudspeakers(FilterMatrix left, FilterMatrix right) {
    return FilterMatrix.ofChannels(2, List.of(left.path(0, 0), right.path(0, 0)))
        .withSampleRate(left.sampleRate());
  }

  @ParameterizedTest
  @ValueSource(doubles = {16_000, 44_100, 96_000})
  void itHelpsWhereItWasNotMeasuredAndMorePositionsHelpMore(double rate) {
    FilterMatrix elsewhere = coloured(rate).at(6, 0.2, 1);

    Design one = STANDARD.design(coloured(rate).at(1, 0.2, 2), cpu);
    Design five = STANDARD.design(coloured(rate).at(5, 0.2, 2), cpu);

    double before = unevenness(elsewhere, FilterMatrix.of(1));
    assertThat(unevenness(elsewhere, one.filters())).isLessThan(0.6 * before);
    assertThat(unevenness(elsewhere, five.filters()))
        .isLessThan(unevenness(elsewhere, one.filters()));
    assertThat(one.warnings()).isEmpty();
    assertThat(one.filters().taps() / rate).isBetween(0.3, 0.6);
  }

  @Test
  void aNearPositionHasNoMoreSayThanAFarOne() {
    double[] first = coloured(16_000).at(1, 0.3, 1).path(0, 0);
    double[] second = coloured(16_000).at(1, 0.3, 2).path(0, 0);
    double[] louder = Arrays.stream(second).map(tap -> 10 * tap).toArray();

    Design alike =
        STANDARD.design(
            FilterMatrix.ofChannels(1, List.of(first, second)).withSampleRate(16_000), cpu);
    Design unlike =
        STANDARD.design(
            FilterMatrix.ofChannels(1, List.of(first, louder)).withSampleRate(16_000), cpu);

    for (double hertz = 200; hertz < 7000; hertz *= 1.3) {
      assertThat(gainDb(unlike, hertz)).isCloseTo(gainDb(alike, hertz), within(0.2));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 3, 6})
  void aDeepDipGetsTheBoostThatIsAllowedAndTheLevelStays(double cap) {
    FilterMatrix room = new ModelRoom(48_000, List.of(peak(1000, -20, 3))).at(1, 0, 1);

    Design design = STANDARD.maxBoostDb(cap).design(TestMatrices.scaled(room, 1e-3), cpu);

    assertThat(gainDb(design, 1000)).isCloseTo(cap, within(0.1));
    assertThat(gainDb(design, 4000)).isCloseTo(0, within(0.5));
  }

  @ParameterizedTest
  @CsvSource({"25, 120", "80, 3000", "2000, 15000"})
  void nothingIsBoostedBeyondTheLoudspeakersRange(double low, double high) {
    double middle = Math.sqrt(low * high);
    List<double[]> driver =
        List.of(highPass(low), highPass(low), lowPass(high), lowPass(high), peak(middle, 6, 4));

    Design design = STANDARD.design(new ModelRoom(48_000, driver).at(1, 0, 1), cpu);

    assertThat(gainDb(design, middle)).isLessThan(-4);
    for (double hertz = 5; hertz < 24_000; hertz *= 1.1) {
      // A third of an octave beyond its corners, the loudspeaker is 11 dB down.
      if (hertz < low / 1.26 || hertz > high * 1.26) {
        assertThat(gainDb(design, hertz)).as("%.0f Hz", hertz).isCloseTo(0, within(0.2));
      }
    }
  }

  @Test
  void anOffsetIsNotTakenForBass() {
    ModelRoom small = new ModelRoom(48_000, List.of(highPass(70), highPass(70)));
    double[] offset = Arrays.stream(small.at(1, 0, 1).path(0, 0)).map(tap -> tap + 2e-3).toArray();

    Design design = STANDARD.design(FilterMatrix.of(offset), cpu);

    for (double hertz = 20; hertz < 60; hertz += 2) {
      assertThat(gainDb(design, hertz)).as("%.0f Hz", hertz).isLessThan(0.2);
    }
  }

  @Test
  void onlyTheShapeOfATargetCounts() {
    FrequencyCurve tilt = FrequencyCurve.through(new double[] {100, 10_000}, new double[] {34, 26});

    Design design = STANDARD.magnitude(tilt).design(FilterMatrix.of(0.1), cpu);

    assertThat(gainDb(design, 100)).isCloseTo(4, within(0.15));
    assertThat(gainDb(design, 1000)).isCloseTo(0, within(0.15));
    assertThat(gainDb(design, 10_000)).isCloseTo(-4, within(0.15));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void leftAndRightArriveTogetherAndAtOneLevel(boolean excessPhase) {
    FilterMatrix left = coloured(16_000).at(1, 0, 1);
    FilterMatrix right = TestMatrices.delayed(TestMatrices.scaled(left, 0.6), 37);

    Design design =
        (excessPhase ? STANDARD.excessPhase() : STANDARD).design(loudspeakers(left, right), cpu);

    Reproduction leftHeard = Reproduction.of(left, PerChannel.channel(design.filters(), 0), cpu);
    Reproduction rightHeard = Reproduction.of(right, PerChannel.channel(design.filters(), 1), cpu);
    assertThat(rightHeard.latency()).isEqualTo(leftHeard.latency()).isEqualTo(design.latency());
    assertThat(rightHeard.medianLevelDb(Band.ALL))
        .isCloseTo(leftHeard.medianLevelDb(Band.ALL), within(0.01));
  }

  @Test
  void loudspeakersThatWereMeasuredUnalikeGetAWarning() {
    FilterMatrix left = coloured(16_000).at(1, 0, 1);
    FilterMatrix right = TestMatrices.delayed(TestMatrices.scaled(left, 10), 16_000);

    assertThat(STANDARD.design(loudspeakers(left, right), cpu).warnings())
        .anyMatch(line -> line.contains("differ by 20 dB"))
        .anyMatch(line -> line.contains("1000 ms apart"));
    assertThatThrownBy(() -> RoomCorrection.withTaps(512).design(loudspeakers(left, right), cpu))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("`withTaps(32000)`");
  }

  @ParameterizedTest
  @CsvSource({"48000, 2500", "48000, 400", "16000, 1000"})
  void excessPhaseTurnsACrossoverBackIntoAnImpulse(double rate, double hertz) {
    FilterMatrix room = new ModelRoom(rate, List.of(crossover(hertz))).at(1, 0, 1);
    Band band = new Band(hertz / 4, 3 * hertz);

    Design plain = STANDARD.design(room, cpu);
    Design phased = STANDARD.excessPhase().design(room, cpu);

    assertThat(Reproduction.of(room, plain.filters(), cpu).residualDb(band)).isGreaterThan(-5);
    assertThat(Reproduction.of(room, phased.filters(), cpu).residualDb(band)).isLessThan(-15);
  }

  @ParameterizedTest
  @CsvSource({"60, 0.1", "150, 0.6", "2000, 1"})
  void excessPhaseKeepsItsPreEchoAndTheMagnitudeAtOtherPositions(double hertz, double reflections) {
    ModelRoom room = new ModelRoom(16_000, List.of(highPass(30), crossover(hertz)));
    FilterMatrix seat = room.at(1, reflections, 1);

    Design plain = STANDARD.design(seat, cpu);
    Design phased = STANDARD.excessPhase().design(seat, cpu);

    assertThat(Listening.of(room.at(6, reflections, 2), phased.filters(), cpu).preEchoDb())
        .isLessThan(-40);
    assertThat(FilterLevels.of(seat, phased.filters(), any -> 1, cpu).delay() / 16.0)
        .isLessThan(25);
    for (double at = 30; at < 8000; at *= 1.2) {
      assertThat(gainDb(phased, at)).isCloseTo(gainDb(plain, at), within(0.5));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aRangeLeavesTheRestAlone(boolean excessPhase) {
    FilterMatrix left = coloured(44_100).at(1, 0.2, 1);
    FilterMatrix both = loudspeakers(left, TestMatrices.scaled(left, 0.5));
    RoomCorrection method = excessPhase ? STANDARD.excessPhase() : STANDARD;

    Design design = method.range(20, 500).design(both, cpu);

    assertThat(gainDb(design, 180)).isLessThan(-5);
    for (double hertz = 1000; hertz <= 16_000; hertz *= 1.2) {
      assertThat(gainDb(design, hertz)).as("%.0f Hz", hertz).isCloseTo(0, within(0.1));
    }
  }

  @Test
  void aFinerSmoothingCutsANarrowModeDeeperAndLeavesTheTreble() {
    FilterMatrix room =
        new ModelRoom(16_000, List.of(peak(150, 10, 15), peak(3000, 10, 15))).at(1, 0, 1);
    Design usual = STANDARD.design(room, cpu);
    Design fine = STANDARD.smoothing(24).design(room, cpu);

    assertThat(gainDb(fine, 150)).isLessThan(gainDb(usual, 150) - 2);
    assertThat(gainDb(fine, 3000)).isCloseTo(gainDb(usual, 3000), within(0.05));
  }

  @Test
  void magnitudesAloneAreCorrectedWhereTheyAreKnown() {
    FrequencyCurve measured =
        FrequencyCurve.through(
            new double[] {100, 400, 800, 1600, 5000}, new double[] {75, 75, 81, 75, 75});
    FrequencyCurve bass = FrequencyCurve.through(new double[] {20, 90}, new double[] {75, 75});
    FilterMatrix plant = Plants.fromMagnitudes(List.of(measured, bass), 16_000, cpu);

    Design design = STANDARD.keepTiming().design(plant, cpu);

    assertThat(gainDb(design, 800) - gainDb(design, 3000)).isCloseTo(-5.3, within(0.3));
    assertThat(gainDb(design, 40)).isCloseTo(gainDb(design, 7500), within(0.01));
    assertThat(design.levels().orElseThrow().delay()).isZero();
  }

  @Test
  void aSilentPositionIsRefusedByItsNumber() {
    FilterMatrix room = FilterMatrix.ofChannels(1, List.of(new double[] {1}, new double[] {0}));

    assertThatThrownBy(() -> STANDARD.design(room, cpu))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("loudspeaker 1 is silent at position 2");
  }
}
