package org.fastdecon.validation.internal.papers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fastdecon.core.Backend;
import org.fastdecon.core.Convolver;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.Spectra;
import org.fastdecon.core.analysis.DynamicRange;
import org.fastdecon.core.design.FastDeconvolution;
import org.fastdecon.validation.internal.common.BackendUnderTest;
import org.fastdecon.validation.internal.common.Case;
import org.fastdecon.validation.internal.common.Errors;
import org.fastdecon.validation.internal.common.Noise;
import org.fastdecon.validation.internal.common.Reading;

/** Papadopoulos and Nelson's bounds on the loss of dynamic range. */
public final class DynamicRangeCases {
  private static final String ID = "papers/dynamic-range/";
  private static final String L1 =
      "Papadopoulos and Nelson, Eqs. 5 and 6: the input sign h(−n) drives the output to ‖h‖₁";
  private static final String GAIN =
      "Papadopoulos and Nelson, Eq. 11: the gains are σ/(σ² + β), at most 1/(2√β)";
  private static final int TAPS = 1024;

  private DynamicRangeCases() {}

  public static List<Case> cases(BackendUnderTest subject) {
    Backend backend = subject.backend();
    List<Case> cases = new ArrayList<>();
    cases.add(Case.ofAll(ID + "l1", L1, () -> l1Bound(backend)));
    for (String beta : List.of("1e-4", "1e-2")) {
      cases.add(
          Case.ofAll(ID + "beta-" + beta, GAIN, () -> gains(backend, Double.parseDouble(beta))));
    }
    return cases;
  }

  /** Two microphones hear 1 − z⁻¹ at 0.6 and 0.8, so H is the row [0.6, 0.8] times its inverse. */
  private static List<Reading> l1Bound(Backend backend) {
    Differentiator exact = new Differentiator(1e-2);
    FilterMatrix plant =
        FilterMatrix.ofChannels(1, List.of(new double[] {0.6, -0.6}, new double[] {0.8, -0.8}));
    FilterMatrix filters = invert(plant, exact.beta(), backend);
    double bound = (0.6 + 0.8) * exact.l1Norm();
    // The error of a sum of N magnitudes is at most √N times the 2-norm of their errors.
    double tolerance =
        bound * Math.sqrt(TAPS) * Errors.ofDesign(backend.precision(), exact.condition(), 1);
    return List.of(
        Reading.near("bound", bound, DynamicRange.of(filters, backend).l1Bound(), tolerance),
        Reading.near("worst-input", bound, peakOfWorstInput(filters, backend), tolerance));
  }

  private static double peakOfWorstInput(FilterMatrix filters, Backend backend) {
    double[][] input = new double[filters.inputs()][TAPS];
    for (int channel = 0; channel < input.length; channel++) {
      double[] h = filters.path(0, channel);
      Arrays.setAll(input[channel], n -> Math.signum(h[TAPS - 1 - n]));
    }
    double[][] output = new double[1][TAPS];
    try (Convolver convolver = backend.convolver(filters, TAPS)) {
      convolver.process(input, 0, output, 0);
    }
    return Errors.worst(TAPS, n -> output[0][n]);
  }

  /**
   * The symmetric plant has σ = |1 ± a·exp(−iω)|. With a = 1 − √β, one σ is √β at 0 Hz, where the
   * bound is reached. A random plant must stay below it.
   */
  private static List<Reading> gains(Backend backend, double beta) {
    double a = 1 - Math.sqrt(beta);
    Crosstalk crosstalk = new Crosstalk(a, a);
    double[][] gains = gainsOfInverse(crosstalk.plant(), beta, backend);
    double error =
        Errors.worst(
            TAPS / 2 + 1,
            bin -> {
              double omega = 2 * Math.PI * bin / TAPS;
              double[] exact = {gain(a, omega, beta), gain(-a, omega, beta)};
              Arrays.sort(exact);
              return Errors.worst(2, k -> gains[bin][k] - exact[1 - k]);
            });
    double bound = 1 / (2 * Math.sqrt(beta));
    double tolerance = bound * Errors.ofDesign(backend.precision(), crosstalk.condition(beta), 2);

    FilterMatrix random = Noise.filters(3, 3, 2, Noise.seededBy(ID));
    // No σ exceeds the Frobenius norm of nine elements of at most 2.
    double randomCondition = Math.sqrt((9 * 4 + beta) / beta);
    return List.of(
        Reading.near("gain-per-bin", 0, error, tolerance),
        Reading.near("bound-reached", bound, largest(gains), tolerance),
        Reading.atMost(
            "bound-kept",
            bound,
            largest(gainsOfInverse(random, beta, backend)),
            bound * Errors.ofDesign(backend.precision(), randomCondition, 3)));
  }

  private static double gain(double echo, double omega, double beta) {
    double sigma = Math.hypot(1 + echo * Math.cos(omega), echo * Math.sin(omega));
    return sigma / (sigma * sigma + beta);
  }

  private static double largest(double[][] gains) {
    return Errors.worst(gains.length, bin -> gains[bin][0]);
  }

  private static double[][] gainsOfInverse(FilterMatrix plant, double beta, Backend backend) {
    try (Spectra spectra = backend.spectra(invert(plant, beta, backend), TAPS)) {
      return backend.singularValues(spectra);
    }
  }

  private static FilterMatrix invert(FilterMatrix plant, double beta, Backend backend) {
    return FastDeconvolution.withTaps(TAPS)
        .beta(beta)
        .delay(TAPS / 2)
        .design(plant, backend)
        .filters();
  }
}
