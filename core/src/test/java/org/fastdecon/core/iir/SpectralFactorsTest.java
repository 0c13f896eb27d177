package org.fastdecon.core.iir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.Arrays;
import org.fastdecon.core.Backend;
import org.fastdecon.core.Backends;
import org.fastdecon.core.iir.SpectralFactors.Pair;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SpectralFactorsTest {
  private static final Backend CPU = Backends.open("cpu");

  /** Returns A(z⁻¹)·B(z) from its earliest term on, without rounding. */
  private static BigDecimal[] product(double[] causal, double[] anticausal) {
    BigDecimal[] terms = new BigDecimal[causal.length + anticausal.length - 1];
    Arrays.fill(terms, BigDecimal.ZERO);
    for (int i = 0; i < causal.length; i++) {
      for (int j = 0; j < anticausal.length; j++) {
        int at = anticausal.length - 1 + i - j;
        terms[at] =
            terms[at].add(new BigDecimal(causal[i]).multiply(new BigDecimal(anticausal[j])));
      }
    }
    return terms;
  }

  /** Every coefficient is a short binary fraction, so the factors can come back to the last bit. */
  @ParameterizedTest
  @ValueSource(ints = {1, 5, 10})
  void givesBackTheFactorsOfAProductHoweverSlowlyTheyDecay(int bitsFromTheCircle) {
    double radius = 1 - Math.scalb(1.0, -bitsFromTheCircle);
    double[] a = {-3, 4.5 * radius, -3 * radius * radius};
    double[] b = {1, radius + 0.25, 0.25 * radius + 0.125, 0.125 * radius};
    double[] polynomial =
        Arrays.stream(product(a, b)).mapToDouble(BigDecimal::doubleValue).toArray();

    SpectralFactors factors = SpectralFactors.of(polynomial, CPU).orElseThrow();

    assertThat(factors.denominators().causal()).containsExactly(a, within(1e-17));
    assertThat(factors.denominators().anticausal()).containsExactly(b, within(1e-17));
    Pair numerators = factors.numerators();
    BigDecimal[] first = product(numerators.causal(), b);
    BigDecimal[] second = product(a, numerators.anticausal());
    for (int at = 0; at < polynomial.length; at++) {
      assertThat(first[at].add(second[at]).doubleValue())
          .isCloseTo(at == b.length - 1 ? 1 : 0, within(Math.ulp(1.0)));
    }
  }

  @Test
  void aRootOnTheCircleHasNoSide() {
    assertThat(SpectralFactors.of(new double[] {1, -1}, CPU)).isEmpty();
  }
}
