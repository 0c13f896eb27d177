package org.fastdecon.core.zones;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fastdecon.core.FilterMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ZoneSceneTest {
  /** The middle one of a zone's 37 microphones. */
  private static final int CENTRE = 18;

  /** A pulse's sum is its gain, and its centre of gravity is its time. */
  @ParameterizedTest
  @CsvSource({"0, 0, 0, 4", "0, 1, 3, 4", "1, 0, 5, 12", "1, 1, 8, 12"})
  void aPulseArrivesAfterROverCWithAGainOfOneOverR(
      int zone, int loudspeaker, double across, double ahead) {
    FilterMatrix plant = scene().plant();
    double[] path = plant.path(37 * zone + CENTRE, loudspeaker);

    double sum = Arrays.stream(path).sum();
    double moment = IntStream.range(0, path.length).mapToDouble(n -> n * path[n]).sum();
    double distance = Math.hypot(across, ahead);
    assertThat(sum).isCloseTo(1 / distance, withinPercentage(0.01));
    assertThat(moment / sum).isCloseTo(distance / 343 * 8000, within(0.01));
    assertThat(plant.sampleRate()).isEqualTo(8000);
  }

  @Test
  void aZoneIsAHexagonOfMicrophonesFiveCentimetresApart() {
    FilterMatrix plant = scene().loudspeakers(1).bright(0, 4).plant();

    assertThat(
            IntStream.range(0, 37)
                .mapToDouble(row -> 1 / Arrays.stream(plant.path(row, 0)).sum())
                .max()
                .orElseThrow())
        .isCloseTo(Math.hypot(0.075, 4 + 0.15 * Math.sqrt(3) / 2), within(1e-3));
    assertThat(scene().zones().bright()).hasSize(37).startsWith(0);
    assertThat(scene().zones().dark()).hasSize(37).startsWith(37);
  }

  @Test
  void aSceneThatCannotExistIsRefused() {
    assertThatThrownBy(() -> scene().dark(Double.NaN, 1)).hasMessageContaining("cannot lie at");
    assertThatThrownBy(() -> scene().spacing(0)).hasMessageContaining("must be positive");
    assertThatThrownBy(() -> scene().sampleRate(0)).hasMessageContaining("must be positive");
    assertThatThrownBy(() -> scene().loudspeakers(0)).hasMessageContaining("loudspeakers, not 0");
    assertThatThrownBy(() -> scene().bright(1.5, 0).plant())
        .hasMessageContaining("on a loudspeaker");
    assertThatThrownBy(() -> scene().dark(0, 3000).plant()).hasMessageContaining("longer than");
  }

  /** Loudspeakers at x = ±1.5. */
  private static ZoneScene scene() {
    return ZoneScene.standard()
        .loudspeakers(2)
        .spacing(3)
        .bright(-1.5, 4)
        .dark(-6.5, 12)
        .sampleRate(8000);
  }
}
