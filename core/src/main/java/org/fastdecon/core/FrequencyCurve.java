package org.fastdecon.core;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.fastdecon.core.spi.Require;

/**
 * A magnitude for each frequency in hertz, given by points and straight between them on logarithmic
 * axes. Beyond the first and the last point it is level.
 */
public final class FrequencyCurve implements DoubleUnaryOperator {
  private static final double MOST_DB = 1000;

  private final double[] hertz;
  private final double[] decibels;

  private FrequencyCurve(double[] hertz, double[] decibels) {
    this.hertz = hertz;
    this.decibels = decibels;
  }

  /** Returns the curve through levels in dB at frequencies that never fall. */
  public static FrequencyCurve through(double[] hertz, double[] decibels) {
    Require.that(
        hertz.length > 0 && hertz.length == decibels.length,
        "a curve needs a level for each frequency, and at least one");
    for (int point = 0; point < hertz.length; point++) {
      double previous = point == 0 ? 0 : hertz[point - 1];
      Require.that(
          hertz[point] >= previous && Double.isFinite(hertz[point]),
          "a curve's frequencies must rise from 0 Hz, but %s Hz follows %s Hz",
          hertz[point],
          previous);
      Require.that(
          Math.abs(decibels[point]) <= MOST_DB,
          "a curve cannot have %s dB, as at %s Hz",
          decibels[point],
          hertz[point]);
    }
    return new FrequencyCurve(hertz.clone(), decibels.clone());
  }

  /** Returns the points' frequencies in hertz, where the curve has its corners. */
  public double[] frequencies() {
    return hertz.clone();
  }

  /** Returns the magnitude, not in dB. */
  @Override
  public double applyAsDouble(double frequency) {
    int found = Arrays.binarySearch(hertz, frequency);
    int above = found >= 0 ? found : -found - 1;
    if (found >= 0 || above == 0 || above == hertz.length) {
      return Math.pow(10, decibels[Math.min(above, hertz.length - 1)] / 20);
    }
    double low = hertz[above - 1];
    double share =
        low == 0
            ? frequency / hertz[above]
            : Math.log(frequency / low) / Math.log(hertz[above] / low);
    return Math.pow(
        10, (decibels[above - 1] + share * (decibels[above] - decibels[above - 1])) / 20);
  }
}
