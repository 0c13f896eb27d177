package org.fastdecon.core.plant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fastdecon.core.Backend;
import org.fastdecon.core.Backends;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.FrequencyCurve;
import org.fastdecon.testing.TestMatrices;
import org.junit.jupiter.api.Test;

class CalibrationTest {
  private static final Backend CPU = Backends.open("cpu");

  @Test
  void eachMicrophoneLosesItsOwnMagnitudeAndPhase() {
    FilterMatrix microphones =
        FilterMatrix.ofChannels(
            2,
            List.of(
                new double[] {1, 0.5},
                new double[] {0, 0},
                new double[] {0, 0},
                new double[] {2, -0.6}));
    double[] hertz = IntStream.rangeClosed(1, 2400).mapToDouble(step -> 10 * step).toArray();
    List<FrequencyCurve> curves =
        IntStream.range(0, 2)
            .mapToObj(
                each ->
                    FrequencyCurve.through(
                        hertz,
                        Arrays.stream(hertz)
                            .map(at -> TestMatrices.levelDb(microphones, each, each, at))
                            .toArray()))
            .toList();
    FilterMatrix room = TestMatrices.delayed(TestMatrices.noise(2, 3, 50, 1), 7);

    FilterMatrix calibrated =
        Calibration.divideOut(TestMatrices.convolved(microphones, room), curves, CPU);

    // 0.1 dB is 1.2 %.
    assertThat(TestMatrices.error(room, calibrated)).isLessThan(0.012);
    assertThat(calibrated.path(1, 2)).startsWith(new double[7]);
  }

  @Test
  void aWrongNumberOfCalibrationsIsRefused() {
    FrequencyCurve flat = FrequencyCurve.through(new double[] {1000}, new double[] {0});

    assertThatThrownBy(
            () -> Calibration.divideOut(TestMatrices.noise(3, 1, 8, 1), List.of(flat, flat), CPU))
        .hasMessageContaining("3 microphones, not 2");
  }
}
