package org.fastdecon.core.spi;

/** The largest eigenvalue of a Hermitian tridiagonal matrix T with a norm near 1. */
public final class Tridiagonal {
  /** An entry with a smaller square cannot change an eigenvalue of about 1. */
  static final double NEGLIGIBLE_SQUARE = 1e-40;

  private static final double ROUNDING = 0x1p-52;

  private Tridiagonal() {}

  /**
   * Descends from the trace by Laguerre's method on det(xI − T). As all roots are real, no step
   * passes the largest, and a simple root takes about five.
   *
   * @param diagonal of a matrix that has no negative eigenvalue
   * @param squaresBeside the squared magnitude of the entry to the left of each, starting with 0
   */
  public static double largestEigenvalue(double[] diagonal, double[] squaresBeside) {
    double x = 0;
    for (double entry : diagonal) {
      x += entry;
    }
    for (double step = x; step > ROUNDING * x; x -= step) {
      step = laguerreStep(diagonal, squaresBeside, x);
    }
    return x;
  }

  /** The determinant is the product of the pivots d of xI − T, all positive above the root. */
  private static double laguerreStep(double[] diagonal, double[] squaresBeside, double x) {
    int n = diagonal.length;
    double reciprocal = 0;
    // d′/d and d″/d of the last pivot, and the sums Σ1/(x − λ) and Σ1/(x − λ)² that they give.
    double slope = 0;
    double curvature = 0;
    double sum = 0;
    double squares = 0;
    for (int k = 0; k < n; k++) {
      double coupling = squaresBeside[k] * reciprocal;
      double pivot = x - diagonal[k] - coupling;
      if (!(pivot > ROUNDING * x)) {
        return 0;
      }
      reciprocal = 1 / pivot;
      curvature = coupling * (curvature - 2 * slope * slope) * reciprocal;
      slope = (1 + coupling * slope) * reciprocal;
      sum += slope;
      squares += slope * slope - curvature;
    }
    // For roots that nearly coincide the difference cancels; the margin keeps the step short.
    double spread = Math.max(0, n * squares - sum * sum) + 4 * n * ROUNDING * sum * sum;
    return n / (sum + Math.sqrt((n - 1) * spread));
  }
}
