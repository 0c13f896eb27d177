package org.fastdecon.simd.internal.algebra;

import java.util.function.Function;
import java.util.function.IntConsumer;
import org.fastdecon.core.Precision;
import org.fastdecon.core.spi.Workers;
import org.fastdecon.simd.internal.storage.CellLayout;
import org.fastdecon.simd.internal.storage.TiledSpectra;
import org.fastdecon.simd.internal.vector.Kernels;
import org.fastdecon.simd.internal.vector.WarmUp;

/**
 * The bins that a thread works on together: some vectors of them. Small matrices come in many
 * vectors, which spreads the cost of each call. Large ones come in few, which fit the cache.
 */
record BinGroup(Kernels kernels, int vectors) {
  /** No more than a tile, so that a batch never spans two. */
  private static final int CACHE_BYTES = TiledSpectra.TILE_BYTES / 4;

  /** Returns the batch for a method that works on so many elements of each bin. */
  static BinGroup holding(Kernels kernels, int elements, int bins) {
    WarmUp.ALGEBRA.await(kernels);
    return new BinGroup(
        kernels,
        Math.min(
            TiledSpectra.vectorsIn(CACHE_BYTES, elements), TiledSpectra.longestRun(kernels, bins)));
  }

  /** Tells whether a sum of squares can neither have overflowed nor lost digits. A NaN is not. */
  boolean isSafe(double energy) {
    double range = kernels.precision() == Precision.SINGLE ? 1e24 : 1e250;
    return energy < range && energy * range > 1;
  }

  int bins() {
    return vectors * kernels.lanes();
  }

  /**
   * Divides so many bins among the threads.
   *
   * @param worker makes one thread's scratch, and returns what takes each batch's first bin
   */
  void forEach(int allBins, long operationsPerBin, Function<BinGroup, IntConsumer> worker) {
    Workers.forRuns(
        (allBins - 1) / bins() + 1,
        operationsPerBin * bins(),
        (start, end) -> {
          IntConsumer work = worker.apply(this);
          for (int index = start; index < end; index++) {
            work.accept(index * bins());
          }
        });
  }

  /** Returns new matrices of zeros, one for each bin. */
  Matrices matrices(int rows, int columns) {
    CellLayout layout = CellLayout.of(kernels.lanes(), rows, columns);
    return laidOut(kernels.zeros(vectors * layout.vectorStep()), 0, layout, rows, columns);
  }

  /** Returns the bins of spectra where they lie. Lanes beyond the last bin hold any values. */
  Matrices view(TiledSpectra spectra, int firstBin) {
    return laidOut(
        spectra.tile(firstBin),
        spectra.place(firstBin),
        spectra.layout(),
        spectra.outputs(),
        spectra.inputs());
  }

  private Matrices laidOut(Object data, int at, CellLayout layout, int rows, int columns) {
    return new Matrices(
        this, data, at, layout.vectorStep(), rows, layout.rowStep(), columns, layout.columnStep());
  }

  /** Returns new 1×1 matrices of ones. */
  Matrices ones() {
    Matrices ones = matrices(1, 1);
    for (int bin = 0; bin < bins(); bin++) {
      ones.set(bin, 0, 0, 1, 0);
    }
    return ones;
  }
}
