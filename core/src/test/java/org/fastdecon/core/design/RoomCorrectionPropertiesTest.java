package org.fastdecon.core.design;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.fastdecon.core.Backend;
import org.fastdecon.core.Backends;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.testing.TestMatrices;

class RoomCorrectionPropertiesTest {
  @Property(tries = 25, seed = "1")
  void anyRoomKeepsTheCapAndGetsTheSameFilterAtAnyLevelAndLeadIn(
      @ForAll @IntRange(min = 1, max = 4) int positions,
      @ForAll @IntRange(min = 1, max = 600) int taps,
      @ForAll @IntRange(min = 0, max = 12) int cap,
      @ForAll @IntRange(min = 0, max = 100) int leadIn) {
    FilterMatrix room = TestMatrices.noise(positions, 1, taps, taps).withSampleRate(8000);
    FilterMatrix fainter = TestMatrices.scaled(TestMatrices.delayed(room, leadIn), 1e-5);
    RoomCorrection method = RoomCorrection.standard().maxBoostDb(cap);

    try (Backend cpu = Backends.open("cpu")) {
      FilterMatrix filter = method.design(room, cpu).filters();

      assertThat(FilterLevels.of(room, filter, any -> 1, cpu).peakGainDb()).isLessThan(cap + 0.1);
      assertThat(TestMatrices.error(filter, method.design(fainter, cpu).filters()))
          .isLessThan(1e-6);
    }
  }
}
