package org.fastdecon.core.iir;

import java.util.Arrays;
import java.util.Locale;
import org.fastdecon.core.Backend;
import org.fastdecon.core.BadInputException;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.Precision;
import org.fastdecon.core.design.internal.BoostCap;
import org.fastdecon.core.design.internal.FirOptions;
import org.fastdecon.core.design.internal.GainModel;
import org.fastdecon.core.design.internal.Length;
import org.fastdecon.core.iir.IirFilter.Form;
import org.fastdecon.core.internal.SingularPlant;
import org.fastdecon.core.spi.Contract;
import org.fastdecon.core.spi.Require;
import org.jspecify.annotations.Nullable;

/**
 * Inverts a mixed-phase plant with about as many coefficients as it has itself. An inversion never
 * changes; each setting returns a new one.
 */
public final class IirInversion {
  /** By default a stream's segments cost no digit of a double. */
  private static final double DEFAULT_FLOOR_DB = -300;

  /** A filter with more numerical error than this, or than its floor allows, is refused. */
  private static final double TRUSTED_DB = -80;

  private static final double FLOOR_MARGIN_DB = 30;

  /** Each lengthening aims this far below the floor, and must gain this much to be kept. */
  private static final double STEP_DB = 3;

  private final Form form;
  private final double beta;
  private final double floorDb;

  /** The rule that chooses β for each plant, if none is given. */
  private final @Nullable BoostCap cap;

  private IirInversion(Form form, double beta, double floorDb, @Nullable BoostCap cap) {
    this.cap = cap;
    this.form = form;
    this.beta = beta;
    this.floorDb = floorDb;
  }

  /** Starts an exact inversion in one of the two forms. */
  public static IirInversion inForm(Form form) {
    return new IirInversion(form, 0, DEFAULT_FLOOR_DB, null);
  }

  /** Regularises, which doubles the order and moves every pole off the unit circle. */
  public IirInversion beta(double beta) {
    Require.that(
        beta >= 0 && Double.isFinite(beta), "β must be finite and not negative, but is %s", beta);
    return new IirInversion(form, beta, floorDb, null);
  }

  /** Chooses the least β with which the peak gain is at most this far over the passband's. */
  public IirInversion maxBoostDb(double decibels) {
    return new IirInversion(form, 0, floorDb, new BoostCap(decibels));
  }

  /**
   * Sets the error that cutting the recursions off may leave, off-line and in a stream. The latency
   * grows with its depth.
   */
  public IirInversion floorDb(double decibels) {
    Require.that(
        decibels <= -40 && decibels >= DEFAULT_FLOOR_DB,
        "the floor must lie between %.0f and -40 dB, not %s",
        DEFAULT_FLOOR_DB,
        decibels);
    return new IirInversion(form, beta, decibels, cap);
  }

