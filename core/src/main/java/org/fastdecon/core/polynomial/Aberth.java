package org.fastdecon.core.polynomial;

import java.util.List;
import java.util.stream.IntStream;
import org.fastdecon.core.BadInputException;
import org.fastdecon.core.Precision;
import org.hipparchus.complex.Complex;

/**
 * The Aberth–Ehrlich iteration: every estimate zᵢ takes the step 1/(p′/p − Σⱼ 1/(zᵢ − zⱼ)), which
 * is Newton's with the other estimates divided out. Nothing is deflated, so no error accumulates.
 */
final class Aberth {
  private static final int MAX_SWEEPS = 1000;

  /** Turns the starting points off the real axis, which a real polynomial would never leave. */
  private static final double TWIST = 0.7;

  private final Horner polynomial;
  private final double[] re;
  private final double[] im;
  private final double tolerance;

  private Aberth(double[] coefficients) {
    int degree = coefficients.length - 1;
    polynomial = new Horner(coefficients);
    re = new double[degree];
    im = new double[degree];
    // The rounding error of Horner's rule in complex arithmetic: below it, p(z) is noise.
    tolerance = 4 * (degree + 1) * Precision.DOUBLE.unitRoundoff();
    start(coefficients);
  }

  /** Returns the roots for coefficients of which neither the first nor the last is zero. */
  static List<Root> roots(double[] coefficients) {
    return new Aberth(coefficients).iterate();
  }

  /**
   * Places the estimates on circles. An edge of the upper convex hull of (k, ln|cₖ|) that spans m
   * coefficients with the slope s stands for m roots of modulus near eˢ.
   */
  private void start(double[] coefficients) {
    for (int from = 0; from < re.length; ) {
      int to = from;
      double steepest = Double.NEGATIVE_INFINITY;
      double height = Math.log(Math.abs(coefficients[from]));
      for (int next = from + 1; next < coefficients.length; next++) {
        double slope = (Math.log(Math.abs(coefficients[next])) - height) / (next - from);
        if (slope >= steepest - 1e-12) {
          steepest = slope;
          to = next;
        }
      }
      for (int index = from; index < to; index++) {
        double angle = 2 * Math.PI * (index - from) / (to - from) + TWIST * (from + 1);
        re[index] = Math.exp(steepest) * Math.cos(angle);
        im[index] = Math.exp(steepest) * Math.sin(angle);
      }
      from = to;
    }
  }

  private List<Root> iterate() {
    int[] moving = IntStream.range(0, re.length).toArray();
    int count = moving.length;
    for (int sweep = 0; count > 0; sweep++) {
      if (sweep == MAX_SWEEPS) {
        throw new BadInputException(
            count + " of a polynomial's " + re.length + " roots are beyond double precision");
      }
      int stillMoving = 0;
      for (int place = 0; place < count; place++) {
        if (!settle(moving[place])) {
          moving[stillMoving++] = moving[place];
        }
      }
      count = stillMoving;
    }
    return IntStream.range(0, re.length).mapToObj(index -> new Root(re[index], im[index])).toList();
  }

  /** Moves one estimate, and returns whether it is now final. */
  private boolean settle(int index) {
    Horner.Value value = polynomial.at(re[index], im[index]);
    Complex step = value.logDerivative().subtract(repulsion(index)).reciprocal();
    double nextRe = re[index] - step.getReal();
    double nextIm = im[index] - step.getImaginary();
    boolean settled = value.backwardError() <= tolerance;
    // A last step usually gains digits, but beside a multiple root it is noise.
    boolean improves =
        settled
            ? polynomial.at(nextRe, nextIm).backwardError() < value.backwardError()
            : Double.isFinite(nextRe + nextIm);
    if (improves) {
      re[index] = nextRe;
      im[index] = nextIm;
    }
    return settled;
  }

  private Complex repulsion(int index) {
    double sumRe = 0;
    double sumIm = 0;
    for (int other = 0; other < re.length; other++) {
      double x = re[index] - re[other];
      double y = im[index] - im[other];
      double squared = x * x + y * y;
      if (squared >= Double.MIN_NORMAL) {
        double weight = 1 / squared;
        sumRe += x * weight;
        sumIm -= y * weight;
      }
    }
    return new Complex(sumRe, sumIm);
  }
}
