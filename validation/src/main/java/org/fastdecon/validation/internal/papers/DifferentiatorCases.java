package org.fastdecon.validation.internal.papers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fastdecon.core.Backend;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.Precision;
import org.fastdecon.core.design.FastDeconvolution;
import org.fastdecon.core.polynomial.IdealFilter;
import org.fastdecon.core.polynomial.Root;
import org.fastdecon.validation.internal.common.BackendUnderTest;
import org.fastdecon.validation.internal.common.Case;
import org.fastdecon.validation.internal.common.Errors;
import org.fastdecon.validation.internal.common.Expect;
import org.fastdecon.validation.internal.common.Reading;

/** Kirkeby, Rubak and Farina: 1 − z⁻¹ as the plant, and as the shape factor. */
public final class DifferentiatorCases {
  private static final String POLES =
      "Kirkeby, Rubak and Farina, Eq. 10: 1 − z⁻¹ gets the poles 1 + β/2 ± √(β² + 4β)/2";
  private static final String SHAPE =
      "Kirkeby, Rubak and Farina, Eq. 3: C = 1 and B = 1 − z⁻¹ give H = 1/(1 + β|B|²)";

  /** Half of it is 40 time constants at the least β, and e⁻⁴⁰ is below any ε. */
  private static final int TAPS = 8192;

  private static final int DELAY = TAPS / 2;

  private DifferentiatorCases() {}

  public static List<Case> cases(BackendUnderTest subject) {
    Backend backend = subject.backend();
    List<Case> cases = new ArrayList<>();
    for (String beta : List.of("1e-4", "1e-3", "1e-2", "1e-1", "1")) {
      Differentiator exact = new Differentiator(Double.parseDouble(beta));
      String id = "papers/differentiator/beta-" + beta;
      cases.add(Case.ofAll(id + "/roots", POLES, () -> polesFromRoots(exact)));
      cases.add(Case.ofAll(id + "/design", POLES, () -> polesFromDecay(backend, exact)));
    }
    for (String beta : List.of("0.2", "100")) {
      String id = "papers/shape-factor/beta-" + beta;
      cases.add(Case.of(id, SHAPE, () -> shapeFactor(backend, Double.parseDouble(beta))));
    }
    return cases;
  }

  /** Rounding moves a root of z² − (2 + β)z + 1 by ε·Σ|cₖzᵏ| over the slope, which is the gap. */
  private static List<Reading> polesFromRoots(Differentiator exact) {
    List<Root> poles = IdealFilter.of(Differentiator.PLANT, exact.beta()).poles();
    Expect.equal("poles", 2, poles.size());
    double terms = 2 * (2 + exact.beta()) * exact.outerPole();
    double tolerance = Errors.LIMIT * Precision.DOUBLE.unitRoundoff() * terms / exact.poleGap();
    return List.of(
        Reading.near("inner-pole", exact.innerPole(), poles.get(0).re(), tolerance),
        Reading.near("outer-pole", exact.outerPole(), poles.get(1).re(), tolerance));
  }

  /** The taps fall by the inner pole after the delay, and rise by the outer pole before it. */
  private static List<Reading> polesFromDecay(Backend backend, Differentiator exact) {
    FilterMatrix filter =
        FastDeconvolution.withTaps(TAPS)
            .beta(exact.beta())
            .delay(DELAY)
            .design(Differentiator.PLANT, backend)
            .filters();
    double tapError = Errors.ofDesign(backend.precision(), exact.condition(), 1);
    // A ratio of taps one time constant apart is the least disturbed by their errors.
    int span = (int) Math.ceil(1 / Math.log(exact.outerPole()));
    double tolerance = tapError * (1 + Math.pow(exact.outerPole(), span)) / span;
    return List.of(
        Reading.near(
            "inner-pole",
            exact.innerPole(),
            growth(filter, DELAY, span),
            exact.innerPole() * tolerance),
        Reading.near(
            "outer-pole",
            exact.outerPole(),
            growth(filter, DELAY - 1 - span, span),
            exact.outerPole() * tolerance),
        Reading.near("taps", 0, Errors.ofPeak(exact.inverse(TAPS), filter), tapError));
  }

  private static double growth(FilterMatrix filter, int from, int span) {
    return Math.pow(filter.tap(0, 0, from + span) / filter.tap(0, 0, from), 1.0 / span);
  }

  /** H has the poles of the differentiator at 1/β, and h(n) = p^|n|/√(1 + 4β). */
  private static Reading shapeFactor(Backend backend, double beta) {
    FilterMatrix plant = FilterMatrix.of(1);
    FilterMatrix filter =
        FastDeconvolution.withTaps(TAPS)
            .beta(beta)
            .shape(hertz -> 2 * Math.sin(Math.PI * hertz / plant.sampleRate()))
            .delay(DELAY)
            .design(plant, backend)
            .filters();
    double pole = new Differentiator(1 / beta).innerPole();
    double condition = Math.sqrt(1 + 4 * beta);
    double[] exact = new double[TAPS];
    Arrays.setAll(exact, n -> Math.pow(pole, Math.abs(n - DELAY)) / condition);
    double error = Errors.ofPeak(FilterMatrix.of(exact), filter);
    return Reading.near("taps", 0, error, Errors.ofDesign(backend.precision(), condition, 1));
  }
}
