package org.fastdecon.core.polynomial;

import java.util.Arrays;
import org.hipparchus.complex.Complex;

/**
 * Evaluates a polynomial and its derivative. Outside the unit circle zⁿ would overflow, so there it
 * evaluates the reversed polynomial at 1/z.
 */
final class Horner {
  /**
   * What a root finder needs to know of a point.
   *
   * @param logDerivative p′(z)/p(z)
   * @param backwardError |p(z)| / Σ|cₖ||z|ⁿ⁻ᵏ
   */
  record Value(Complex logDerivative, double backwardError) {}

  private final double[] forward;
  private final double[] reversed;

  Horner(double[] coefficients) {
    int exponent = Math.getExponent(Arrays.stream(coefficients).map(Math::abs).max().orElse(1));
    forward = Arrays.stream(coefficients).map(value -> Math.scalb(value, -exponent)).toArray();
    reversed = new double[forward.length];
    Arrays.setAll(reversed, index -> forward[forward.length - 1 - index]);
  }

  Value at(double re, double im) {
    Complex z = new Complex(re, im);
    if (z.norm() <= 1) {
      return evaluate(forward, z);
    }
    // p(z) = zⁿq(w) with w = 1/z, so p′/p = w(n − w·q′/q).
    Complex w = z.reciprocal();
    Value q = evaluate(reversed, w);
    Complex logDerivative = w.multiply(q.logDerivative()).negate().add(forward.length - 1.0);
    return new Value(w.multiply(logDerivative), q.backwardError());
  }

  private static Value evaluate(double[] coefficients, Complex z) {
    double x = z.getReal();
    double y = z.getImaginary();
    double modulus = z.norm();
    double re = 0;
    double im = 0;
    double slopeRe = 0;
    double slopeIm = 0;
    double bound = 0;
    for (double coefficient : coefficients) {
      double nextSlopeRe = slopeRe * x - slopeIm * y + re;
      slopeIm = slopeRe * y + slopeIm * x + im;
      slopeRe = nextSlopeRe;
      double nextRe = re * x - im * y + coefficient;
      im = re * y + im * x;
      re = nextRe;
      bound = bound * modulus + Math.abs(coefficient);
    }
    Complex value = new Complex(re, im);
    double backwardError = bound == 0 ? 0 : value.norm() / bound;
    return new Value(new Complex(slopeRe, slopeIm).divide(value), backwardError);
  }
}
