package org.fastdecon.core.iir;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.fastdecon.core.Backend;
import org.fastdecon.core.spi.Contract;

/**
 * Splits a polynomial D(z⁻¹) into z^−q·A(z⁻¹)·B(z), where A has the p roots inside the unit circle
 * and B, which starts with 1, the q outside.
 *
 * <p>Multiplying out roots loses every digit at these orders. The complex cepstrum gives the
 * factors nearly, and Newton's method on D − AB gives the rest. Each of its steps is the report's
 * Eq. 2.3 with another right-hand side.
 */
final class SpectralFactors {
  private static final int LEAST_SIZE = 1 << 12;

  /**
   * The circle is fine enough when the response of the slowest root falls to this within half of
   * it.
   */
  private static final double DECAYED = 1e-7;

  /** On the largest circle this will do, as Newton's method bears with some aliasing. */
  private static final double NEARLY_DECAYED = 1e-3;

  private static final int MOST_STEPS = 8;

  /** A causal and an anticausal polynomial, each from its constant on. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Pair(double[] causal, double[] anticausal) {
    Pair plus(Pair other) {
      return new Pair(sum(causal, other.causal), sum(anticausal, other.anticausal));
    }

    private static double[] sum(double[] a, double[] b) {
      return IntStream.range(0, a.length).mapToDouble(k -> a[k] + b[k]).toArray();
    }
  }

  private final UnitCircle circle;
  private final int inside;
  private final int outside;

  /** z^q·D on the circle. */
  private final double[] values;

  private final Pair factors;

  private SpectralFactors(double[] polynomial, UnitCircle circle, double[] powerSums) {
    this.circle = circle;
    outside = (int) Math.round(powerSums[0]);
    inside = polynomial.length - 1 - outside;
    values = circle.values(polynomial, -outside);
    int half = circle.size() / 2;
    double[] a =
        circle.exponential(
            IntStream.range(0, half).mapToDouble(n -> n == 0 ? 0 : powerSums[n] / n).toArray(),
            inside + 1);
    double[] b =
        circle.exponential(
            IntStream.range(0, half)
                .mapToDouble(n -> n == 0 ? 0 : -powerSums[2 * half - n] / n)
                .toArray(),
            outside + 1);
    b[0] = 1;
    double[] product =
        remainder(new double[polynomial.length], new Pair(a, new double[b.length]), new Pair(a, b));
    double gain = -dot(polynomial, product) / dot(product, product);
    Pair start = new Pair(Arrays.stream(a).map(value -> gain * value).toArray(), b);
    factors =
        improved(
            start,
            pair -> remainder(polynomial, new Pair(pair.causal, new double[b.length]), pair),
            pair -> pair);
  }

  /** Returns the factors, or nothing if a root lies too near the unit circle to tell its side. */
  static Optional<SpectralFactors> of(double[] polynomial, Backend backend) {
    double[] weighted =
        IntStream.range(0, polynomial.length).mapToDouble(n -> n * polynomial[n]).toArray();
    for (int size = Contract.fftSizeFor(Math.max(LEAST_SIZE, 8 * polynomial.length));
        ;
        size = Math.min(4 * size, Contract.MAX_FFT_SIZE)) {
      UnitCircle circle = new UnitCircle(backend, size);
      // n times the cepstrum, from the logarithm's derivative: no phase has to be unwrapped.
      // It is −Σ root^n over the roots inside, and at n = 0 the number outside.
      double[] powerSums =
          circle.sequence(
              UnitCircle.divided(circle.values(weighted, 0), circle.values(polynomial, 0)),
              0,
              size);
      double left =
          DirectSums.largest(
              Arrays.copyOfRange(powerSums, size / 2 - size / 64, size / 2 + size / 64));
      if (left <= (size < Contract.MAX_FFT_SIZE ? DECAYED : NEARLY_DECAYED)) {
        return Optional.of(new SpectralFactors(polynomial, circle, powerSums));
      }
      if (size == Contract.MAX_FFT_SIZE || Double.isNaN(left)) {
        return Optional.empty();
      }
    }
  }

  /** Returns A and B. */
  Pair denominators() {
    return factors;
  }

  /** Solves the report's Eq. 2.3, Rmin·B + Rmax·A = 1, so that 1/(AB) = Rmin/A + Rmax/B. */
  Pair numerators() {
    double[] one = new double[inside + outside + 1];
    one[outside] = 1;
    return improved(
        new Pair(new double[inside + 1], new double[outside + 1]),
        pair -> remainder(one, pair, factors),
        pair -> factors);
  }

  /** Adds the solution for the remainder for as long as that makes the remainder smaller. */
  private Pair improved(
      Pair start, Function<Pair, double[]> remainder, UnaryOperator<Pair> denominators) {
    Pair best = start;
    double[] left = remainder.apply(start);
    for (int step = 0; step < MOST_STEPS; step++) {
      Pair next = best.plus(solve(left, denominators.apply(best)));
      double[] nextLeft = remainder.apply(next);
      if (step > 0 && !(DirectSums.largest(nextLeft) < DirectSums.largest(left) / 2)) {
        break;
      }
      best = next;
      left = nextLeft;
    }
    return best;
  }

  /** Solves xB + yA = r with y(0) = 0: x/A is the causal part of r/(AB), and y/B the rest. */
  private Pair solve(double[] r, Pair denominators) {
    double[] quotient =
        circle.sequence(UnitCircle.divided(circle.values(r, -outside), values), -outside, r.length);
    Pair parts = new Pair(new double[inside + 1], new double[outside + 1]);
    DirectSums.addProduct(
        parts.causal, denominators.causal, Arrays.copyOfRange(quotient, outside, r.length));
    quotient[outside] = 0;
    DirectSums.addProduct(
        parts.anticausal,
        denominators.anticausal,
        DirectSums.reversed(Arrays.copyOf(quotient, outside + 1)));
    return parts;
  }

  /**
   * Returns r − xB − yA from time −q on. Nearly all of it cancels, so rounding errors are carried.
   */
  private double[] remainder(double[] r, Pair parts, Pair denominators) {
    double[] sums = r.clone();
    double[] errors = new double[r.length];
    for (int i = 0; i <= inside; i++) {
      for (int j = 0; j <= outside; j++) {
        subtractExactly(sums, errors, outside + i - j, parts.causal[i], denominators.anticausal[j]);
        subtractExactly(sums, errors, outside + i - j, denominators.causal[i], parts.anticausal[j]);
      }
    }
    Arrays.setAll(sums, k -> sums[k] + errors[k]);
    return sums;
  }

  /** Knuth's two-sum, after a product whose own error the fused multiply-add gives. */
  private static void subtractExactly(double[] sums, double[] errors, int at, double a, double b) {
    double term = -a * b;
    double sum = sums[at] + term;
    double taken = sum - sums[at];
    errors[at] += (sums[at] - (sum - taken)) + (term - taken) + Math.fma(-a, b, -term);
    sums[at] = sum;
  }

  private static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(k -> a[k] * b[k]).sum();
  }
}
