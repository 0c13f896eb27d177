package org.fastdecon.core.analysis;

import java.util.Arrays;
import org.fastdecon.core.Backend;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.analysis.internal.Levels;
import org.fastdecon.core.spectral.internal.Grid;
import org.fastdecon.core.spectral.internal.MatrixGain;
import org.fastdecon.core.spi.Require;
import org.fastdecon.core.spi.Rows;

/** How much headroom filters cost, by the three estimates of Papadopoulos and Nelson. */
public final class DynamicRange {
  private final Curve gainDb;
  private final double l1Bound;

  private DynamicRange(Curve gainDb, double l1Bound) {
    this.gainDb = gainDb;
    this.l1Bound = l1Bound;
  }

  /** Analyses filters. */
  public static DynamicRange of(FilterMatrix filters, Backend backend) {
    double[] rows = new double[filters.outputs()];
    Rows.forEach(
        rows.length, (long) filters.inputs() * filters.taps(), row -> rows[row] = l1(filters, row));
    double[] gains = MatrixGain.inBins(filters, backend);
    Grid grid = new Grid(2 * (gains.length - 1), filters.sampleRate());
    return new DynamicRange(
        new Curve(grid, bin -> Levels.amplitudeDb(gains[bin])),
        Arrays.stream(rows).max().orElseThrow());
  }

  private static double l1(FilterMatrix filters, int output) {
    double[] taps = new double[filters.taps()];
    double sum = 0;
    for (int input = 0; input < filters.inputs(); input++) {
      filters.view(output, input).get(taps);
      sum += l1(taps);
    }
    return sum;
  }

  private static double l1(double[] taps) {
    double sum = 0;
    for (double tap : taps) {
      sum += Math.abs(tap);
    }
    return sum;
  }

  /**
   * Eq. 11: returns 1/(2√β) in dB. With the identity target and |B| ≥ 1, no plant gives a larger
   * gain at the bins of the design.
   */
  public static double betaBoundDb(double beta) {
    Require.that(beta >= 0, "β must not be negative, but is %s", beta);
    return -Levels.powerDb(4 * beta);
  }

  /** Returns the filters' largest singular value at each frequency. */
  public Curve gainDb() {
    return gainDb;
  }

  /**
   * Eq. 7: returns the largest singular value of all, the most by which a signal's energy grows.
   */
  public double largestGainDb() {
    return gainDb.max(Band.ALL);
  }

  /**
   * Eq. 5: returns the highest peak that inputs within ±1 can give, which is the largest sum of ℓ1
   * norms along a row.
   */
  public double l1Bound() {
    return l1Bound;
  }

  /** Returns {@link #l1Bound} in dB. */
  public double l1BoundDb() {
    return Levels.amplitudeDb(l1Bound);
  }

  /** Returns the largest factor on the filters with which no input within ±1 can clip. */
  public double safeScale() {
    return 1 / l1Bound;
  }
}
