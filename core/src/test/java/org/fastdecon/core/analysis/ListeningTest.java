package org.fastdecon.core.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.fastdecon.core.Backend;
import org.fastdecon.core.Backends;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.FrequencyCurve;
import org.fastdecon.testing.TestMatrices;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ListeningTest {
  private static final FilterMatrix WIRE = FilterMatrix.of(1);

  private final Backend cpu = Backends.open("cpu");

  @AfterEach
  void close() {
    cpu.close();
  }

  @Test
  void unevennessIsTheDeviationOfEightyBandsFromTheTargetsShape() {
    // A slope of 1 dB an octave is 80 steps of 1/12 dB.
    FrequencyCurve slope = FrequencyCurve.through(new double[] {20, 20_480}, new double[] {50, 40});

    Listening heard = Listening.of(WIRE, WIRE, WIRE, slope, cpu);

    assertThat(heard.unevennessDb(Listening.UNEVENNESS_BAND))
        .isCloseTo(Math.sqrt((80 * 80 - 1) / 12.0) / 12, within(1e-9));
    assertThat(heard.cancellationDb(Listening.CANCELLATION_BAND)).isNaN();
  }

  @Test
  void theNotchesOfALateEchoAreNotHeardAsUneven() {
    double[] echo = new double[24_000];
    echo[0] = 1;
    echo[23_999] = 0.99;
    FilterMatrix room = FilterMatrix.of(echo);

    assertThat(Listening.of(room, WIRE, cpu).unevennessDb(new Band(500, 10_000))).isLessThan(0.1);
    assertThat(Reproduction.of(room, WIRE, cpu).equalisationErrorDb(Band.ALL)).isGreaterThan(30);
  }

  @Test
  void cancellationIsTheWantedPowerOverTheRest() {
    FilterMatrix plant =
        FilterMatrix.ofChannels(
            2, List.of(new double[] {3}, new double[] {0.3}, new double[] {0.4}, new double[] {4}));
    FilterMatrix wires =
        FilterMatrix.generate(2, 2, 1, (row, input, taps) -> taps[0] = row == input ? 1 : 0);

    assertThat(Listening.of(plant, wires, cpu).cancellationDb(Listening.CANCELLATION_BAND))
        .isCloseTo(20, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"241, true", "239, false"})
  void preEchoIsTheEnergyOverFiveMillisecondsBeforeTheDirectSound(int early, boolean counts) {
    double[] filter = new double[1000];
    filter[900 - early] = 0.1;
    filter[900] = 1;

    double preEcho =
        Listening.of(TestMatrices.delayed(WIRE, 77), FilterMatrix.of(filter), cpu).preEchoDb();

    assertThat(Math.pow(10, preEcho / 10)).isCloseTo(counts ? 0.01 / 1.01 : 0, within(1e-12));
  }
}
