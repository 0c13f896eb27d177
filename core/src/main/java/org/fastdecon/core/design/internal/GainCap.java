package org.fastdecon.core.design.internal;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import org.fastdecon.core.BadInputException;
import org.fastdecon.core.spi.Require;

/** Chooses the least β with which the filters' largest singular value stays under a cap. */
public record GainCap(double decibels, boolean eachBin) implements Regularisation.Rule {
  private static final double MOST_DB = 300;

  /** A target matrix needs a search, whose steps halve a range of 10¹² on a logarithmic axis. */
  private static final int BISECTIONS = 14;

  private static final double SEARCH_RANGE = 1e12;

  public GainCap {
    Require.that(
        Math.abs(decibels) <= MOST_DB,
        "the largest gain must lie within ±%.0f dB, not %s",
        MOST_DB,
        decibels);
  }

  @Override
  public Regularisation choose(GainModel gains, DoubleUnaryOperator shape) {
    Require.that(
        !eachBin || shape.equals(FirOptions.FLAT),
        "a β for each bin leaves nothing for a shape factor to do");
    double cap = Math.pow(10, decibels / 20);
    RankFloor floor = RankFloor.forCap(gains, cap);
    double[] needed = neededWeights(gains, cap, eachBin);
    if (!gains.areClosedForm()) {
      lower(needed, floor, gains, cap);
    }
    return floor.raise(eachBin ? perBin(needed, gains.binHz()) : overall(needed, gains, shape));
  }

  private Regularisation overall(double[] needed, GainModel gains, DoubleUnaryOperator shape) {
    double[] magnitudes = gains.inBins(shape);
    double beta = 0;
    for (int bin = 0; bin < needed.length; bin++) {
      if (magnitudes[bin] != 0) {
        beta = Math.max(beta, needed[bin] / (magnitudes[bin] * magnitudes[bin]));
      } else if (needed[bin] > gains.leastWeight()) {
        throw new BadInputException(
            String.format(
                Locale.ROOT,
                "no β keeps the gain under %s dB at %.0f Hz, where the shape factor is zero",
                decibels,
                bin * gains.binHz()));
      }
    }
    return Regularisation.shaped(beta, shape);
  }

  private static Regularisation perBin(double[] needed, double binHz) {
    return new Regularisation(
        Arrays.stream(needed).max().orElseThrow(),
        hertz -> Regularisation.interpolated(needed, hertz / binHz));
  }

  /**
   * Solves aσ/(σ² + w) = cap for w. That is exact for A = aI, and a bound for any A of that norm.
   *
   * @param fading whether w stays at its peak as σ falls further. Else the gain would stay at the
   *     cap right through a zero of the plant, and the jump in its phase would ring.
   */
  private static double[] neededWeights(GainModel gains, double cap, boolean fading) {
    double[] wanted = gains.wanted();
    double rounding = gains.rounding(gains.precision());
    double[] needed = new double[wanted.length];
    for (int bin = 0; bin < needed.length; bin++) {
      for (double value : gains.sigma()[bin]) {
        double worst = Math.max(value, wanted[bin] / cap / 2);
        boolean tiny = value * value < gains.leastWeight();
        // The design's own transform may round a tiny σ upward.
        double sigma = fading ? worst : tiny ? Math.min(value + rounding, worst) : value;
        double solvable = sigma * sigma < gains.leastWeight() ? gains.leastWeight() : 0;
        needed[bin] =
            Math.max(needed[bin], Math.max(solvable, sigma * (wanted[bin] / cap - sigma)));
      }
    }
    return needed;
  }

  private static void lower(double[] enough, RankFloor floor, GainModel gains, double cap) {
    double step = SEARCH_RANGE;
    for (int round = 0; round < BISECTIONS; round++) {
      step = Math.sqrt(step);
      double divisor = step;
      double[] trial =
          Arrays.stream(enough)
              .map(weight -> weight == 0 ? 0 : Math.max(gains.leastWeight(), weight / divisor))
              .toArray();
      double[] reached = gains.largest(floor.raise(trial));
      Arrays.setAll(enough, bin -> reached[bin] <= cap ? trial[bin] : enough[bin]);
    }
  }
}
