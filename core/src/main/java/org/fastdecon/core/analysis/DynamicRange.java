package org.fastdecon.core.analysis;

import java.util.Arrays;
import org.fastdecon.core.Backend;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.internal.Require;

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
    double largestRow = 0;
    for (int output = 0; output < filters.outputs(); output++) {
      double row = 0;
      for (int input = 0; input < filters.inputs(); input++) {
        row += Arrays.stream(filters.path(output, input)).map(Math::abs).sum();
      }
      largestRow = Math.max(largestRow, row);
    }
    return new DynamicRange(Conditioning.of(filters, backend).largestDb(), largestRow);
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
