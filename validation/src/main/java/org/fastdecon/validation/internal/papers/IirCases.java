package org.fastdecon.validation.internal.papers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.fastdecon.core.Backend;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.Precision;
import org.fastdecon.core.design.FastDeconvolution;
import org.fastdecon.core.iir.IirDesign;
import org.fastdecon.core.iir.IirFilter;
import org.fastdecon.core.iir.IirFilter.Form;
import org.fastdecon.core.iir.IirInversion;
import org.fastdecon.validation.internal.common.BackendUnderTest;
import org.fastdecon.validation.internal.common.Case;
import org.fastdecon.validation.internal.common.Errors;
import org.fastdecon.validation.internal.common.Reading;

/** Papadopoulos and Nelson's report on IIR inversion. */
public final class IirCases {
  private static final String ID = "papers/iir/";
  private static final String ROOTS =
      "Papadopoulos and Nelson's IIR report, Eq. 2.1 and 2.3, on plants with known roots";
  private static final String KEMAR =
      "Papadopoulos and Nelson's IIR report, Section 3: residual on the frontal KEMAR response";

  /** The residual that fastdecon promises on both of the report's plants. */
  private static final double PROMISED_DB = -240;

  private static final int OUTSIDE_ZEROS = 18;

  /** The FIR figures were computed apart, and are rounded to a decibel. */
  private static final double ROUNDING_DB = 0.5;

  /** An FIR inverse is cut from one this long, in which nothing wraps around. */
  private static final int IDEAL_TAPS = 65_536;

  /** The last figure is a ceiling, since rounding alone limits it on the longer plant. */
  private record Plant(
      int taps, double thousandDb, double fourThousandDb, double eightThousandDb) {}

  private static final List<Plant> PLANTS =
      List.of(new Plant(92, -30, -84, -153), new Plant(128, -38, -141, PROMISED_DB));

  private IirCases() {}

  public static List<Case> cases(BackendUnderTest subject) {
    List<Case> cases = new ArrayList<>();
    for (Form form : Form.values()) {
      cases.add(
          inDouble(
              subject, "known-roots/" + form, ROOTS, () -> knownRoots(subject.backend(), form)));
      cases.add(
          inDouble(subject, "two-by-two/" + form, ROOTS, () -> twoByTwo(subject.backend(), form)));
    }
    cases.add(inDouble(subject, "regularised", ROOTS, () -> regularised(subject.backend())));
    PLANTS.forEach(
        plant ->
            cases.add(
                inDouble(subject, "kemar-" + plant.taps, KEMAR, () -> kemar(subject, plant))));
    return cases;
  }

  private static Case inDouble(
      BackendUnderTest subject, String name, String source, Supplier<List<Reading>> work) {
    return Case.ofAll(
            ID + name,
            source,
            () ->
                subject.backend().precision() == Precision.DOUBLE
                    ? work.get()
                    : List.of(Reading.skipped("", "IIR designs need double precision")))
        // The roots are found on the host; a backend gives only the numerators.
        .ofHost("inner-pole", "outer-pole", "outer-poles-squared", "zeros-outside");
  }

  /** 1/((1 − z⁻¹/2)(1 − 2z⁻¹)) is −0.5^|n + 1| · 2/3. */
  private static List<Reading> knownRoots(Backend backend, Form form) {
    IirFilter filter =
        IirInversion.inForm(form).design(FilterMatrix.of(0, 0, 1, -2.5, 1, 0), backend).filter();
    double[] h = filter.impulseResponse().path(0, 0);
    double tolerance = Errors.ofDesign(Precision.DOUBLE, 9, 1);
    return List.of(
        Reading.near("inner-pole", 0.5, -filter.causal().denominator()[1], tolerance),
        Reading.near("outer-pole", 2, -1 / filter.anticausal().denominator()[1], 2 * tolerance),
        Reading.near(
            "taps",
            0,
            Errors.worst(
                h.length, n -> h[n] + Math.pow(0.5, Math.abs(n - filter.latency() + 3)) * 2 / 3),
            tolerance));
  }

  /** The determinant 1 − 2z⁻² has both its roots outside, so the whole recursion runs backward. */
  private static List<Reading> twoByTwo(Backend backend, Form form) {
    FilterMatrix plant =
        FilterMatrix.ofChannels(
            2,
            List.of(new double[] {1}, new double[] {0, 1}, new double[] {0, 2}, new double[] {1}));
    IirDesign design = IirInversion.inForm(form).design(plant, backend);
    double tolerance = Errors.ofDesign(Precision.DOUBLE, 7, 2);
    return List.of(
        Reading.near(
            "outer-poles-squared",
            2,
            -1 / design.filter().anticausal().denominator()[2],
            2 * tolerance),
        Reading.atMost("residual-db", 20 * Math.log10(tolerance), design.residualDb(), 0));
  }

  private static List<Reading> regularised(Backend backend) {
    Differentiator exact = new Differentiator(1e-2);
    IirFilter filter =
        IirInversion.inForm(Form.CASCADE)
            .beta(exact.beta())
            .design(Differentiator.PLANT, backend)
            .filter();
    double[] h = filter.impulseResponse().path(0, 0);
    double[] closedForm = exact.inverse(2 * filter.latency()).path(0, 0);
    double tolerance = Errors.ofDesign(Precision.DOUBLE, exact.condition() * exact.condition(), 1);
    return List.of(
        Reading.near("inner-pole", exact.innerPole(), -filter.causal().denominator()[1], tolerance),
        Reading.near(
            "taps",
            0,
            Errors.worst(Math.min(h.length, closedForm.length), n -> h[n] - closedForm[n]),
            tolerance));
  }

  private static List<Reading> kemar(BackendUnderTest subject, Plant known) {
    Backend backend = subject.backend();
    FilterMatrix plant =
        FilterMatrix.of(
            Arrays.copyOf(subject.measured("kemar/H0e000a.wav").path(0, 0), known.taps));
    IirDesign cascade = IirInversion.inForm(Form.CASCADE).design(plant, backend);
    return List.of(
        Reading.near(
            "zeros-outside",
            OUTSIDE_ZEROS,
            cascade.filter().anticausal().denominator().length - 1,
            0),
        Reading.atMost("cascade-db", PROMISED_DB, cascade.residualDb(), 0),
        Reading.atMost(
            "parallel-db",
            PROMISED_DB,
            IirInversion.inForm(Form.PARALLEL).design(plant, backend).residualDb(),
            0),
        Reading.near(
            "fir-1000-db", known.thousandDb, firResidualDb(plant, 1000, backend), ROUNDING_DB),
        Reading.near(
            "fir-4000-db", known.fourThousandDb, firResidualDb(plant, 4000, backend), ROUNDING_DB),
        Reading.atMost(
            "fir-8000-db",
            known.eightThousandDb,
            firResidualDb(plant, 8000, backend),
            ROUNDING_DB));
  }

  /** Returns the energy of c ∗ h − δ, which is the residual to expect on white noise. */
  private static double firResidualDb(FilterMatrix plant, int taps, Backend backend) {
    double[] h =
        FastDeconvolution.withTaps(IDEAL_TAPS)
            .beta(0)
            .delay(taps / 2)
            .design(plant, backend)
            .filters()
            .path(0, 0);
    double[] c = plant.path(0, 0);
    double[] error = new double[taps + c.length];
    error[taps / 2] = -1;
    for (int n = 0; n < taps * c.length; n++) {
      error[n / c.length + n % c.length] += h[n / c.length] * c[n % c.length];
    }
    return 10 * Math.log10(Arrays.stream(error).map(value -> value * value).sum());
  }
}
