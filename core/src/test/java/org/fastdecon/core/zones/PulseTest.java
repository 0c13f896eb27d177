package org.fastdecon.core.zones;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PulseTest {
  private static double[] pulse(double centre, double gain) {
    double[] taps = new double[200];
    Pulse.add(taps, centre, gain);
    return taps;
  }

  /** Near the ends the window is narrower, so only the lower half of the band is held. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 9.5, 70, 70.3, 188.75, 199})
  void isADelayAtEveryFrequency(double centre) {
    double[] taps = pulse(centre, -2);

    for (double omega = 0; omega < Math.PI / 2; omega += 0.1) {
      double re = 0;
      double im = 0;
      for (int n = 0; n < taps.length; n++) {
        re += taps[n] * Math.cos(omega * (n - centre));
        im += taps[n] * Math.sin(omega * (n - centre));
      }
      assertThat(Math.hypot(re + 2, im)).isLessThan(2e-3);
    }
  }

  @Test
  void arrivesWithinAHundredthOfASampleWhateverItsSign() {
    for (double centre = 70; centre < 71; centre += 0.07) {
      assertThat(Pulse.arrival(pulse(centre, 3))).isCloseTo(centre, within(0.013));
      assertThat(Pulse.arrival(pulse(centre, -0.1))).isCloseTo(centre, within(0.013));
    }
    assertThat(Pulse.arrival(pulse(0, 1))).isCloseTo(0, within(1e-9));
    assertThat(Pulse.arrival(pulse(199, 1))).isCloseTo(199, within(1e-9));
    assertThat(Pulse.arrival(new double[5])).isNaN();
  }

  @Test
  void aReflectionIsTheArrivalOnlyIfItIsOverTwiceAsHigh() {
    double[] taps = pulse(50, 1);

    Pulse.add(taps, 150, 2);
    assertThat(Pulse.arrival(taps)).isCloseTo(50, within(1e-9));
    Pulse.add(taps, 150, 0.01);
    assertThat(Pulse.arrival(taps)).isCloseTo(150, within(1e-9));
  }
}
