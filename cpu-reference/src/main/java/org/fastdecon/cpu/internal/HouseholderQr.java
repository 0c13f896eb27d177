package org.fastdecon.cpu.internal;

/**
 * M = QR for a matrix M = [X; √βI]. Q is the product of the reflections I − vvᴴ, ‖v‖² = 2, of which
 * the k-th touches only rows k to k + rows(X): the rows below are still zero in its column.
 */
final class HouseholderQr {
  /** M at first; then R above the diagonal, and the vectors v on and below it. */
  final BinMatrix matrix;

  private final int order;
  private final int reach;
  private final double[] inverseDiagonalRe;
  private final double[] inverseDiagonalIm;
  private final BinMatrix unitVector;

  HouseholderQr(int rowsOfX, int order) {
    this.matrix = new BinMatrix(rowsOfX + order, order);
    this.order = order;
    this.reach = rowsOfX + 1;
    this.inverseDiagonalRe = new double[order];
    this.inverseDiagonalIm = new double[order];
    this.unitVector = new BinMatrix(order, 1);
  }

  void factorise() {
    for (int k = 0; k < order; k++) {
      double[] re = matrix.re[k];
      double[] im = matrix.im[k];
      double norm = Math.sqrt(matrix.energy(k, k));
      double head = Math.sqrt(re[k] * re[k] + im[k] * im[k]);
      boolean hasPhase = head > 0x1p-500;
      double phaseRe = hasPhase ? re[k] / head : 1;
      double phaseIm = hasPhase ? im[k] / head : 0;
      // R(k, k) = −phase·norm: with this sign, forming v cancels nothing.
      inverseDiagonalRe[k] = -phaseRe / norm;
      inverseDiagonalIm[k] = phaseIm / norm;
      re[k] += phaseRe * norm;
      im[k] += phaseIm * norm;
      double scale = 1 / Math.sqrt(norm * (norm + head));
      for (int row = k; row < k + reach; row++) {
        re[row] *= scale;
        im[row] *= scale;
      }
      for (int column = k + 1; column < order; column++) {
        reflect(k, matrix.re[column], matrix.im[column]);
      }
    }
  }

  /** x ← Qᴴx. */
  void applyAdjointQ(double[] re, double[] im) {
    for (int k = 0; k < order; k++) {
      reflect(k, re, im);
    }
  }

  /** x ← Qx. */
  void applyQ(double[] re, double[] im) {
    for (int k = order - 1; k >= 0; k--) {
      reflect(k, re, im);
    }
  }

  /** Gives the first rows of QR⁻ᴴ, which is the adjoint of M's pseudo-inverse. */
  void adjointInverse(BinMatrix result, int rows) {
    result.clear();
    for (int column = order - 1; column >= 0; column--) {
      double[] re = result.re[column];
      double[] im = result.im[column];
      // A column of Q, which no later reflection than its own touches, over the diagonal's
      // conjugate.
      re[column] = inverseDiagonalRe[column];
      im[column] = -inverseDiagonalIm[column];
      for (int k = column; k >= 0; k--) {
        reflect(k, re, im);
      }
      for (int later = column + 1; later < order; later++) {
        double aboveRe = matrix.re[later][column];
        double aboveIm = matrix.im[later][column];
        double factorRe = aboveRe * inverseDiagonalRe[column] - aboveIm * inverseDiagonalIm[column];
        double factorIm = aboveRe * inverseDiagonalIm[column] + aboveIm * inverseDiagonalRe[column];
        subtractMultiple(result, later, factorRe, -factorIm, re, im, 0, rows);
      }
    }
  }

  /** x ← R⁻¹x, in the first rows of x. */
  void divideByR(double[] re, double[] im) {
    for (int k = order - 1; k >= 0; k--) {
      double xRe = re[k] * inverseDiagonalRe[k] - im[k] * inverseDiagonalIm[k];
      double xIm = re[k] * inverseDiagonalIm[k] + im[k] * inverseDiagonalRe[k];
      re[k] = xRe;
      im[k] = xIm;
      subtractMultiple(matrix, k, xRe, xIm, re, im, 0, k);
    }
  }

  /** x ← R⁻ᴴx, in the first rows of x. */
  void divideByAdjointR(double[] re, double[] im) {
    for (int k = 0; k < order; k++) {
      double restRe = re[k];
      double restIm = im[k];
      for (int row = 0; row < k; row++) {
        restRe -= matrix.re[k][row] * re[row] + matrix.im[k][row] * im[row];
        restIm -= matrix.re[k][row] * im[row] - matrix.im[k][row] * re[row];
      }
      re[k] = restRe * inverseDiagonalRe[k] + restIm * inverseDiagonalIm[k];
      im[k] = restIm * inverseDiagonalRe[k] - restRe * inverseDiagonalIm[k];
    }
  }

  /** Returns the Frobenius norm of R⁻¹, which is 1/σₙ to √n/σₙ, or NaN if R is singular. */
  double inverseNorm() {
    double energy = 0;
    for (int k = 0; k < order; k++) {
      unitVector.clear();
      unitVector.re[0][k] = 1;
      divideByR(unitVector.re[0], unitVector.im[0]);
      energy += unitVector.energy(0, 0);
    }
    return Math.sqrt(energy);
  }

  /** x ← x − v(vᴴx). */
  private void reflect(int k, double[] re, double[] im) {
    double[] vRe = matrix.re[k];
    double[] vIm = matrix.im[k];
    double dotRe = 0;
    double dotIm = 0;
    for (int row = k; row < k + reach; row++) {
      dotRe += vRe[row] * re[row] + vIm[row] * im[row];
      dotIm += vRe[row] * im[row] - vIm[row] * re[row];
    }
    subtractMultiple(matrix, k, dotRe, dotIm, re, im, k, k + reach);
  }

  /** x ← x − factor × column k, in the rows from {@code start} to before {@code end}. */
  private static void subtractMultiple(
      BinMatrix matrix,
      int k,
      double factorRe,
      double factorIm,
      double[] re,
      double[] im,
      int start,
      int end) {
    double[] columnRe = matrix.re[k];
    double[] columnIm = matrix.im[k];
    for (int row = start; row < end; row++) {
      re[row] -= factorRe * columnRe[row] - factorIm * columnIm[row];
      im[row] -= factorRe * columnIm[row] + factorIm * columnRe[row];
    }
  }
}
