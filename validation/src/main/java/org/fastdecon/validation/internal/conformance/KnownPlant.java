package org.fastdecon.validation.internal.conformance;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * One bin of a plant that is built from its singular value decomposition C = UΣVᴴ, so that its
 * singular values and its inverse are known without solving anything.
 *
 * <p>The backend gets level·C and level²·β. The level is a power of two, so it comes off the result
 * exactly, and the oracles never meet an overflow.
 */
final class KnownPlant {
  final ComplexMatrix matrix;
  final double beta;
  final double level;
  private final ComplexMatrix left;
  private final double[] sigma;
  private final ComplexMatrix right;

  /** Takes U and V with n orthonormal columns, and n singular values, largest first. */
  KnownPlant(ComplexMatrix left, double[] sigma, ComplexMatrix right, double beta, double level) {
    this.matrix = left.times(right.adjoint().timesRows(sigma));
    this.left = left;
    this.sigma = sigma.clone();
    this.right = right;
    this.beta = beta;
    this.level = level;
  }

  /** Returns the matrix that the backend gets. */
  ComplexMatrix atLevel() {
    return matrix.times(level);
  }

  /** Returns this plant with its microphones in the order in which pivoting would take them. */
  KnownPlant pivoted() {
    return new KnownPlant(matrix.pivoting().times(left), sigma, right, beta, level);
  }

  int order() {
    return sigma.length;
  }

  double sigma(int index) {
    return sigma[index];
  }

  /** Returns s = √(σ₁² + β), the 2-norm of C with √βI stacked on it. */
  double stackedNorm() {
    return Math.sqrt(sigma[0] * sigma[0] + beta);
  }

  /** Returns κ as {@link org.fastdecon.core.Backend#solve} defines it. */
  double condition() {
    double least = sigma[order() - 1];
    return stackedNorm() / Math.sqrt(least * least + beta);
  }

  /** Returns H = V·diag(σ/(σ² + β))·UᴴA. */
  ComplexMatrix solution(ComplexMatrix target) {
    return right.times(weighted(target, value -> value / (value * value + beta)));
  }

  /** Returns ‖(CCᴴ + βI)⁻¹A‖ for a wide plant: the unknown of its normal equations. */
  double dualNorm(ComplexMatrix target) {
    return weighted(target, value -> 1 / (value * value + beta)).norm();
  }

  private ComplexMatrix weighted(ComplexMatrix target, DoubleUnaryOperator weight) {
    return left.adjoint().times(target).timesRows(Arrays.stream(sigma).map(weight).toArray());
  }
}
