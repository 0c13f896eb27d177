package org.fastdecon.validation.internal.papers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.fastdecon.core.Backend;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.Precision;
import org.fastdecon.core.design.FastDeconvolution;
import org.fastdecon.core.design.Magnitudes;
import org.fastdecon.core.polynomial.IdealFilter;
import org.fastdecon.core.polynomial.Polynomial;
import org.fastdecon.core.polynomial.Root;
import org.fastdecon.validation.internal.common.BackendUnderTest;
import org.fastdecon.validation.internal.common.Case;
import org.fastdecon.validation.internal.common.Errors;
import org.fastdecon.validation.internal.common.Expect;
import org.fastdecon.validation.internal.common.Noise;
import org.fastdecon.validation.internal.common.Reading;

/** Kirkeby, Rubak and Farina, Section IV: where regularisation puts the poles. */
public final class PoleCases {
  private static final String ID = "papers/poles/";
  private static final String TABLE =
      "Kirkeby, Rubak and Farina, Section IV.B: 1 − 0.96z⁻⁴ at β = 0.003";
  private static final String RULES =
      "Kirkeby, Rubak and Farina, Section IV.D: symmetry and attractors of det Q's roots";

  private static final FilterMatrix COMB = FilterMatrix.of(1, 0, 0, 0, -0.96);
  private static final double BETA = 0.003;
  private static final double[] DIFFERENCE = {1, -1};

  /**
   * The moduli at 0, near π/2 and at π for B = 1 − z⁻¹, computed apart and rounded to nine
   * decimals.
   */
  private static final double[] SHAPED = {0.989847387, 0.978009663, 0.970696607};

  private static final double ROUNDING = 5e-10;
  private static final double ROOT_ERROR = 1000 * Precision.DOUBLE.unitRoundoff();
  private static final int TAPS = 8192;

  private PoleCases() {}

  public static List<Case> cases(BackendUnderTest subject) {
    return List.of(
        Case.ofAll(ID + "comb/roots", TABLE, PoleCases::table),
        Case.ofAll(ID + "comb/decay", TABLE, () -> decays(subject.backend())),
        Case.of(ID + "symmetry", RULES, PoleCases::symmetry),
        Case.ofAll(ID + "attractors", RULES, PoleCases::attractors));
  }

  /** With B = 1, w = z⁴ solves 0.96(w + 1/w) = 1 + 0.96² + β. */
  private static double flatModulus() {
    double sum = (1 + 0.96 * 0.96 + BETA) / 0.96;
    return Math.pow(2 / (sum + Math.sqrt(sum * sum - 4)), 0.25);
  }

  private static List<Reading> table() {
    List<Reading> checks = new ArrayList<>();
    checks.add(
        Reading.near(
            "zeros",
            Math.pow(0.96, 0.25),
            Polynomial.of(COMB.path(0, 0)).roots().get(0).modulus(),
            ROOT_ERROR));
    List<String> places = List.of("at-0", "at-half-pi", "at-pi");
    for (int place = 0; place < places.size(); place++) {
      checks.add(
          Reading.near(
              "flat/" + places.get(place),
              flatModulus(),
              innerModulus(new double[] {1}, place * Math.PI / 2),
              ROOT_ERROR));
      checks.add(
          Reading.near(
              "shaped/" + places.get(place),
              SHAPED[place],
              innerModulus(DIFFERENCE, place * Math.PI / 2),
              ROUNDING));
    }
    return checks;
  }

  private static double innerModulus(double[] shape, double angle) {
    return IdealFilter.of(COMB, BETA, shape).poles().stream()
        .filter(pole -> pole.modulus() < 1)
        .min(Comparator.comparingDouble(pole -> Math.abs(Math.abs(pole.angle()) - angle)))
        .orElseThrow()
        .modulus();
  }

  /** Far from the peak only the slowest pole is left, which the shape factor leaves at 0 Hz. */
  private static List<Reading> decays(Backend backend) {
    FastDeconvolution design = FastDeconvolution.withTaps(TAPS).beta(BETA).delay(TAPS / 2);
    double tapError = Errors.ofDesign(backend.precision(), 2 / 0.04, 1);
    double[] flat = design.design(COMB, backend).filters().path(0, 0);
    double[] shaped =
        design
            .shape(Magnitudes.fir(DIFFERENCE, COMB.sampleRate()))
            .design(COMB, backend)
            .filters()
            .path(0, 0);
    int span = 100;
    int start = 4 * span;
    // What is left of the faster poles, and the taps' own error against their level at the end.
    double doubt =
        Math.pow(SHAPED[1] / SHAPED[0], start) + 2 * tapError / Math.pow(SHAPED[0], start + span);
    return List.of(
        Reading.near(
            "flat",
            flatModulus(),
            decay(flat, 0, span),
            2 * tapError / Math.pow(flatModulus(), span) / span),
        Reading.near("shaped", SHAPED[0], decay(shaped, start, span), doubt / span));
  }

  private static double decay(double[] taps, int start, int span) {
    IntToDoubleFunction sum =
        from -> Arrays.stream(taps, TAPS / 2 + from, TAPS / 2 + from + 4).sum();
    return Math.pow(sum.applyAsDouble(start + span) / sum.applyAsDouble(start), 1.0 / span);
  }

  private static Reading symmetry() {
    List<Root> poles =
        IdealFilter.of(Noise.filters(3, 2, 6, Noise.seededBy(ID)), 0.1, DIFFERENCE).poles();
    Expect.equal("poles", 20, poles.size());
    double error =
        Errors.worst(
            poles.size(),
            index -> {
              Root z = poles.get(index);
              double power = z.modulus() * z.modulus();
              return Math.max(
                      distance(poles, new Root(z.re(), -z.im())),
                      distance(poles, new Root(z.re() / power, -z.im() / power)) * power)
                  / z.modulus();
            });
    return Reading.near("conjugate-and-reciprocal", 0, error, 1000 * ROOT_ERROR);
  }

  /** Each limit is approached in proportion to β or to 1/β. */
  private static List<Reading> attractors() {
    FilterMatrix plant = FilterMatrix.of(1, 0.5);
    double[] shape = {1, -0.8};
    double small = 1e-8;
    return List.of(
        Reading.near(
            "plant-for-small-beta",
            0,
            distance(IdealFilter.of(plant, small, shape).poles(), new Root(-0.5, 0)),
            10 * small),
        Reading.near(
            "shape-for-large-beta",
            0,
            distance(IdealFilter.of(plant, 1 / small, shape).poles(), new Root(0.8, 0)),
            10 * small),
        Reading.near(
            "origin-without-shape",
            0,
            distance(IdealFilter.of(plant, 1 / small).poles(), new Root(0, 0)),
            small));
  }

  private static double distance(List<Root> roots, Root z) {
    return roots.stream()
        .mapToDouble(root -> Math.hypot(root.re() - z.re(), root.im() - z.im()))
        .min()
        .orElseThrow();
  }
}
