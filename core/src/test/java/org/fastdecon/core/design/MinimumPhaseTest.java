package org.fastdecon.core.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.fastdecon.core.Backend;
import org.fastdecon.core.Backends;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.analysis.Band;
import org.fastdecon.core.analysis.Reproduction;
import org.fastdecon.core.plant.Plants;
import org.fastdecon.core.plant.SphericalHead;
import org.fastdecon.testing.TestMatrices;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MinimumPhaseTest {
  private static final Backend CPU = Backends.open("cpu");
  private static final FilterMatrix HEAD =
      SphericalHead.standard().plant(48_000, new double[] {20, -30}, CPU);
  private static final Band MIDDLE = new Band(500, 8000);

  private static FilterMatrix delayed(FilterMatrix plant, int samples) {
    return FilterMatrix.generate(
        plant.outputs(),
        plant.inputs(),
        plant.taps() + samples,
        (output, input, taps) -> plant.view(output, input).get(taps, samples, plant.taps()));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.01})
  void thePlantsOnsetChangesNothingAndCountsOnceInTheLatency(double beta) {
    FastDeconvolution method = FastDeconvolution.withTaps(4096).beta(beta).minimumPhase();
    FilterMatrix plant = TestMatrices.noise(2, 2, 4, 1);
    FilterMatrix late = delayed(plant, 5000);

    Design design = method.design(late, CPU);

    assertThat(TestMatrices.error(method.design(plant, CPU).filters(), design.filters()))
        .isLessThan(1e-8);
    assertThat(Reproduction.of(late, design.filters(), CPU).latency())
        .isCloseTo(design.delay() + Plants.onset(late), within(2 * plant.taps()));
  }

  @Test
  void aRegularisedMatrixStartsWithinThePlantsLengthForEachLoudspeaker() {
    FilterMatrix room = TestMatrices.noise(2, 2, 100, 2);
    FastDeconvolution method = FastDeconvolution.shortest().beta(0.1);

    Design design = method.minimumPhase().design(room, CPU);

    assertThat(design.warnings()).isEmpty();
    assertThat(design.delay()).isLessThanOrEqualTo(2 * room.taps());
    assertThat(method.design(room, CPU).delay()).isGreaterThan(10 * room.taps());
  }

  @Test
  void itKeepsTheRegularisedInversesMagnitudesAndCancellation() {
    FastDeconvolution method = FastDeconvolution.shortest().maxGainDb(15);

    Reproduction usual = Reproduction.of(HEAD, method.design(HEAD, CPU).filters(), CPU);
    Reproduction early =
        Reproduction.of(HEAD, method.minimumPhase().design(HEAD, CPU).filters(), CPU);

    assertThat(early.equalisationErrorDb(MIDDLE))
        .isCloseTo(usual.equalisationErrorDb(MIDDLE), within(0.01));
    assertThat(early.energyCancellationDb(MIDDLE))
        .isCloseTo(usual.energyCancellationDb(MIDDLE), within(0.1));
  }

  @Test
  void tooShortADelayIsWarnedOf() {
    FastDeconvolution method = FastDeconvolution.withTaps(8192).beta(1).minimumPhase();

    assertThat(method.delay(0).design(TestMatrices.noise(2, 2, 20, 2), CPU).warnings())
        .singleElement()
        .asString()
        .contains("a longer delay");
  }

  @Test
  void aZeroOnTheUnitCircleLeavesOneChannelShortAndCausal() {
    FilterMatrix plant = FilterMatrix.of(1, 0, -1);
    FastDeconvolution method = FastDeconvolution.shortest().beta(0.01);

    Design design = method.minimumPhase().design(plant, CPU);

    assertThat(design.delay()).isZero();
    assertThat(design.filters().taps())
        .isLessThanOrEqualTo(method.design(plant, CPU).filters().taps());
  }
}
