package org.fastdecon.simd.internal.algebra;

import java.util.stream.IntStream;
import org.fastdecon.core.Precision;
import org.fastdecon.core.algebra.internal.Tridiagonal;
import org.fastdecon.simd.internal.storage.TiledSpectra;
import org.fastdecon.simd.internal.vector.Kernels;

/**
 * The largest singular value alone, as the root of the largest eigenvalue of G = AᴴA, where A is
 * the matrix or its transpose, whichever is taller. Reflections from both sides make G tridiagonal.
 */
public final class LargestSingularValues {
  private final TiledSpectra spectra;
  private final Batch batch;
  private final Matrices scaled;
  private final Matrices gram;
  private final Matrices image;
  private final Matrices scalar;
  private final Matrices halves;
  private final Reflection reflection;

  /** For each bin, the tridiagonal matrix, and the factor on the root of its eigenvalue. */
  private final double[][] diagonals;

  private final double[][] squaresBeside;
  private final double[] levels;

  /** Beyond this, and below its reciprocal, a square may have overflowed or lost digits. */
  private final double safeRange;

  private LargestSingularValues(TiledSpectra spectra, Batch batch) {
    this.spectra = spectra;
    this.batch = batch;
    int order = Math.min(spectra.outputs(), spectra.inputs());
    scaled = batch.matrices(Math.max(spectra.outputs(), spectra.inputs()), order);
    gram = batch.matrices(order, order);
    image = batch.matrices(order, 1);
    scalar = batch.matrices(1, 1);
    halves = batch.matrices(1, 1);
    for (int bin = 0; bin < batch.bins(); bin++) {
      halves.set(bin, 0, 0, 0.5, 0);
    }
    reflection = new Reflection(batch);
    diagonals = new double[batch.bins()][order];
    squaresBeside = new double[batch.bins()][order];
    levels = new double[batch.bins()];
    safeRange = batch.kernels().precision() == Precision.SINGLE ? 1e24 : 1e250;
  }

  /** Returns the value in each bin. */
  public static double[] of(Kernels kernels, TiledSpectra spectra) {
    double[] values = new double[spectra.bins()];
    int order = Math.min(spectra.outputs(), spectra.inputs());
    Batch.holding(kernels, spectra.paths() + order * order, spectra.bins())
        .forEach(
            spectra.bins(),
            100 + 8L * spectra.paths() * order,
            batch -> {
              LargestSingularValues worker = new LargestSingularValues(spectra, batch);
              return first -> worker.find(first, values);
            });
    return values;
  }

  private void find(int firstBin, double[] values) {
    int count = Math.min(batch.bins(), spectra.bins() - firstBin);
    boolean wide = spectra.outputs() < spectra.inputs();
    Matrices given = batch.view(spectra, firstBin);
    if (wide) {
      scaled.copy(given.transposed(), false);
    }
    if (!formGram(wide ? scaled : given, count)) {
      int[] bins = IntStream.range(firstBin, firstBin + count).toArray();
      double[] scales = ScaledBins.factors(batch, spectra, bins, new double[count]);
      ScaledBins.load(spectra, bins, scales, false, wide ? scaled.transposed() : scaled);
      formGram(scaled, count);
      for (int bin = 0; bin < count; bin++) {
        levels[bin] /= scales[bin];
      }
    }
    for (int step = 0; step < gram.rows(); step++) {
      reduce(step, count);
    }
    for (int bin = 0; bin < count; bin++) {
      double largest = Tridiagonal.largestEigenvalue(diagonals[bin], squaresBeside[bin]);
      values[firstBin + bin] = levels[bin] * Math.sqrt(largest);
    }
  }

  /** Forms G, scaled to a trace of 1, and tells whether every trace was in the safe range. */
  private boolean formGram(Matrices tall, int count) {
    gram.clearAll();
    gram.addUpperProduct(tall, tall, 1);
    Triangle.mirror(gram);
    scalar.clearAll();
    scalar.addSum(halves, gram.diagonal());
    boolean safe = true;
    for (int bin = 0; bin < count; bin++) {
      double trace = 2 * scalar.re(bin, 0, 0);
      safe &= trace < safeRange && trace * safeRange > 1;
      levels[bin] = Math.sqrt(trace);
      scalar.set(bin, 0, 0, trace > 0 ? 1 / trace : 0, 0);
    }
    gram.scale(scalar);
    return safe;
  }

  /** Notes a column of the tridiagonal matrix, and reflects what lies below and to the right. */
  private void reduce(int step, int count) {
    for (int bin = 0; bin < count; bin++) {
      diagonals[bin][step] = gram.re(bin, step, step);
    }
    int order = gram.rows();
    if (step + 1 < order) {
      Matrices column = gram.block(step + 1, order, step, step + 1);
      reflection.choose(column);
      for (int bin = 0; bin < count; bin++) {
        squaresBeside[bin][step + 1] = reflection.lengths[bin] * reflection.lengths[bin];
      }
      if (column.rows() > 1) {
        reflect(column, gram.block(step + 1, order, step + 1, order));
      }
    }
  }

  /** Replaces G with G − vwᴴ − wvᴴ, where w = p − (factor·vᴴp/2)v and p = factor·Gv. */
  private void reflect(Matrices v, Matrices rest) {
    Matrices w = image.rows(0, v.rows());
    w.clearAll();
    w.addProduct(rest, v, 1);
    w.scale(reflection.factor);
    scalar.clearAll();
    scalar.addProduct(v, w, 1);
    scalar.scale(reflection.factor);
    scalar.scale(halves);
    w.addElementwise(scalar, v, -1);
    rest.addElementwise(w.transposed(), v, -1);
    rest.addElementwise(v.transposed(), w, -1);
  }
}
