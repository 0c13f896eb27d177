package org.fastdecon.simd.internal.algebra;

import java.util.concurrent.atomic.DoubleAccumulator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.fastdecon.core.spi.Tridiagonal;
import org.fastdecon.simd.internal.storage.TiledSpectra;
import org.fastdecon.simd.internal.vector.Kernels;
import org.fastdecon.simd.internal.vector.WarmUp;

/**
 * The largest singular value alone, as the root of the largest eigenvalue of G = AᴴA, where A is
 * the matrix or its transpose, whichever is taller. Reflections from both sides make G tridiagonal.
 *
 * <p>Where only the peak matters, a bin is left out if it cannot exceed the peak p so far. That
 * holds if the Frobenius norm of A is at most p, or else if p²I − G has a Cholesky factor.
 */
public final class LargestSingularValues {
  private final TiledSpectra spectra;
  private final BinGroup batch;
  private final Matrices scaled;
  private final Matrices gram;
  private final Matrices shifted;
  private final Matrices rowEnergies;

  /** The rows v and w of the reflection that G still lacks, the next one's u, and p = Gu. */
  private final Matrices vectors;

  private final Matrices scalar;
  private final Matrices ones;
  private final Matrices halves;
  private final Reflection reflection;

  /** For each bin, the tridiagonal matrix, and the factor on the root of its eigenvalue. */
  private final double[][] diagonals;

  private final double[][] squaresBeside;
  private final double[] levels;

  private LargestSingularValues(TiledSpectra spectra, BinGroup batch) {
    this.spectra = spectra;
    this.batch = batch;
    int order = Math.min(spectra.outputs(), spectra.inputs());
    scaled = batch.matrices(Math.max(spectra.outputs(), spectra.inputs()), order);
    gram = batch.matrices(order, order);
    rowEnergies = batch.matrices(spectra.outputs(), 1);
    shifted = batch.matrices(order, order);
    vectors = batch.matrices(4, order);
    scalar = batch.matrices(1, 1);
    ones = batch.ones();
    halves = batch.matrices(1, 1);
    for (int bin = 0; bin < batch.bins(); bin++) {
      halves.set(bin, 0, 0, 0.5, 0);
    }
    reflection = new Reflection(batch);
    diagonals = new double[batch.bins()][order];
    squaresBeside = new double[batch.bins()][order];
    levels = new double[batch.bins()];
  }

  /** Returns the value at the peak and in each named bin. Any other may get 0. */
  public static double[] of(Kernels kernels, TiledSpectra spectra, IntPredicate named) {
    WarmUp.TRIDIAGONALS.await(kernels);
    DoubleAccumulator peak = new DoubleAccumulator(Math::max, 0);
    double[] values = new double[spectra.bins()];
    int order = Math.min(spectra.outputs(), spectra.inputs());
    BinGroup.holding(kernels, spectra.paths() + order * order, spectra.bins())
        .forEach(
            spectra.bins(),
            100 + 8L * spectra.paths() * order,
            batch -> {
              LargestSingularValues worker = new LargestSingularValues(spectra, batch);
              return first -> worker.find(first, named, peak, values);
            });
    return values;
  }

  private void find(int firstBin, IntPredicate named, DoubleAccumulator peak, double[] values) {
    int count = Math.min(batch.bins(), spectra.bins() - firstBin);
    double floor = peak.get();
    for (int bin = firstBin; bin < firstBin + count; bin++) {
      floor = named.test(bin) ? 0 : floor;
    }
    if (floor > 0 && hasNormsBelow(floor, batch.view(spectra, firstBin), count)) {
      return;
    }
    formGram(firstBin, count);
    if (floor > 0 && hasValuesBelow(floor, count)) {
      return;
    }
    vectors.clearAll();
    for (int last = gram.rows() - 1; last >= 0; last--) {
      reduce(last, count);
    }
    for (int bin = 0; bin < count; bin++) {
      double largest = Tridiagonal.largestEigenvalue(diagonals[bin], squaresBeside[bin]);
      values[firstBin + bin] = levels[bin] * Math.sqrt(largest);
      peak.accumulate(values[firstBin + bin]);
    }
  }