  /**
   * Designs the filter and measures it.
   *
   * @param backend in double precision, for its transforms and solves
   * @throws BadInputException if the factorisation cannot be trusted
   */
  public IirDesign design(FilterMatrix plant, Backend backend) {
    Require.that(backend.precision() == Precision.DOUBLE, "an IIR design needs double precision");
    Contract.order(plant);
    Require.finite("plant", plant);
    if (cap != null) {
      GainModel gains = new GainModel(FirOptions.of(Length.CHOSEN), plant, backend);
      return beta(cap.choose(gains, FirOptions.FLAT).beta()).design(plant, backend);
    }
    RationalInverse fraction = RationalInverse.of(plant, beta, backend);
    SpectralFactors factors =
        SpectralFactors.of(fraction.denominator(), backend)
            .orElseThrow(
                () -> refusal("a pole of the inverse lies on or too near the unit circle", plant));
    double[] a = factors.denominators().causal();
    double[] b = factors.denominators().anticausal();
    SpectralFactors.Pair numerators =
        form == Form.PARALLEL
            ? factors.numerators()
            : new SpectralFactors.Pair(new double[] {1}, new double[] {1});
    Section causal = section(numerators.causal(), a, plant);
    Section anticausal = section(numerators.anticausal(), b, plant);
    IirFilter filter =
        IirFilter.of(
            fraction.numerator().withSampleRate(plant.sampleRate()),
            form,
            causal,
            anticausal,
            fraction.lead() + b.length - 1,
            samplesToFloor(anticausal, plant),
            samplesToFloor(causal, plant));
    IirDesign design = new IirDesign(filter, plant, beta, false);
    if (floorDb > DEFAULT_FLOOR_DB) {
      design = lengthened(design, plant, false);
      IirDesign streamed =
          lengthened(new IirDesign(design.filter(), plant, beta, true), plant, true);
      IirDesign offLine = new IirDesign(streamed.filter(), plant, beta, false);
      design = streamed.numericalErrorDb() > offLine.numericalErrorDb() ? streamed : offLine;
    }
    if (!(design.numericalErrorDb() <= Math.max(TRUSTED_DB, floorDb + FLOOR_MARGIN_DB))) {
      throw refusal(
          String.format(
              Locale.ROOT, "rounding leaves an error of %.0f dB", design.numericalErrorDb()),
          plant);
    }
    return design;
  }

  private int samplesToFloor(Section section, FilterMatrix plant) {
    double samples = section.samplesToReach(floorDb);
    if (!(samples > 0 && samples <= IirFilter.MOST_SAMPLES)) {
      throw refusal(
          "a pole of the inverse rings for more than " + IirFilter.MOST_SAMPLES + " samples",
          plant);
    }
    return (int) samples;
  }

  /**
   * The slowest pole tells how fast a section dies away, but not from how high, and the other
   * section can amplify what is cut off. So the lengths grow by the error that is measured:
   * off-line the decay of the causal section, and in a stream the segment of the anticausal one.
   * Where that no longer helps, the error is rounding.
   */
  private IirDesign lengthened(IirDesign start, FilterMatrix plant, boolean streamed) {
    IirDesign best = start;
    Section cut = streamed ? start.filter().anticausal() : start.filter().causal();
    while (best.numericalErrorDb() > floorDb) {
      IirFilter old = best.filter();
      double more =
          cut.samplesToReach(floorDb - best.numericalErrorDb() - STEP_DB) - cut.samplesToReach(0);
      int samples =
          (int) Math.min(IirFilter.MOST_SAMPLES, (streamed ? old.segment() : old.decay()) + more);
      IirDesign next =
          new IirDesign(
              IirFilter.of(
                  old.numerator(),
                  form,
                  old.causal(),
                  old.anticausal(),
                  old.lead(),
                  streamed ? samples : old.segment(),
                  streamed ? old.decay() : samples),
              plant,
              beta,
              streamed);
      if (!(next.numericalErrorDb() <= Math.max(floorDb, best.numericalErrorDb() - STEP_DB))) {
        break;
      }
      best = next;
    }
    return best;
  }

  private Section section(double[] numerator, double[] denominator, FilterMatrix plant) {
    double[] monic = Arrays.stream(denominator).map(value -> value / denominator[0]).toArray();
    if (monic[0] != 1 || !Section.hasPolesWithin(monic, 1)) {
      throw refusal("rounding makes a factor unstable", plant);
    }
    return Section.of(
        Arrays.stream(numerator).map(value -> value / denominator[0]).toArray(), monic);
  }

  private BadInputException refusal(String cause, FilterMatrix plant) {
    String remedy =
        beta == 0
            ? "regularise, as with `beta(" + SingularPlant.suggestedBeta(plant) + ")`"
            : "raise β";
    return new BadInputException(
        "the factorisation cannot be trusted: "
            + cause
            + "; "
            + remedy
            + ", or use the FIR method (`FastDeconvolution.withTaps()`)");
  }
}
