package org.fastdecon.core.design.internal;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.fastdecon.core.Precision;

/**
 * The least weights β|B|² for the bins in which a plant lacks rank, as with two equal loudspeakers.
 *
 * <p>There a singular value δ is only rounding, and differs from one backend and one transform to
 * the next. With a weight w it adds a gain of δ/w to the filters, while w takes the share wg² from
 * their true gain g. Both errors are the same share √(δg) of g at w = √(δ/g³).
 */
final class RankFloor {
  /** Up to this δg, the floor is below the weight 1/(4g²) that keeps any σ under the gain g. */
  private static final double OUT_OF_REACH = 1.0 / 16;

  private final double[] least;
  private final double binHz;

  /**
   * Returns the floor for a cap on a ratio of gains. What single precision cannot tell from zero
   * counts as zero in both precisions, as files hold no more.
   */
  static RankFloor forRatio(GainModel gains) {
    return new RankFloor(gains, Double.POSITIVE_INFINITY, gains.rounding(Precision.SINGLE));
  }

  /** The same for a cap on the gain. One that is high enough to invert a tiny σ may still do so. */
  static RankFloor forCap(GainModel gains, double cap) {
    double outOfReach = OUT_OF_REACH * Arrays.stream(gains.wanted()).max().orElseThrow() / cap;
    double zero = Math.min(gains.rounding(Precision.SINGLE), outOfReach);
    return new RankFloor(gains, cap, Math.max(zero, gains.rounding(gains.precision())));
  }

  static boolean lacksRankEverywhere(GainModel gains) {
    double zero = gains.rounding(Precision.SINGLE);
    return Arrays.stream(gains.sigma()).allMatch(bin -> bin[bin.length - 1] <= zero);
  }

  private RankFloor(GainModel gains, double cap, double zero) {
    double[] wanted = gains.wanted();
    double[][] sigma = gains.sigma();
    boolean[] lacksRank = new boolean[wanted.length];
    double peak = Math.sqrt(gains.peakPower());
    double delta = gains.precision().unitRoundoff() * peak;
    double trueGain = Double.MIN_NORMAL;
    for (int bin = 0; bin < wanted.length; bin++) {
      for (double value : sigma[bin]) {
        if (value > zero) {
          trueGain = Math.max(trueGain, Math.min(cap, wanted[bin] / value));
        } else {
          lacksRank[bin] = true;
          delta = Math.max(delta, value);
        }
      }
    }
    binHz = gains.binHz();
    least = new double[wanted.length];
    for (int bin = 0; bin < least.length; bin++) {
      if (lacksRank[bin]) {
        // For a target of norm a, this σ = a/g stands for 1/g.
        double sigmaOfGain = Math.min(wanted[bin] / trueGain, peak);
        least[bin] = Math.sqrt(delta * Math.pow(sigmaOfGain, 3));
      }
    }
  }

  /** Returns a weight for each bin, raised to the floor. */
  double[] raise(double[] weights) {
    return IntStream.range(0, weights.length)
        .mapToDouble(bin -> Math.max(weights[bin], least[bin]))
        .toArray();
  }

  /** Only the bins that lack rank are raised, as a larger β would take gain from all others. */
  Regularisation raise(Regularisation chosen) {
    DoubleUnaryOperator weight = chosen.weight();
    boolean isEnough =
        IntStream.range(0, least.length)
            .allMatch(bin -> least[bin] == 0 || weight.applyAsDouble(bin * binHz) >= least[bin]);
    return isEnough
        ? chosen
        : new Regularisation(
            Math.max(chosen.beta(), Arrays.stream(least).max().orElseThrow()),
            hertz ->
                Math.max(
                    weight.applyAsDouble(hertz),
                    Regularisation.interpolated(least, hertz / binHz)));
  }
}
