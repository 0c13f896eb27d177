package org.fastdecon.core.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.assertj.core.data.Offset;
import org.fastdecon.core.Backend;
import org.fastdecon.core.Backends;
import org.fastdecon.core.BadInputException;
import org.fastdecon.core.FilterMatrix;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Every expected value here is worked out from the taps in closed form. */
class ReproductionTest {
  private static final Offset<Double> CLOSE = within(1e-6);
  private static final FilterMatrix UNITY = FilterMatrix.of(1);

  @AutoClose private final Backend backend = Backends.open("cpu");

  @Test
  void theWorstSignalSetsCancellationAndRipple() {
    FilterMatrix plant = gains(2, 1, 0.01, 0.05, 0.5);
    Reproduction heard = Reproduction.of(plant, gains(2, 1, 0, 0, 1), backend);

    assertThat(heard.cancellationDb().min(Band.ALL)).isCloseTo(20, CLOSE);
    assertThat(heard.energyCancellationDb(0, Band.ALL)).isCloseTo(40, CLOSE);
    assertThat(heard.energyCancellationDb(Band.ALL)).isCloseTo(20, CLOSE);
    assertThat(heard.crosstalkDb().max(Band.ALL)).isCloseTo(db(0.05), CLOSE);
    assertThat(heard.equalisationErrorDb(Band.ALL)).isCloseTo(db(2), CLOSE);
    assertThat(heard.residualDb(Band.ALL))
        .isCloseTo(db(Math.sqrt((0.0001 + 0.0025 + 0.25) / 2)), CLOSE);
  }

  @Test
  void seesTheErrorBetweenTheBinsOfADesign() {
    // The four-point inverse of 1 − 0.5z⁻¹ is exact at its own bins, and leaves (16 − z⁻⁴)/15.
    FilterMatrix filter = FilterMatrix.of(16 / 15.0, 8 / 15.0, 4 / 15.0, 2 / 15.0);
    Reproduction heard = Reproduction.of(FilterMatrix.of(1, -0.5), filter, backend);

    assertThat(heard.equalisationErrorDb(Band.ALL)).isCloseTo(db(17 / 15.0), CLOSE);
    assertThat(heard.cancellationDb().min(Band.ALL)).isNaN();
  }

  @Test
  void findsTheLatencyPolarityLevelAndEchoesOfForeignFilters() {
    double[] taps = new double[400];
    taps[100] = 0.0005;
    taps[200] = -0.5;
    taps[300] = 0.005;
    Reproduction heard = Reproduction.of(FilterMatrix.of(0, 0, 1), FilterMatrix.of(taps), backend);
    Echoes echoes = heard.atLevelDb(db(0.5)).echoes(backend);

    assertThat(heard.latency()).isEqualTo(202);
    assertThat(heard.inverted()).isTrue();
    assertThat(heard.medianLevelDb(Band.ALL)).isCloseTo(db(0.5), within(0.01));
    assertThat(heard.atLevelDb(db(0.5)).residualDb(Band.ALL))
        .isCloseTo(db(Math.hypot(0.01, 0.001)), within(0.001));
    assertThat(echoes.preEchoDb()).isCloseTo(-60, CLOSE);
    assertThat(echoes.postEchoDb()).isCloseTo(-40, CLOSE);
  }

  @Test
  void aTargetIsJudgedInItsPassbandAndItsOwnEchoesAreNoError() {
    double[] taps = new double[300];
    taps[100] = 0.9;
    taps[200] = 1;
    FilterMatrix early = FilterMatrix.of(Arrays.copyOfRange(taps, 30, 300));
    Reproduction heard = Reproduction.of(UNITY, early, FilterMatrix.of(taps), backend);

    assertThat(heard.latency()).isEqualTo(-30);
    assertThat(heard.equalisationErrorDb(Band.ALL)).isCloseTo(0, CLOSE);
    assertThat(heard.equalisationErrorDb(new Band(235, 245))).isNaN();
    assertThat(heard.groupDelayMs().maxAbs(Band.ALL)).isCloseTo(0, CLOSE);
    assertThat(heard.echoes(backend).preEchoDb()).isLessThan(-250);
  }

  @Test
  void groupDelayFollowsTheClosedForm() {
    // 1 + az⁻¹ delays by a/(1 + a) samples at 0 Hz, and by −a/(1 − a) at Nyquist.
    Curve delay = Reproduction.of(FilterMatrix.of(1, 0.5), UNITY, backend).groupDelayMs();

    assertThat(48 * delay.max(Band.ALL)).isCloseTo(1 / 3.0, CLOSE);
    assertThat(48 * delay.min(Band.ALL)).isCloseTo(-1, CLOSE);
  }

  @Test
  void oneSignalIsWantedAtEveryMicrophone() {
    Reproduction heard = Reproduction.of(gains(1, 2, 1, 0.25), UNITY, backend);

    assertThat(heard.highestDb().max(Band.ALL)).isCloseTo(db(2), CLOSE);
    assertThat(heard.lowestDb().min(Band.ALL)).isCloseTo(db(0.25), CLOSE);
    assertThat(heard.energyCancellationDb(Band.ALL)).isNaN();
  }

  @Test
  void refusesWhatDoesNotFit() {
    assertThatThrownBy(() -> Reproduction.of(UNITY, gains(1, 1, 1), backend))
        .isInstanceOf(BadInputException.class)
        .hasMessage("the filters feed 2 loudspeakers, but the plant has 1");
    assertThatThrownBy(() -> Reproduction.of(UNITY, gains(2, 1, 1), backend))
        .hasMessageContaining("need a target");
    assertThatThrownBy(() -> Reproduction.of(UNITY, UNITY.withSampleRate(44_100), backend))
        .hasMessageContaining("sample rate");
  }

  @Test
  void dynamicRangeTakesRowSumsAndSingularValues() {
    DynamicRange range = DynamicRange.of(gains(2, 3, 0, -4, 0), backend);

    assertThat(range.l1Bound()).isEqualTo(7);
    assertThat(range.safeScale()).isEqualTo(1 / 7.0);
    assertThat(range.largestGainDb()).isCloseTo(db(5), CLOSE);
    assertThat(DynamicRange.betaBoundDb(1e-4)).isCloseTo(db(50), CLOSE);
  }

  @Test
  void conditioningOfASymmetricPlant() {
    Conditioning conditioning = Conditioning.of(gains(2, 1, 0.5, 0.5, 1), backend);

    assertThat(conditioning.conditionNumber().max(Band.ALL)).isCloseTo(3, CLOSE);
    assertThat(conditioning.leastDb().min(Band.ALL)).isCloseTo(db(0.5), CLOSE);
  }

  @Test
  void anAbruptStartIsTruncationOnlyInADelayedFilter() {
    Decay delayed = Decay.of(FilterMatrix.of(0.1, 0.5, 1, 0.5, 0.001));

    assertThat(delayed.truncationDb()).isCloseTo(-20, CLOSE);
    assertThat(delayed.tapsAbove(-40)).isEqualTo(4);
    assertThat(Decay.of(FilterMatrix.of(1, 0.5, 0.001)).truncationDb()).isCloseTo(-60, CLOSE);
  }

  private static FilterMatrix gains(int inputs, double... gains) {
    List<double[]> paths = Arrays.stream(gains).mapToObj(g -> new double[] {g}).toList();
    return FilterMatrix.ofChannels(inputs, paths);
  }

  private static double db(double ratio) {
    return 20 * Math.log10(ratio);
  }
}
