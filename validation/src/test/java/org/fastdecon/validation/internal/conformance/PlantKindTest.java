package org.fastdecon.validation.internal.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.fastdecon.core.Precision;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** A backend would pass just as well on matrices that had become easy, so they are checked too. */
class PlantKindTest {
  private static final int BINS = 34;

  private static List<KnownPlant> bins(PlantKind kind, Precision precision) {
    return kind.bins(new Batch(6, 4, 0, BINS), precision, new SplittableRandom(1));
  }

  private static double limit(Precision precision) {
    return 0.001 / 4 / precision.unitRoundoff();
  }

  private static double spread(KnownPlant plant) {
    return plant.sigma(0) / plant.sigma(3);
  }

  @Test
  void benignBinsAreWellConditionedWithAndWithoutBeta() {
    assertThat(bins(PlantKind.BENIGN, Precision.DOUBLE))
        .allMatch(plant -> spread(plant) >= 1 && spread(plant) <= 4)
        .anyMatch(plant -> plant.beta == 0)
        .anyMatch(plant -> plant.beta > 1)
        .anyMatch(plant -> plant.beta > 0 && plant.beta < 1e-3);
  }

  @ParameterizedTest
  @EnumSource
  void gradedBinsRiseToTheContractsLimit(Precision precision) {
    List<KnownPlant> bins = bins(PlantKind.GRADED, precision);

    assertThat(bins).map(PlantKindTest::spread).isSorted();
    assertThat(spread(bins.get(BINS / 2 - 1)))
        .isCloseTo(Math.sqrt(limit(precision)), withinPercentage(1));
    assertThat(spread(bins.get(BINS - 1)) / limit(precision)).isBetween(0.98, 1.0);
    assertThat(bins)
        .map(plant -> plant.beta / (plant.sigma(3) * plant.sigma(3)))
        .containsOnly(0.0, 1.0);
  }

  @Test
  void theBinsTakeLapacksThreeSpectraInTurn() {
    List<KnownPlant> bins = bins(PlantKind.GRADED, Precision.DOUBLE);

    assertThat(Math.pow(bins.get(0).sigma(1), 3))
        .isCloseTo(bins.get(0).sigma(3), withinPercentage(1e-9));
    assertThat(bins.get(1).sigma(2)).isOne();
    assertThat(bins.get(2).sigma(1)).isEqualTo(bins.get(2).sigma(3));
  }

  @Test
  void aFewMixedBinsAreAtTheLimit() {
    List<KnownPlant> bins = bins(PlantKind.MIXED, Precision.DOUBLE);

    assertThat(
            IntStream.range(0, BINS)
                .filter(bin -> spread(bins.get(bin)) > 0.98 * limit(Precision.DOUBLE)))
        .containsExactly(5, 16, 27, 33);
  }

  @Test
  void kahansMatricesAreIllConditionedWithinTheLimit() {
    double limit = limit(Precision.DOUBLE);

    assertThat(spread(bins(PlantKind.KAHAN, Precision.DOUBLE).get(BINS - 1)))
        .isBetween(limit / 4, limit);
  }

  @Test
  void rankDeficientBinsOweTheirConditionToBeta() {
    List<KnownPlant> bins = bins(PlantKind.RANK_DEFICIENT, Precision.DOUBLE);

    assertThat(bins).allMatch(plant -> plant.sigma(1) > 0 && plant.sigma(2) == 0 && plant.beta > 0);
    assertThat(bins.get(BINS - 1).condition() / limit(Precision.DOUBLE)).isBetween(0.4, 0.5);
  }

  @ParameterizedTest
  @CsvSource({"TINY, SINGLE, -64", "HUGE, SINGLE, 64", "TINY, DOUBLE, -512", "HUGE, DOUBLE, 512"})
  void extremeLevelsLieOnBothSidesOfTheOneWhoseSquareIsLost(
      PlantKind kind, Precision precision, int exponent) {
    List<KnownPlant> bins = bins(kind, precision);

    assertThat(bins)
        .map(plant -> Math.getExponent(plant.level) - exponent)
        .containsOnly(IntStream.rangeClosed(-8, 8).boxed().toArray(Integer[]::new));
    assertThat(bins)
        .filteredOn(plant -> plant.beta > 0)
        .isNotEmpty()
        .allMatch(plant -> Math.abs(Math.getExponent(plant.level)) <= Math.abs(exponent) - 4);
  }
}