  private boolean hasNormsBelow(double floor, Matrices given, int count) {
    Matrices energy = energyOf(given);
    boolean below = batch.isSafe(floor * floor);
    for (int bin = 0; bin < count; bin++) {
      below &= energy.re(bin, 0, 0) <= floor * floor;
    }
    return below;
  }

  private Matrices energyOf(Matrices given) {
    rowEnergies.clearAll();
    rowEnergies.addSum(given, given);
    scalar.clearAll();
    scalar.addSum(ones, rowEnergies);
    return scalar;
  }

  /**
   * A pivot that is not positive leaves every later one, and so the last, without a finite root.
   */
  private boolean hasValuesBelow(double floor, int count) {
    for (int bin = 0; bin < count; bin++) {
      scalar.set(bin, 0, 0, Math.min(2, Math.pow(floor / levels[bin], 2)), 0);
    }
    shifted.clearAll();
    shifted.diagonal().copy(scalar, false);
    shifted.addElementwise(ones, gram, -1);
    Triangle.factorise(shifted);
    int last = shifted.rows() - 1;
    boolean below = true;
    for (int bin = 0; bin < count; bin++) {
      below &= Double.isFinite(shifted.re(bin, last, last));
    }
    return below;
  }

  private void formGram(int firstBin, int count) {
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
  }

  /**
   * Forms the upper half of G, scaled to a trace of 1, and tells whether every trace was in the
   * safe range.
   */
  private boolean formGram(Matrices tall, int count) {
    gram.clearAll();
    gram.addUpperProduct(tall, tall, 1);
    scalar.clearAll();
    scalar.addSum(ones, gram.diagonal());
    boolean safe = true;
    for (int bin = 0; bin < count; bin++) {
      double trace = scalar.re(bin, 0, 0);
      safe &= batch.isSafe(trace);
      levels[bin] = Math.sqrt(trace);
      scalar.set(bin, 0, 0, trace > 0 ? 1 / trace : 0, 0);
    }
    gram.scale(scalar);
    return safe;
  }

  /**
   * Notes the last column that remains, and reflects what lies before it. A reflection turns G into
   * G − vwᴴ − wvᴴ, where v = u and w = factor·(p − (factor·uᴴp/2)u). That waits for the next sweep.
   */
  private void reduce(int last, int count) {
    Matrices column = gram.block(0, last + 1, last, last + 1);
    column.addElementwise(vectors.block(1, 2, last, last + 1), vector(0, last + 1), -1);
    column.addElementwise(vectors.block(0, 1, last, last + 1), vector(1, last + 1), -1);
    for (int bin = 0; bin < count; bin++) {
      diagonals[bin][last] = gram.re(bin, last, last);
    }
    if (last == 0) {
      return;
    }
    Matrices u = column.rows(0, last);
    reflection.choose(u.upsideDown());
    for (int bin = 0; bin < count; bin++) {
      squaresBeside[bin][last] = reflection.lengths[bin] * reflection.lengths[bin];
    }
    Matrices rest = gram.block(0, last, 0, last);
    Matrices p = vector(3, last);
    Matrices w = vector(1, last);
    scalar.clearAll();
    vector(2, last).copy(u, false);
    p.copy(scalar, false);
    rest.sweep(vectors);
    p.addElementwise(rest.diagonal(), u, -1);
    p.scale(reflection.factor);
    scalar.addSum(u, p);
    scalar.scale(reflection.factor);
    scalar.scale(halves);
    vector(0, last).copy(u, false);
    w.copy(p, false);
    w.addElementwise(scalar, u, -1);
  }

  private Matrices vector(int which, int length) {
    return vectors.block(which, which + 1, 0, length).transposed();
  }
}
