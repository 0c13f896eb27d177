package org.fastdecon.core.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.fastdecon.core.Backend;
import org.fastdecon.core.Backends;
import org.fastdecon.core.BadInputException;
import org.fastdecon.core.FilterMatrix;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PerChannelTest {
  private static final FastDeconvolution EXACT = FastDeconvolution.withTaps(64).beta(0);

  private final Backend cpu = Backends.open("cpu");

  @AfterEach
  void close() {
    cpu.close();
  }

  /** Returns two channels: a gain of 1 at sample 3, and a gain of 2 some samples later. */
  private static FilterMatrix plant(int lag) {
    double[] late = new double[4 + lag];
    late[3 + lag] = 2;
    return FilterMatrix.ofChannels(1, List.of(new double[] {0, 0, 0, 1}, late));
  }

  @ParameterizedTest
  @CsvSource({"11, 64, 35, false", "31, 64, 35, false", "32, 96, 67, true", "500, 564, 535, true"})
  void theChannelsArriveTogetherAndKeepTheirLengthWhereItHoldsThem(
      int lag, int taps, int latency, boolean padded) {
    Design design = PerChannel.design(plant(lag), channel -> EXACT, cpu);

    assertThat(design.filters().taps()).isEqualTo(taps);
    assertThat(design.latency()).isEqualTo(latency);
    assertThat(design.filters().tap(0, 0, latency - 3)).isCloseTo(1, within(1e-12));
    assertThat(design.filters().tap(1, 0, latency - 3 - lag)).isCloseTo(0.5, within(1e-12));
    assertThat(design.warnings().toString().contains("padded to " + taps)).isEqualTo(padded);
  }

  @Test
  void eachChannelTakesItsOwnPathOfTheTarget() {
    FilterMatrix target = FilterMatrix.ofChannels(1, List.of(new double[] {3}, new double[] {8}));

    FilterMatrix filters = EXACT.perChannel().target(target).design(plant(0), cpu).filters();

    assertThat(filters.tap(0, 0, 32)).isCloseTo(3, within(1e-12));
    assertThat(filters.tap(1, 0, 32)).isCloseTo(4, within(1e-12));
    assertThatThrownBy(() -> EXACT.perChannel().target(target).design(FilterMatrix.of(1), cpu))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("one for each of the plant's 1, not 2");
  }

  @Test
  void onlySettingsThatAllChannelsShareAreRecorded() {
    Design design = PerChannel.design(plant(0), channel -> EXACT.maxGainDb(channel), cpu);

    assertThat(design.settings()).containsOnlyKeys("method", "per-channel");
  }

  @Test
  void minimumPhaseChannelsArriveTogetherToo() {
    Design design = EXACT.minimumPhase().perChannel().design(plant(20), cpu);

    assertThat(design.latency()).isEqualTo(23);
    assertThat(design.filters().tap(0, 0, 20)).isCloseTo(1, within(1e-9));
    assertThat(design.filters().tap(1, 0, 0)).isCloseTo(0.5, within(1e-9));
  }

  @Test
  void minimumPhaseAddsThePlantsOnsetToTheLatency() {
    Design design = EXACT.minimumPhase().delay(2).perChannel().design(plant(0), cpu);

    assertThat(design.delay()).isEqualTo(2);
    assertThat(design.latency()).isEqualTo(5);
  }

  @Test
  void theLevelsAreThoseOfThePaddedFilters() {
    Design design = EXACT.perChannel().withLevels().design(plant(500), cpu);

    FilterLevels carried = design.levels().orElseThrow();
    FilterLevels measured = FilterLevels.perChannel(plant(500), design.filters(), any -> 1, cpu);
    assertThat(carried.filters()).isEqualTo(design.filters());
    assertThat(carried.delay()).isEqualTo(measured.delay()).isEqualTo(532);
    assertThat(carried.peakGainDb()).isCloseTo(measured.peakGainDb(), within(1e-9));
  }
}
