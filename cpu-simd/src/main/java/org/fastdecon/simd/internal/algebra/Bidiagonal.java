package org.fastdecon.simd.internal.algebra;

import java.util.Arrays;

/**
 * The singular values σ of a real bidiagonal matrix. The symmetric tridiagonal matrix that has a
 * diagonal of zeros, and the bidiagonal's elements beside it, has the eigenvalues ±σ. The QL method
 * finds those, in the form of Pal, Walker and Kahan, whose sweeps take no roots.
 */
final class Bidiagonal {
  /** Convergence is cubic, and takes two or three. Only a NaN uses them up. */
  private static final int MOST_SWEEPS = 60;

  /** Beyond this, the cosine is zero to rounding. */
  private static final double LARGEST_SECANT = 1e300;

  private Bidiagonal() {}

  /** Takes the diagonal and the elements above it in turn, and returns σ, largest first. */
  static double[] singularValues(double[] elements) {
    double[] diagonal = new double[elements.length + 1];
    double[] squares = new double[elements.length + 1];
    double largest = 0;
    for (int k = 0; k < elements.length; k++) {
      squares[k] = elements[k] * elements[k];
      largest = Math.max(largest, squares[k]);
    }
    double negligible = 0x1p-106 * largest;
    for (int top = 0; top < elements.length; top++) {
      for (int sweeps = 0; sweeps < MOST_SWEEPS && !(squares[top] <= negligible); sweeps++) {
        int bottom = top + 1;
        while (squares[bottom] > negligible) {
          bottom++;
        }
        sweep(diagonal, squares, top, bottom);
      }
    }
    Arrays.sort(diagonal);
    double[] values = new double[diagonal.length / 2];
    Arrays.setAll(values, k -> (diagonal[elements.length - k] - diagonal[k]) / 2);
    return values;
  }

  /** One step with Wilkinson's shift. Of each rotation it keeps the squared cosine and sine. */
  private static void sweep(double[] diagonal, double[] squares, int top, int bottom) {
    double gap = (diagonal[top + 1] - diagonal[top]) / 2;
    double radius = Math.sqrt(gap * gap + squares[top]);
    double shift = diagonal[top] - squares[top] / (gap + Math.copySign(radius, gap));
    double gamma = diagonal[bottom] - shift;
    double pivot = gamma * gamma;
    double cosine = 1;
    double sine = 0;
    for (int k = bottom - 1; k >= top; k--) {
      double beside = squares[k];
      double norm = pivot + beside;
      squares[k + 1] = sine * norm;
      double lastCosine = cosine;
      double lastGamma = gamma;
      // This division need not wait for the others, as one by the cosine would.
      double secant = norm / pivot;
      cosine = pivot / norm;
      sine = beside / norm;
      gamma = cosine * (diagonal[k] - shift) - sine * lastGamma;
      diagonal[k + 1] = lastGamma + (diagonal[k] - gamma);
      pivot = secant > LARGEST_SECANT ? lastCosine * beside : gamma * gamma * secant;
    }
    squares[top] = sine * pivot;
    diagonal[top] = shift + gamma;
  }
}
