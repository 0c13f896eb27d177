package org.fastdecon.core.design.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds each search against trying every cut. */
class TruncationTest {
  private static final int SIZE = 64;

  /** Energy that falls unevenly to both sides of a peak. */
  private record Filter(int peak, long seed) {
    double at(int time) {
      double decibels = time < peak ? 7.0 * (time - peak) : 4.0 * (peak - time);
      double ripple = time == peak ? 1 : new SplittableRandom(seed + time).nextDouble(0.2, 1);
      return 3 * ripple * Math.pow(10, decibels / 10);
    }

    IntStream times() {
      return IntStream.range(peak - SIZE / 2, peak + SIZE / 2);
    }

    Truncation.Search search(int expectedTime) {
      double[] energy = new double[SIZE];
      times().forEach(time -> energy[Math.floorMod(time, SIZE)] = at(time));
      return new Truncation.Search(energy, expectedTime);
    }

    double lostDb(int delay, int taps) {
      double lost =
          times().filter(time -> time < -delay || time >= taps - delay).mapToDouble(this::at).sum();
      return 10 * Math.log10(lost / times().mapToDouble(this::at).sum());
    }

    int fewestTaps(int delay, double floorDb) {
      return IntStream.rangeClosed(1, 4 * SIZE)
          .filter(taps -> lostDb(delay, taps) <= floorDb)
          .findFirst()
          .orElse(Integer.MAX_VALUE);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {-50, -9, 0, 3, 20})
  void aCutLosesTheEnergyOutsideIt(int peak) {
    Filter filter = new Filter(peak, 1);

    for (int expected : new int[] {peak - 30, peak, peak + 30}) {
      for (int delay = 0; delay < 100; delay += 7) {
        assertThat(filter.search(expected).cut(delay, 23).lostDb())
            .isCloseTo(filter.lostDb(delay, 23), within(1e-9));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {-50, -9, 0, 3, 20})
  void noShorterCutKeepsTheFloor(int peak) {
    for (int floorDb = -3; floorDb > -110; floorDb -= 5) {
      Filter filter = new Filter(peak, floorDb);
      double floor = floorDb;

      Truncation found = filter.search(peak).shortest(floorDb);

      assertThat(found.delay()).isNotNegative();
      assertThat(filter.lostDb(found.delay(), found.taps())).isLessThanOrEqualTo(floor);
      assertThat(IntStream.range(0, 100).map(delay -> filter.fewestTaps(delay, floor)).min())
          .hasValue(found.taps());
    }
  }

  @Test
  void aGivenDelayLeavesTheTailWhatTheStartHasNotLost() {
    Filter filter = new Filter(-2, 5);

    for (int floorDb = -20; floorDb > -40; floorDb--) {
      assertThat(filter.search(0).shortest(floorDb, 7).taps())
          .isEqualTo(filter.fewestTaps(7, floorDb));
    }
  }

  @Test
  void aDelayThatMissesTheFloorStillGetsAWholeTail() {
    Filter filter = new Filter(-2, 5);

    assertThat(filter.search(0).shortest(-60, 3).taps() - 3)
        .isEqualTo(filter.fewestTaps(40, -60) - 40);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 5, 12, 30, 50})
  void aGivenLengthGetsTheLeastDelayThatIsAsGoodAsAny(int taps) {
    Filter filter = new Filter(-9, taps);
    double least =
        IntStream.range(0, 100)
            .mapToDouble(delay -> filter.lostDb(delay, taps))
            .min()
            .orElseThrow();

    assertThat(
            IntStream.range(0, 100)
                .filter(delay -> filter.lostDb(delay, taps) <= Math.max(least + 0.1, -96))
                .findFirst())
        .hasValue(filter.search(0).fullest(taps).delay());
  }
}
