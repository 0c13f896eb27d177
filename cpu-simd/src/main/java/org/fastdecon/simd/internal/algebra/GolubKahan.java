package org.fastdecon.simd.internal.algebra;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fastdecon.simd.internal.storage.TiledSpectra;
import org.fastdecon.simd.internal.vector.Kernels;

/**
 * Singular values by Golub and Kahan's method. Reflections from the left and from the right, in
 * turn, leave a {@link Bidiagonal} matrix with the same singular values. Only the magnitudes of its
 * elements matter, and those are the lengths of the columns and rows that were reflected.
 */
public final class GolubKahan {
  private final TiledSpectra spectra;
  private final BinGroup batch;
  private final Matrices tall;
  private final Matrices projections;
  private final Matrices scalar;
  private final Matrices ones;
  private final Reflection reflection;

  /** For each bin, the diagonal and the elements above it, in turn. */
  private final double[][] lengths;

  private GolubKahan(TiledSpectra spectra, BinGroup batch) {
    this.spectra = spectra;
    this.batch = batch;
    int height = Math.max(spectra.outputs(), spectra.inputs());
    int order = Math.min(spectra.outputs(), spectra.inputs());
    tall = batch.matrices(height, order);
    projections = batch.matrices(height, 1);
    scalar = batch.matrices(1, 1);
    ones = batch.ones();
    reflection = new Reflection(batch);
    lengths = new double[batch.bins()][2 * order - 1];
  }

  /** Returns the values as {@code [bin][index]}, largest first. */
  public static double[][] of(Kernels kernels, TiledSpectra spectra) {
    double[][] values = new double[spectra.bins()][];
    BinGroup.holding(
            kernels, spectra.paths() + spectra.outputs() + spectra.inputs(), spectra.bins())
        .forEach(
            spectra.bins(),
            100L * spectra.paths() * Math.min(spectra.outputs(), spectra.inputs()),
            batch -> {
              GolubKahan worker = new GolubKahan(spectra, batch);
              return first -> worker.find(first, values);
            });
    return values;
  }

  private void find(int firstBin, double[][] values) {
    int[] bins =
        IntStream.range(firstBin, Math.min(firstBin + batch.bins(), spectra.bins())).toArray();
    double[] scales = load(bins);
    Matrices rest = tall;
    for (int step = 0; step < lengths[0].length; step++) {
      Matrices column = rest.columns(0, 1);
      rest = rest.columns(1, rest.columns());
      reflection.choose(column);
      for (int bin = 0; bin < lengths.length; bin++) {
        lengths[bin][step] = reflection.lengths[bin];
      }
      if (rest.columns() > 0) {
        reflect(column, rest);
      }
      // The first row is next. Once its element is noted, no reflection needs it any more.
      rest = rest.transposed();
    }
    for (int k = 0; k < bins.length; k++) {
      double[] found = Bidiagonal.singularValues(lengths[k]);
      double scale = scales[k];
      Arrays.setAll(found, index -> found[index] / scale);
      values[bins[k]] = found;
    }
  }

  /** Copies the bins, each scaled to a norm near 1, and returns the factors. */
  private double[] load(int[] bins) {
    Matrices whole = spectra.outputs() < spectra.inputs() ? tall.transposed() : tall;
    whole.copy(batch.view(spectra, bins[0]), false);
    projections.clearAll();
    projections.addSum(tall, tall);
    scalar.clearAll();
    scalar.addSum(ones, projections);
    double[] scales = new double[bins.length];
    for (int k = 0; k < bins.length; k++) {
      double energy = scalar.re(k, 0, 0);
      if (!batch.isSafe(energy)) {
        scales = ScaledBins.factors(batch, spectra, bins, new double[bins.length]);
        ScaledBins.load(spectra, bins, scales, false, whole);
        return scales;
      }
      scales[k] = Math.scalb(1.0, -Math.getExponent(energy) / 2);
      scalar.set(k, 0, 0, scales[k], 0);
    }
    tall.scale(scalar);
    return scales;
  }

  private void reflect(Matrices reflector, Matrices rest) {
    Matrices weights = projections.rows(0, rest.columns());
    weights.clearAll();
    weights.addProduct(rest, reflector, 1);
    weights.scale(reflection.factor);
    rest.addElementwise(weights.transposed(), reflector, -1);
  }
}
