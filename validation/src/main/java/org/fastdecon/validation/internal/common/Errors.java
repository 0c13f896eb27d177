package org.fastdecon.validation.internal.common;

import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.Precision;

/** How errors are measured and judged. Each measure is NaN if any of its terms is. */
public final class Errors {
  /** LAPACK's test suite passes an error of up to 30 times the estimate from theory. */
  public static final double LIMIT = 30;

  private Errors() {}

  /** Judges the worst of the bins' errors, each already divided by its estimate. */
  public static Reading scaled(String name, int bins, IntToDoubleFunction ratio) {
    Reading reading = Reading.near(name, 0, worst(bins, ratio), LIMIT);
    if (!reading.isWrong()) {
      return reading;
    }
    int[] wrong =
        IntStream.range(0, bins)
            .filter(bin -> !(Math.abs(ratio.applyAsDouble(bin)) <= LIMIT))
            .toArray();
    return reading.at(wrong.length + " of " + bins + " bins are wrong, first bin " + wrong[0]);
  }

  /** Judges the largest error of any value, over a scale. */
  public static Reading everyValue(String name, Mismatch outputs, double scale, double tolerance) {
    return Reading.near(name, 0, outputs.largest() / scale, tolerance)
        .showing(() -> outputs, scale * tolerance);
  }

  /**
   * Returns the scale of an output's rounding. That is its rms, unless the energy gathers in a few
   * values: noise stays below six times its rms.
   */
  public static double scale(double rms, ValueRows exact) {
    return Math.max(rms, exact.peak() / 6);
  }

  /**
   * Adds the outputs to a wrong reading that was judged bin by bin. Such bins may be badly
   * conditioned, so a value counts as wrong only from a thousandth of the peak.
   */
  public static Reading showing(
      Reading reading, Supplier<ValueRows> exact, Supplier<ValueRows> actual) {
    if (!reading.isWrong()) {
      return reading;
    }
    ValueRows right = exact.get();
    return reading.showing(() -> new Mismatch(right, actual.get()), right.peak() / 1000);
  }

  /** Returns the κ² up to which the contract lets a solve of order n use the normal equations. */
  public static double normalEquationsLimit(Precision precision, int order) {
    return (precision == Precision.DOUBLE ? 0x1p17 : 0x1p9) * order;
  }

  /**
   * Returns the tolerance of a whole design, as a share of its peak: 30εκ, and for a matrix the
   * 2εκ² of forming CᴴC in the bins that may do so. Here κ spans all bins, since the transform of
   * the plant spreads its rounding over all of them.
   */
  public static double ofDesign(Precision precision, double condition, int order) {
    double squared =
        order == 1 ? 0 : Math.min(condition * condition, normalEquationsLimit(precision, order));
    return precision.unitRoundoff() * (LIMIT * condition + 2 * squared);
  }

  /** Returns the largest magnitude of the terms 0 … count − 1. */
  public static double worst(int count, IntToDoubleFunction term) {
    double worst = 0;
    for (int index = 0; index < count; index++) {
      worst = Math.max(worst, Math.abs(term.applyAsDouble(index)));
    }
    return worst;
  }

  /** Returns the largest difference of any tap, as a share of the expected filters' peak. */
  public static double ofPeak(FilterMatrix expected, FilterMatrix actual) {
    Expect.shape(expected, expected.taps(), actual);
    double error = 0;
    double peak = 0;
    for (int input = 0; input < expected.inputs(); input++) {
      for (int output = 0; output < expected.outputs(); output++) {
        double[] right = expected.path(output, input);
        double[] seen = actual.path(output, input);
        error = Math.max(error, worst(right.length, n -> seen[n] - right[n]));
        peak = Math.max(peak, worst(right.length, n -> right[n]));
      }
    }
    return error / peak;
  }
}
