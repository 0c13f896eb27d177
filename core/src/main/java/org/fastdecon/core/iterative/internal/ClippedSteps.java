package org.fastdecon.core.iterative.internal;

import org.fastdecon.core.Backend;
import org.fastdecon.core.Spectra;
import org.fastdecon.core.SpectrumMatrix;

/** Schneider and Habets, Eq. 13 to 28, in the bins of the transform of {@link NormalEquations}. */
public final class ClippedSteps {
  /** The paper's ε in Eq. 16, for which it gives no value, as a share of c. */
  private static final double TOUCHING = 1e-3;

  private final ColumnCost problem;
  private final NormalEquations equations;
  private final Backend backend;
  private final double delta;
  private final double[] limit;
  private final int speakers;

  private ClippedSteps(ColumnCost problem, double[] limit, double delta) {
    this.problem = problem;
    this.equations = problem.equations;
    this.backend = problem.transforms.backend();
    this.delta = delta;
    this.limit = limit;
    this.speakers = problem.correlation.rows();
  }

  /**
   * Iterates until the error falls by less than the tolerance. The method yields no multipliers, so
   * the gap is measured from the optimum without a limit.
   */
  public static Solution solve(ColumnCost problem, Limit limit, double delta, Stopping stopping) {
    return new ClippedSteps(problem, limit.onGrid(problem.equations.fftSize), delta)
        .solve(stopping);
  }

  private Solution solve(Stopping stopping) {
    SpectrumMatrix correlation = problem.correlationInBins;
    SpectrumMatrix spectrum = new SpectrumMatrix(speakers, 1, limit.length);
    SpectrumMatrix residual = correlation;
    double error = problem.energy;
    int iterations = 0;
    boolean stalled = false;
    try (Spectra matrix = backend.upload(equations.loaded((row, bin) -> 0))) {
      while (!stalled && iterations < stopping.maxIterations()) {
        SpectrumMatrix next = stepFrom(spectrum, residual);
        residual = residual(correlation, matrix, next);
        double nextError = problem.energy - mean(next, correlation) - mean(next, residual);
        stalled = nextError >= error * (1 - stopping.tolerance());
        stopping.report(1 - nextError / error);
        spectrum = nextError < error ? next : spectrum;
        error = nextError;
        iterations++;
      }
    }
    Taps filters = problem.transforms.taps(spectrum, equations.taps);
    double cost = problem.cost(filters);
    Taps left = problem.residual(filters);
    double gap = left.dot(equations.precondition(left)) + problem.roundoff();
    return new Solution(filters, cost, Math.min(gap, cost), iterations, stalled);
  }

  private SpectrumMatrix stepFrom(SpectrumMatrix spectrum, SpectrumMatrix residual) {
    SpectrumMatrix update = freeUpdate(spectrum, residual);
    for (int bin = 0; bin < limit.length; bin++) {
      scale(update, bin, stepLength(spectrum, update, bin));
    }
    // Eq. 19: WWᴴ cuts the update to the filters' length.
    ColumnTransforms transforms = problem.transforms;
    SpectrumMatrix next =
        transforms.spectrum(transforms.taps(update, equations.taps), equations.fftSize);
    add(next, 1, spectrum);
    for (int bin = 0; bin < limit.length; bin++) {
      double largest = 0;
      for (int row = 0; row < speakers; row++) {
        largest = Math.max(largest, ColumnTransforms.power(next.path(row, 0), bin));
      }
      // Eq. 27 and 28.
      scale(next, bin, Math.min(1, limit[bin] / Math.sqrt(largest)));
    }
    return next;
  }

  /** Eq. 16, 17 and 20: solves each bin for the coefficients that do not touch the limit. */
  private SpectrumMatrix freeUpdate(SpectrumMatrix spectrum, SpectrumMatrix residual) {
    SpectrumMatrix matrix = equations.loaded((row, bin) -> delta);
    SpectrumMatrix right = residual.copy();
    for (int row = 0; row < speakers; row++) {
      for (int bin = 0; bin < limit.length; bin++) {
        if (Math.sqrt(ColumnTransforms.power(spectrum.path(row, 0), bin))
            >= limit[bin] * (1 - TOUCHING)) {
          right.set(bin, row, 0, 0, 0);
          for (int other = 1; other < speakers; other++) {
            matrix.set(bin, row, (row + other) % speakers, 0, 0);
            matrix.set(bin, (row + other) % speakers, row, 0, 0);
          }
        }
      }
    }
    try (Spectra reduced = backend.upload(matrix);
        Spectra target = backend.upload(right);
        Spectra update = backend.solve(reduced, target, new double[limit.length])) {
      return backend.download(update);
    }
  }

  /** Eq. 21 to 25: the longest step, up to 1, that keeps a bin's free coefficients in the limit. */
  private double stepLength(SpectrumMatrix spectrum, SpectrumMatrix update, int bin) {
    double length = 1;
    for (int row = 0; row < speakers; row++) {
      double[] g = spectrum.path(row, 0);
      double[] u = update.path(row, 0);
      double size = ColumnTransforms.power(u, bin);
      if (size > 0 && Math.sqrt(ColumnTransforms.power(g, bin)) < limit[bin] * (1 - TOUCHING)) {
        double p = (g[2 * bin] * u[2 * bin] + g[2 * bin + 1] * u[2 * bin + 1]) / size;
        double q = (ColumnTransforms.power(g, bin) - limit[bin] * limit[bin]) / size;
        length = Math.min(length, Math.sqrt(p * p - q) - p);
      }
    }
    return length;
  }

  /** Returns Hᴴe′ of Eq. 13 and 20, as Hᴴd − HᴴHg. */
  private SpectrumMatrix residual(SpectrumMatrix correlation, Spectra matrix, SpectrumMatrix g) {
    try (Spectra spectra = backend.upload(g);
        Spectra product = backend.multiply(matrix, spectra)) {
      SpectrumMatrix residual = correlation.copy();
      add(residual, -1, backend.download(product));
      return residual;
    }
  }

  private void scale(SpectrumMatrix spectrum, int bin, double factor) {
    for (int row = 0; row < speakers; row++) {
      spectrum.set(
          bin, row, 0, factor * spectrum.re(bin, row, 0), factor * spectrum.im(bin, row, 0));
    }
  }

  private void add(SpectrumMatrix sum, double factor, SpectrumMatrix term) {
    for (int row = 0; row < speakers; row++) {
      double[] parts = sum.path(row, 0);
      double[] added = term.path(row, 0);
      for (int part = 0; part < parts.length; part++) {
        parts[part] += factor * added[part];
      }
    }
  }

  /** Returns the mean of Re(aᴴb) over the circle. */
  private double mean(SpectrumMatrix a, SpectrumMatrix b) {
    double sum = 0;
    for (int row = 0; row < speakers; row++) {
      double[] left = a.path(row, 0);
      double[] right = b.path(row, 0);
      for (int part = 0; part < left.length; part++) {
        sum += ColumnTransforms.weight(part / 2, limit.length) * left[part] * right[part];
      }
    }
    return sum;
  }
}
