package org.fastdecon.benchmarks.internal.trial;

import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * How an output fared in its check.
 *
 * @param fingerprint a sample of the output to compare with a peer's; empty where no peer competes
 * @param cause what would explain a wrong output, or nothing
 */
public record OutputCheck(double error, double tolerance, List<Double> fingerprint, String cause) {
  /** A gain must leave no more than this share of the error's energy unexplained. */
  private static final double UNEXPLAINED = 1e-4;

  /** Creates a verdict that names no cause. */
  public OutputCheck(double error, double tolerance, List<Double> fingerprint) {
    this(error, tolerance, fingerprint, "");
  }

  /** Creates the verdict on a workload without peers. */
  public OutputCheck(double error, double tolerance) {
    this(error, tolerance, List.of());
  }

  /** Tells whether the error is within the tolerance, which NaN is not. */
  public boolean passed() {
    return error <= tolerance;
  }

  /** Says what is wrong with an output that has not passed. */
  public String complaint() {
    return String.format(
        Locale.ROOT,
        "wrong output: the error is %.3g, and the tolerance %.3g%s",
        error,
        tolerance,
        cause.isEmpty() ? "" : "; " + cause);
  }

  /** Names a gain as the cause, if some values are right but for one. */
  public OutputCheck orGain(double[] expected, double[] actual) {
    double gain =
        sum(expected.length, at -> expected[at] * actual[at])
            / sum(expected.length, at -> expected[at] * expected[at]);
    DoubleUnaryOperator residue =
        factor -> sum(expected.length, at -> Math.pow(actual[at] - factor * expected[at], 2));
    return !passed() && residue.applyAsDouble(gain) < UNEXPLAINED * residue.applyAsDouble(1)
        ? new OutputCheck(
            error,
            tolerance,
            fingerprint,
            String.format(Locale.ROOT, "the values have a gain of %.7g", gain))
        : this;
  }

  private static double sum(int count, IntToDoubleFunction term) {
    return IntStream.range(0, count).mapToDouble(term).sum();
  }

  /**
   * Judges a peer's output by its largest difference from ours, relative to our peak. The
   * tolerances bound backward errors, so the outputs need agree only to half the digits of the
   * coarser one.
   */
  public OutputCheck against(OutputCheck ours) {
    double peak = 0;
    double difference = 0;
    for (int i = 0; i < fingerprint.size(); i++) {
      peak = Math.max(peak, Math.abs(ours.fingerprint.get(i)));
      difference = Math.max(difference, Math.abs(fingerprint.get(i) - ours.fingerprint.get(i)));
    }
    return new OutputCheck(difference / peak, Math.sqrt(Math.max(tolerance, ours.tolerance)));
  }
}
