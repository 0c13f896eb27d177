package org.fastdecon.core.design.internal;

import java.util.Arrays;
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

  private RankFloor() {}

  /**
   * Returns the weights for a cap on a ratio of gains. What single precision cannot tell from zero
   * counts as zero in both precisions, as files hold no more.
   */
  static double[] forRatio(GainModel gains) {
    return weights(gains, Double.POSITIVE_INFINITY, gains.rounding(Precision.SINGLE));
  }

  /** The same for a cap on the gain. One that is high enough to invert a tiny σ may still do so. */
  static double[] forCap(GainModel gains, double cap) {
    double outOfReach = OUT_OF_REACH * Arrays.stream(gains.wanted()).max().orElseThrow() / cap;
    double zero = Math.min(gains.rounding(Precision.SINGLE), outOfReach);
    return weights(gains, cap, Math.max(zero, gains.rounding(gains.precision())));
  }

  private static double[] weights(GainModel gains, double cap, double zero) {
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
    double[] weights = new double[wanted.length];
    for (int bin = 0; bin < weights.length; bin++) {
      if (lacksRank[bin]) {
        // For a target of norm a, this σ = a/g stands for 1/g.
        double sigmaOfGain = Math.min(wanted[bin] / trueGain, peak);
        weights[bin] = Math.sqrt(delta * Math.pow(sigmaOfGain, 3));
      }
    }
    return weights;
  }
}
