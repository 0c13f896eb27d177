package org.fastdecon.core.room.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.DoubleUnaryOperator;
import org.fastdecon.core.Backends;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.analysis.Band;
import org.junit.jupiter.api.Test;

class RoomResponseTest {
  /** Rises by 1 dB an octave, through 0 dB at 1 kHz. */
  private static double tilt(double hertz) {
    return Math.pow(10, octaves(hertz) / 20);
  }

  private static double octaves(double hertz) {
    return Math.log(Math.max(hertz, 1) / 1000) / Math.log(2);
  }

  /** Three flat positions of 0, −6 and −12 dB, whose sound arrives at samples 10, 20 and 30. */
  private static RoomResponse flat(Correction correction) {
    FilterMatrix positions =
        FilterMatrix.generate(3, 1, 64, (row, any, taps) -> taps[10 + 10 * row] = 1.0 / (1 << row));
    return new RoomResponse(positions.withSampleRate(48_000), correction, Backends.open("cpu"));
  }

  @Test
  void positionsMeetAtTheMeanOfTheirLevels() {
    RoomResponse response = flat(Correction.STANDARD.withTarget(hertz -> 5));

    assertThat(response.magnitude()).isCloseTo(0.5, within(1e-9));
    assertThat(response.powerAt(300)).isCloseTo(0.25, within(1e-9));
    assertThat(response.levelDb()).isCloseTo(-20, within(1e-9));
    assertThat(response.arrival()).isEqualTo(20);
    assertThat(response.hasTreble()).isTrue();
  }

  @Test
  void theGainIsWhatTheTargetLacksAsFarAsItIsAllowed() {
    RoomResponse response = flat(Correction.STANDARD.withTarget(RoomResponseTest::tilt));

    DoubleUnaryOperator gainDb = response.correctionDb(20 * Math.log10(0.5), hz -> 3, hz -> 0.25);

    assertThat(gainDb.applyAsDouble(250)).isCloseTo(-2, within(0.01));
    assertThat(gainDb.applyAsDouble(4000)).isCloseTo(0.25 * 2, within(0.01));
    assertThat(gainDb.applyAsDouble(16_000)).isCloseTo(0.25 * 3, within(0.01));
  }

  @Test
  void aRoundedCornerStaysUnderTheCeiling() {
    RoomResponse response = flat(Correction.STANDARD);

    DoubleUnaryOperator gainDb =
        response.correctionDb(response.levelDb() + 6, hz -> hz < 1000 ? 1 : 6, hz -> 1);

    assertThat(gainDb.applyAsDouble(985)).isCloseTo(1, within(1e-9));
  }

  @Test
  void halfOfTheGainIsLeftAQuarterOfAnOctaveOutsideTheRange() {
    RoomResponse response = flat(Correction.STANDARD.withRange(new Band(20, 500)));

    DoubleUnaryOperator gainDb = response.correctionDb(response.levelDb() - 4, hz -> 6, hz -> 1);

    assertThat(gainDb.applyAsDouble(300)).isCloseTo(-4, within(0.01));
    assertThat(gainDb.applyAsDouble(500 * Math.pow(2, 0.25))).isCloseTo(-2, within(0.01));
    assertThat(gainDb.applyAsDouble(1000)).isZero();
  }

  @Test
  void theBassFallsShortByWhatItLacksInTheMiddleOfItsRange() {
    RoomResponse response = flat(Correction.STANDARD);

    assertThat(response.bassShortfallDb(response.levelDb() + 5, RoomResponseTest::octaves))
        .isCloseTo(5 - octaves(Math.sqrt(35 * 100)), within(0.02));
  }

  @Test
  void theBoostFadesOverAnOctaveAtEachEndOfTheLoudspeakersRange() {
    RoomResponse response = flat(Correction.STANDARD);
    double lowHz = response.passband().lowHz();

    assertThat(response.shareOfBoost(lowHz)).isZero();
    assertThat(response.shareOfBoost(lowHz * Math.sqrt(2))).isCloseTo(0.5, within(1e-9));
    assertThat(response.shareOfBoost(1000)).isOne();
    assertThat(response.shareOfBoost(response.passband().highHz() / Math.sqrt(2)))
        .isCloseTo(0.5, within(1e-9));
  }
}
