package org.fastdecon.core.polynomial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.fastdecon.core.BadInputException;
import org.junit.jupiter.api.Test;

class PolynomialTest {
  private static final double EPSILON = 0x1p-53;

  @Test
  void factorsDegreeTwoThousandWithASmallBackwardError() {
    double[] c = noise(1, 2001);
    Polynomial polynomial = Polynomial.of(c);
    List<Root> roots = polynomial.roots();

    assertThat(roots).hasSize(2000);
    assertThat(roots).allMatch(root -> polynomial.backwardError(root) < 4 * 2001 * EPSILON);
    for (int index = 0; index < 2000; index += 111) {
      assertThat(exactBackwardError(c, roots.get(index))).isLessThan(2000 * EPSILON);
    }
    // Vieta's formulas fail if one root was found twice and another missed.
    assertThat(roots.stream().mapToDouble(Root::re).sum()).isCloseTo(-c[1] / c[0], within(1e-10));
    assertThat(roots.stream().mapToDouble(root -> Math.log(root.modulus())).sum())
        .isCloseTo(Math.log(Math.abs(c[2000] / c[0])), within(1e-10));
  }

  @Property(tries = 60, seed = "4")
  void copesWithCoefficientsOfVeryDifferentSizes(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 40) int degree) {
    Random random = new Random(seed);
    double[] c = new double[degree + 1];
    Arrays.setAll(c, index -> random.nextGaussian() * Math.pow(10, random.nextInt(-30, 30)));

    assertThat(Polynomial.of(c).roots())
        .hasSize(degree)
        .allMatch(root -> exactBackwardError(c, root) < 8 * (degree + 1) * EPSILON);
  }

  @Test
  void leadingZerosLowerTheDegreeAndTrailingZerosAreRootsAtTheOrigin() {
    List<Root> roots = Polynomial.of(0, 0, 2, -1, 0, 0).roots();

    assertThat(roots).hasSize(3).startsWith(new Root(0, 0), new Root(0, 0));
    assertThat(roots.get(2).re()).isCloseTo(0.5, within(1e-15));
    assertThat(Polynomial.of(0, 3).roots()).isEmpty();
  }

  @Test
  void findsAMultipleRootAsOftenAsItOccurs() {
    // (z − 1)⁴(z + 2)
    List<Root> roots = Polynomial.of(1, -2, -2, 8, -7, 2).roots();

    assertThat(roots.subList(0, 4)).allMatch(root -> Math.hypot(root.re() - 1, root.im()) < 1e-3);
    assertThat(roots.get(4).re()).isCloseTo(-2, within(1e-14));
  }

  @Test
  void ignoresTheScale() {
    for (double scale : new double[] {1e-300, 1e300}) {
      assertThat(Polynomial.of(scale, 0, 4 * scale).roots())
          .hasSize(2)
          .allMatch(root -> Math.hypot(root.re(), Math.abs(root.im()) - 2) < 1e-14);
    }
  }

  @Test
  void refusesWhatHasNoRoots() {
    assertThatThrownBy(() -> Polynomial.of(0, 0))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("not zero");
    assertThatThrownBy(() -> Polynomial.of(1, Double.NaN)).hasMessageContaining("finite");
  }

  static double[] noise(long seed, int length) {
    return new Random(seed).doubles(length, -1, 1).toArray();
  }

  /** Evaluates in 34 digits, so that the finder's own arithmetic is not its judge. */
  private static double exactBackwardError(double[] coefficients, Root root) {
    MathContext digits = MathContext.DECIMAL128;
    BigDecimal x = new BigDecimal(root.re(), digits);
    BigDecimal y = new BigDecimal(root.im(), digits);
    BigDecimal modulus = new BigDecimal(root.modulus(), digits);
    BigDecimal re = BigDecimal.ZERO;
    BigDecimal im = BigDecimal.ZERO;
    BigDecimal bound = BigDecimal.ZERO;
    for (double value : coefficients) {
      BigDecimal coefficient = new BigDecimal(value, digits);
      BigDecimal next = re.multiply(x).subtract(im.multiply(y), digits).add(coefficient, digits);
      im = re.multiply(y).add(im.multiply(x), digits);
      re = next;
      bound = bound.multiply(modulus).add(coefficient.abs(), digits);
    }
    return Math.hypot(
        re.divide(bound, digits).doubleValue(), im.divide(bound, digits).doubleValue());
  }
}
