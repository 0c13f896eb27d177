package org.fastdecon.validation.internal.papers;

import java.util.Comparator;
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

/** Kirkeby, Rubak and Farina's 2×2 example, and two relatives that are harder on a backend. */
public final class CrosstalkCases {
  private static final String ID = "papers/two-by-two/";
  private static final String ROOTS =
      "Kirkeby, Rubak and Farina, Eq. 17: det Q has the roots ±0.5 and ±2, and Q₁₂ has ±i";
  private static final String TAPS =
      "Kirkeby, Rubak and Farina, Eq. 16: C = [[1, az⁻¹], [bz⁻¹, 1]] has the inverse"
          + " adj C/(1 − abz⁻²)";
  private static final Crosstalk EXAMPLE = new Crosstalk(0.5, 0.5);

  /** What fastdecon promises of the peak even in single precision, whatever theory would excuse. */
  private static final double PROMISED_ERROR = 1e-3;

  private CrosstalkCases() {}

  public static List<Case> cases(BackendUnderTest subject) {
    Backend backend = subject.backend();
    return List.of(
        Case.ofAll(ID + "roots", ROOTS, CrosstalkCases::roots),
        Case.of(ID + "example", TAPS, () -> taps(backend, EXAMPLE, 64)),
        Case.of(ID + "asymmetric", TAPS, () -> taps(backend, new Crosstalk(0.8, 0.25), 64)),
        Case.of(
            ID + "ill-conditioned", TAPS, () -> taps(backend, new Crosstalk(0.999, 0.999), 8192)));
  }

  private static List<Reading> roots() {
    IdealFilter ideal = IdealFilter.of(EXAMPLE.plant(), 0);
    List<Root> poles = ideal.poles().stream().sorted(Comparator.comparing(Root::re)).toList();
    List<Root> zeros =
        ideal.elementZeros(0, 1).stream().sorted(Comparator.comparing(Root::im)).toList();
    Expect.equal("poles", 4, poles.size());
    Expect.equal("zeros", 2, zeros.size());
    // These roots are well conditioned: rounding moves each by about ε of its modulus.
    double error = Errors.LIMIT * Precision.DOUBLE.unitRoundoff();
    return List.of(
        Reading.near("minus-two", -2, poles.get(0).re(), 2 * error),
        Reading.near("minus-half", -0.5, poles.get(1).re(), error / 2),
        Reading.near("half", 0.5, poles.get(2).re(), error / 2),
        Reading.near("two", 2, poles.get(3).re(), 2 * error),
        Reading.near("imaginary-parts", 0, Errors.worst(4, k -> poles.get(k).im()), 2 * error),
        Reading.near("element-minus-i", -1, zeros.get(0).im(), error),
        Reading.near("element-i", 1, zeros.get(1).im(), error),
        Reading.near("element-real-parts", 0, Errors.worst(2, k -> zeros.get(k).re()), error));
  }

  private static Reading taps(Backend backend, Crosstalk exact, int taps) {
    int delay = taps / 4;
    FilterMatrix filters =
        FastDeconvolution.withTaps(taps)
            .beta(0)
            .delay(delay)
            .design(exact.plant(), backend)
            .filters();
    double tolerance =
        Math.min(PROMISED_ERROR, Errors.ofDesign(backend.precision(), exact.condition(0), 2));
    return Reading.near("taps", 0, Errors.ofPeak(exact.inverse(taps, delay), filters), tolerance);
  }
}
