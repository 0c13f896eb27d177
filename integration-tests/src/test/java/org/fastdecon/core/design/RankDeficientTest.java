package org.fastdecon.core.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.fastdecon.core.Backend;
import org.fastdecon.core.Backends;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.Precision;
import org.fastdecon.testing.TestMatrices;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Caps on plants that lack rank give the pseudo-inverse, and never the inverse of rounding. */
class RankDeficientTest {
  private static final int TAPS = 64;
  private static final FastDeconvolution METHOD = FastDeconvolution.withTaps(TAPS).delay(0);

  private static Map<String, FastDeconvolution> caps(int order) {
    FilterMatrix identity =
        FilterMatrix.generate(
            order, order, 1, (row, column, taps) -> taps[0] = row == column ? 1 : 0);
    return Map.of(
        "gain",
        METHOD.maxGainDb(10),
        "high gain",
        METHOD.maxGainDb(100),
        "gain per bin",
        METHOD.maxGainPerBinDb(60),
        "gain with a target",
        METHOD.maxGainDb(10).target(identity),
        "boost",
        METHOD.maxBoostDb(6),
        "peak to RMS",
        METHOD.peakToRmsDb(6));
  }

  @ParameterizedTest
  @CsvSource({"cpu, DOUBLE", "simd, DOUBLE", "simd, SINGLE"})
  void everyCapGivesThePseudoInverse(String name, Precision precision) {
    try (Backend backend = Backends.open(name, precision)) {
      // Two equal loudspeakers; and scaled copies, rounded as a file of floats has them.
      requirePseudoInverse(new double[] {1, 1}, new double[] {1.5, 1.5}, backend);
      requirePseudoInverse(new double[] {1, 0.3, -0.7}, new double[] {0.9, 0.4, 1.1}, backend);
    }
  }

  /** The plant uvᵀ has the pseudo-inverse vuᵀ/(‖u‖²‖v‖²). */
  private static void requirePseudoInverse(double[] u, double[] v, Backend backend) {
    int n = u.length;
    FilterMatrix plant =
        FilterMatrix.generate(
            n, n, 2, (row, column, taps) -> taps[0] = (float) (u[row] * v[column]));
    double power = power(u) * power(v);
    FilterMatrix expected =
        FilterMatrix.generate(
            n, n, TAPS, (row, column, taps) -> taps[0] = v[row] * u[column] / power);
    // Both errors of the floor are √δ, for a δ of a few times single precision's ε.
    double tolerance = 4 * Math.sqrt(Precision.SINGLE.unitRoundoff());
    caps(n)
        .forEach(
            (name, method) ->
                assertThat(TestMatrices.error(expected, method.design(plant, backend).filters()))
                    .as(name)
                    .isLessThan(tolerance));
  }

  private static double power(double[] vector) {
    return Arrays.stream(vector).map(value -> value * value).sum();
  }

  /** One β for all bins would be set by the target's strong ones, and cost the weak ones gain. */
  @Test
  void thePrecisionsAgreeOnAnUnevenPlantAndTarget() {
    double[] uneven = {1, -0.97};
    FilterMatrix plant = FilterMatrix.ofChannels(2, List.of(uneven, uneven, uneven, uneven));
    FilterMatrix target = FilterMatrix.ofChannels(1, List.of(uneven, uneven));
    FilterMatrix half = FilterMatrix.generate(2, 1, TAPS, (row, column, taps) -> taps[0] = 0.5);
    try (Backend single = Backends.open("simd", Precision.SINGLE)) {
      FilterMatrix filters = METHOD.maxGainDb(20).target(target).design(plant, single).filters();
      assertThat(TestMatrices.error(half, filters))
          .isLessThan(4 * Math.sqrt(Precision.SINGLE.unitRoundoff()));
    }
  }

  @Test
  void theSignOfARoundedDeterminantDoesNotReachMinimumPhaseFilters() {
    FilterMatrix plant = FilterMatrix.generate(2, 2, 2, (row, column, taps) -> taps[0] = 1.5);
    try (Backend simd = Backends.open("simd")) {
      FilterMatrix filters = METHOD.maxGainDb(10).minimumPhase().design(plant, simd).filters();
      assertThat(filters.tap(0, 1, 0)).isCloseTo(1 / 6.0, within(1e-6));
    }
  }

  @Test
  void aCapThatIsHighEnoughStillInvertsATinySingularValue() {
    FilterMatrix plant =
        FilterMatrix.ofChannels(
            2, List.of(new double[] {1}, new double[1], new double[1], new double[] {1e-7}));
    try (Backend cpu = Backends.open("cpu")) {
      FilterMatrix filters = METHOD.maxGainDb(150).design(plant, cpu).filters();
      assertThat(filters.tap(1, 1, 0)).isCloseTo(1e7, within(1e-2));
    }
  }
}
