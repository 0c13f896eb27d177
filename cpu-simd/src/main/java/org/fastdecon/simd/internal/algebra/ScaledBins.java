package org.fastdecon.simd.internal.algebra;

import org.fastdecon.simd.internal.storage.TiledSpectra;

/** Loads any choice of bins, each scaled so that no square of it overflows or vanishes. */
final class ScaledBins {
  private ScaledBins() {}

  /** Returns for each bin the power of two that brings its largest part, or its floor, near 1. */
  static double[] factors(BinGroup batch, TiledSpectra from, int[] bins, double[] floors) {
    double[] largest = floors.clone();
    for (int k = 0; k < bins.length; k++) {
      Matrices bin = batch.view(from, bins[k]);
      for (int column = 0; column < bin.columns(); column++) {
        for (int row = 0; row < bin.rows(); row++) {
          double size = Math.abs(bin.re(0, row, column)) + Math.abs(bin.im(0, row, column));
          if (size > largest[k]) {
            largest[k] = size;
          }
        }
      }
    }
    for (int k = 0; k < bins.length; k++) {
      largest[k] = largest[k] > 0 ? Math.scalb(1.0, -Math.getExponent(largest[k])) : 1;
    }
    return largest;
  }

  static void load(
      TiledSpectra from, int[] bins, double[] factors, boolean conjugated, Matrices into) {
    for (int k = 0; k < bins.length; k++) {
      copy(into.batch().view(from, bins[k]), 0, factors[k], conjugated, into, k);
    }
  }

  static void store(Matrices from, double[] factors, TiledSpectra into, int[] bins) {
    Matrices top = from.rows(0, into.outputs());
    for (int k = 0; k < bins.length; k++) {
      copy(top, k, factors[k], false, from.batch().view(into, bins[k]), 0);
    }
  }

  private static void copy(
      Matrices from, int bin, double factor, boolean conjugated, Matrices into, int intoBin) {
    double imaginary = conjugated ? -factor : factor;
    for (int column = 0; column < from.columns(); column++) {
      for (int row = 0; row < from.rows(); row++) {
        into.set(
            intoBin,
            row,
            column,
            factor * from.re(bin, row, column),
            imaginary * from.im(bin, row, column));
      }
    }
  }
}
