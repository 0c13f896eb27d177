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
      reflectColumns(k, matrix, k + 1);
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
    // Q's columns, each over its diagonal's conjugate. No reflection touches an earlier column.
    for (int k = order - 1; k >= 0; k--) {
      result.re[k][k] = inverseDiagonalRe[k];
      result.im[k][k] = -inverseDiagonalIm[k];
      reflectColumns(k, result, k);
    }
    for (int column = order - 1; column >= 0; column--) {
      double[] re = result.re[column];
      double[] im = result.im[column];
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

  /** Reflects the columns from {@code first} on, in pairs, which share each read of v. */
  private void reflectColumns(int k, BinMatrix columns, int first) {
    int column = first;
    for (; column + 1 < order; column += 2) {
      reflectPair(
          k,
          columns.re[column],
          columns.im[column],
          columns.re[column + 1],
          columns.im[column + 1]);
    }
    if (column < order) {
      reflect(k, columns.re[column], columns.im[column]);
    }
  }

  private void reflectPair(int k, double[] xRe, double[] xIm, double[] yRe, double[] yIm) {
    double[] vRe = matrix.re[k];
    double[] vIm = matrix.im[k];
    double xDotRe = 0;
    double xDotIm = 0;
    double yDotRe = 0;
    double yDotIm = 0;
    for (int row = k; row < k + reach; row++) {
      xDotRe += vRe[row] * xRe[row] + vIm[row] * xIm[row];
      xDotIm += vRe[row] * xIm[row] - vIm[row] * xRe[row];
      yDotRe += vRe[row] * yRe[row] + vIm[row] * yIm[row];
      yDotIm += vRe[row] * yIm[row] - vIm[row] * yRe[row];
    }
    for (int row = k; row < k + reach; row++) {
      double re = vRe[row];
      double im = vIm[row];
      xRe[row] -= xDotRe * re - xDotIm * im;
      xIm[row] -= xDotRe * im + xDotIm * re;
      yRe[row] -= yDotRe * re - yDotIm * im;
      yIm[row] -= yDotRe * im + yDotIm * re;
    }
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
