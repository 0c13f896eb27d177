package org.fastdecon.core.plant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.fastdecon.core.Backend;
import org.fastdecon.core.Backends;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.testing.TestMatrices;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SphericalHeadTest {
  private static final Backend CPU = Backends.open("cpu");
  private static final SphericalHead HEAD = SphericalHead.standard();

  /** At 0 Hz, a source at ρ radii gives 2ρ/(ρ − 1) − ρ·ln(ρ/(ρ − 1)) at the point that faces it. */
  @ParameterizedTest
  @CsvSource({"0.07, 0.14", "0.1, 0.5", "0.09, 9"})
  void aNearSourceIsLouderByTheStaticSolution(double radius, double distance) {
    double rho = distance / radius;

    assertThat(HEAD.radius(radius).distance(distance).magnitude(0, 0))
        .isCloseTo(2 * rho / (rho - 1) - rho * Math.log(rho / (rho - 1)), within(1e-9));
  }

  @Test
  void aHeadOfTwiceTheSizeDoesTheSameAnOctaveLower() {
    assertThat(HEAD.radius(0.14).distance(1).magnitude(140, 1500))
        .isCloseTo(HEAD.magnitude(140, 3000), within(1e-12));
  }

  @Test
  void eachEarHearsTheSourceAtItsOwnAngle() {
    FilterMatrix plant = HEAD.earAngle(80).plant(48_000, new double[] {30}, CPU);

    assertThat(TestMatrices.levelDb(plant, 0, 0, 3000))
        .isCloseTo(20 * Math.log10(HEAD.magnitude(50, 3000)), within(1e-9));
    assertThat(TestMatrices.levelDb(plant, 1, 0, 3000))
        .isCloseTo(20 * Math.log10(HEAD.magnitude(110, 3000)), within(1e-9));
  }

  @Test
  void aHeadThatCannotExistIsRefused() {
    assertThatThrownBy(() -> HEAD.radius(0)).hasMessageContaining("radius must lie");
    assertThatThrownBy(() -> HEAD.radius(7)).hasMessageContaining("radius must lie");
    assertThatThrownBy(() -> HEAD.earAngle(0)).hasMessageContaining("ears must lie");
    assertThatThrownBy(() -> HEAD.earAngle(180)).hasMessageContaining("ears must lie");
    assertThatThrownBy(() -> HEAD.distance(0.075).magnitude(0, 100))
        .hasMessageContaining("too near");
  }
}
