package org.fastdecon.cpu.internal;

import java.util.OptionalInt;
import org.fastdecon.core.Precision;
import org.fastdecon.core.SpectrumMatrix;
import org.jspecify.annotations.Nullable;

/**
 * Minimises ‖CH − A‖² + β‖H‖² bin by bin, without forming CᴴC.
 *
 * <p>For a tall or square plant that is the least-squares problem [C; √βI]·H = [A; 0]. For a wide
 * one, H is the top of the least-norm solution of [C, √βI]·X = A, which stays well posed at β = 0.
 */
public final class RegularisedSolver {
  /** A bin is singular where rounding alone may change H by this share of its size. */
  private static final double HOPELESS_ERROR = 1.0 / 64;

  private final BinRun plant;
  private final @Nullable BinRun target;
  private final BinRun filters;
  private final boolean wide;
  private final HouseholderQr qr;
  private final BinMatrix columns;
  private final BinMatrix inverse;

  /** A missing target is the identity. */
  public RegularisedSolver(
      SpectrumMatrix plant, @Nullable SpectrumMatrix target, SpectrumMatrix filters) {
    this.plant = new BinRun(plant);
    this.target = target == null ? null : new BinRun(target);
    this.filters = new BinRun(filters);
    this.wide = plant.outputs() < plant.inputs();
    this.qr =
        new HouseholderQr(
            Math.max(plant.outputs(), plant.inputs()), Math.min(plant.outputs(), plant.inputs()));
    this.columns = new BinMatrix(qr.matrix.rows, filters.inputs());
    this.inverse = new BinMatrix(qr.matrix.rows, qr.matrix.columns);
  }

  /**
   * Writes the bins from {@code start} to before {@code end}, or returns the first singular one.
   */
  public OptionalInt solve(int start, int end, double[] beta) {
    for (int first = start; first < end; first += BinRun.LENGTH) {
      int stop = Math.min(end, first + BinRun.LENGTH);
      plant.read(first, stop);
      if (target != null) {
        target.read(first, stop);
      }
      for (int bin = first; bin < stop; bin++) {
        if (!solveBin(bin - first, beta[bin])) {
          return OptionalInt.of(bin);
        }
      }
      filters.write(first, stop);
    }
    return OptionalInt.empty();
  }

  /** Solves a bin of the current run, and returns false if it is singular. */
  private boolean solveBin(int bin, double beta) {
    BinMatrix stacked = qr.matrix;
    stacked.load(plant, bin, wide);
    for (int k = 0; k < stacked.columns; k++) {
      stacked.re[k][stacked.rows - stacked.columns + k] = Math.sqrt(beta);
    }
    double scale = stacked.normalise();
    if (!factorise(Math.sqrt(beta) * scale)) {
      return false;
    }
    if (target == null && !wide) {
      qr.adjointInverse(inverse, plant.outputs);
      inverse.store(filters, bin, true, scale);
      return true;
    }
    loadTarget(bin);
    for (int column = 0; column < columns.columns; column++) {
      double[] re = columns.re[column];
      double[] im = columns.im[column];
      if (wide) {
        qr.divideByAdjointR(re, im);
        qr.applyQ(re, im);
      } else {
        qr.applyAdjointQ(re, im);
        qr.divideByR(re, im);
      }
    }
    columns.store(filters, bin, false, scale);
    return true;
  }

  private boolean factorise(double rootBeta) {
    double energy = 0;
    for (int column = 0; column < qr.matrix.columns; column++) {
      energy += qr.matrix.energy(column, 0);
    }
    qr.factorise();
    double leastSigma = Math.sqrt(energy) * Precision.DOUBLE.unitRoundoff() / HOPELESS_ERROR;
    // No singular value of the stacked matrix is below √β, which mostly settles the question.
    return rootBeta > leastSigma || 1 / qr.inverseNorm() > leastSigma;
  }

  private void loadTarget(int bin) {
    if (target != null) {
      columns.load(target, bin, false);
      return;
    }
    columns.clear();
    for (int k = 0; k < columns.columns; k++) {
      columns.re[k][k] = 1;
    }
  }
}
