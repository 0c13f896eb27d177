package org.fastdecon.core.iterative.internal;

import org.fastdecon.core.SpectrumMatrix;
import org.fastdecon.core.spi.Contract;

/**
 * The bins in which the search feels the limit, with the forces on them. The grid starts coarse,
 * which is cheap, and doubles when the filters bulge between its bins.
 */
final class LimitGrid {
  private static final int FIRST_OVERSAMPLING = 4;

  /** The excess energy between the bins, against that on them, at which the grid doubles. */
  private static final double BULGE = 2;

  /** The largest excess, against the norm of those on the bins, at which the grid doubles too. */
  private static final double HIDDEN_BULGE = 30;

  /** The share of the mean λ that every bin's stiffness gets, so that none is slack. */
  private static final double SPREAD = 0.3;

  private final ColumnCost problem;
  private final Limit limit;
  private SpectrumMatrix forces;
  private Multipliers multipliers;

  LimitGrid(ColumnCost problem, Limit limit) {
    this.problem = problem;
    this.limit = limit;
    int size = Contract.fftSizeFor((long) FIRST_OVERSAMPLING * problem.equations.taps);
    this.forces = new SpectrumMatrix(problem.correlation.rows(), 1, size / 2 + 1);
    this.multipliers = new Multipliers(forces, limit.onGrid(size));
  }

  Multipliers multipliers() {
    return multipliers;
  }

  SpectrumMatrix spectrum(Taps g) {
    return problem.transforms.spectrum(g, multipliers.fftSize());
  }

  /** Returns the mean of c², summed over the loudspeakers: the most that ‖g‖² can be. */
  double capacity() {
    double[] c = multipliers.limit;
    double sum = 0;
    for (int bin = 0; bin < c.length; bin++) {
      sum += ColumnTransforms.weight(bin, c.length) * c[bin] * c[bin];
    }
    return sum * forces.outputs();
  }

  /**
   * Returns the penalty for the next round. Its stiffness follows the multipliers, bin by bin, so
   * it needs no tuning to the plant's level or colour.
   *
   * @param gain ρ/λ
   * @param gap how far the cost may still be from the optimum, which stands in for λ at the start
   */
  Penalty penalty(Taps g, double gain, double gap) {
    double[] c = multipliers.limit;
    double[][] stiffness = multipliers.blurred(g.length(), multipliers.fftSize());
    double least = (SPREAD * multipliers.price() + gap) / stiffness.length;
    // λ goes as 1/c under a deep limit. With 1/c², those bins would be too stiff to precondition.
    double usualLimit = Math.sqrt(capacity() / stiffness.length);
    for (double[] row : stiffness) {
      for (int bin = 0; bin < c.length; bin++) {
        row[bin] = gain * (row[bin] + least / (usualLimit * c[bin]));
      }
    }
    return new Penalty(spectrum(g), forces, stiffness, c);
  }

  void update(SpectrumMatrix newForces) {
    forces = newForces;
    multipliers = new Multipliers(forces, multipliers.limit);
  }

  void refineIfBulging(Taps g) {
    int size = 2 * multipliers.fftSize();
    if (size > limit.finestGrid()) {
      return;
    }
    double[] c = limit.onGrid(size);
    SpectrumMatrix spectrum = problem.transforms.spectrum(g, size);
    double onBins = excessEnergy(spectrum, c, 0);
    // A notch in the limit can be so narrow that the bins between miss it too.
    if (excessEnergy(spectrum, c, 1) > BULGE * onBins
        || limit.largestRatio(g) - 1 > HIDDEN_BULGE * Math.sqrt(onBins) + Limit.MARGIN) {
      SpectrumMatrix finer = new SpectrumMatrix(forces.outputs(), 1, c.length);
      for (int row = 0; row < forces.outputs(); row++) {
        for (int bin = 0; bin < forces.bins(); bin++) {
          // The same forces at the same frequencies, in a mean over twice as many bins.
          finer.set(2 * bin, row, 0, 2 * forces.re(bin, row, 0), 2 * forces.im(bin, row, 0));
        }
      }
      forces = finer;
      multipliers = new Multipliers(finer, c);
    }
  }

  /** Sums (|G|/c − 1)² over every second bin that is above the limit. */
  private static double excessEnergy(SpectrumMatrix spectrum, double[] c, int firstBin) {
    double sum = 0;
    for (int row = 0; row < spectrum.outputs(); row++) {
      double[] parts = spectrum.path(row, 0);
      for (int bin = firstBin; bin < c.length; bin += 2) {
        double excess = Math.max(0, Math.sqrt(ColumnTransforms.power(parts, bin)) / c[bin] - 1);
        sum += excess * excess;
      }
    }
    return sum;
  }
}
