package org.fastdecon.validation.internal.conformance;

import java.util.SplittableRandom;
import org.fastdecon.core.Matrix;
import org.fastdecon.core.Precision;
import org.fastdecon.core.SpectrumMatrix;
import org.fastdecon.validation.internal.common.Errors;
import org.fastdecon.validation.internal.common.Mismatch;
import org.fastdecon.validation.internal.common.Problem;
import org.fastdecon.validation.internal.common.Reading;
import org.fastdecon.validation.internal.common.Signal;
import org.fastdecon.validation.internal.common.ValueRows;
import org.jspecify.annotations.Nullable;

/**
 * A plant of noise with so large a β that the normal equations give the right answer, at a fraction
 * of the cost of a {@link KnownPlant}.
 *
 * <p>An R × S matrix of noise with the variance v has σ₁ ≈ √v(√R + √S). Each bin gets a β of its
 * own, from σ₁²/4 to σ₁², so that κ² stays below about 5.
 */
public final class RegularisedSystem {
  private static final double CONDITION_SQUARED = 5;

  private final Matrix plant;
  private final double norm;
  private final double[] beta;

  /** Takes the rms of the plant's real parts. */
  public RegularisedSystem(Matrix plant, int bins, double rms, SplittableRandom random) {
    this.plant = plant;
    this.norm = Math.sqrt(2) * rms * (Math.sqrt(plant.outputs()) + Math.sqrt(plant.inputs()));
    this.beta = random.doubles(bins, 0.25, 1).map(share -> share * norm * norm).toArray();
  }

  /** Returns a solve for so many targets, or for the identity if that is 0. */
  public static Problem solve(
      Matrix shape, int targets, int bins, Signal signal, SplittableRandom random) {
    SpectrumMatrix plant = signal.spectra(shape.outputs(), shape.inputs(), bins, false, random);
    SpectrumMatrix target =
        targets == 0 ? null : signal.spectra(shape.outputs(), targets, bins, true, random);
    RegularisedSystem system = new RegularisedSystem(shape, bins, signal.systemRms(), random);
    ValueRows exact = ValueRows.matrices(system.onHost(plant, target));
    double scale = system.rmsOfFilters(targets, signal.driveRms());
    return backend -> {
      ValueRows actual = ValueRows.matrices(SolveCases.solve(backend, plant, target, system.beta));
      return system
          .withBeta(
              Errors.everyValue(
                  "", new Mismatch(exact, actual), scale, system.tolerance(backend.precision())))
          .given("plant", () -> ValueRows.matrices(plant))
          .given("target", () -> target == null ? null : ValueRows.matrices(target));
    };
  }

  public double[] beta() {
    return beta.clone();
  }

  /** Adds β to the inputs of a reading. */
  public Reading withBeta(Reading reading) {
    return reading.given("beta", () -> ValueRows.vector(beta, "bin"));
  }

  /** Returns the right filters; a target of null is the identity. */
  public SpectrumMatrix onHost(SpectrumMatrix c, @Nullable SpectrumMatrix a) {
    return ComplexMatrix.spectraOf(
        beta.length,
        bin ->
            ComplexMatrix.binOf(c, bin)
                .regularisedSolution(
                    a == null ? ComplexMatrix.identity(c.outputs()) : ComplexMatrix.binOf(a, bin),
                    beta[bin]));
  }

  /** Returns about the rms of the filters' spectra. A few values could be small by chance. */
  public double rmsOfFilters(int targets, double rmsOfTarget) {
    return (targets == 0 ? 1 / Math.sqrt(plant.outputs()) : rmsOfTarget) / norm;
  }

  /** Returns 30εκ², times the root of the longest sum. */
  public double tolerance(Precision precision) {
    return Errors.LIMIT
        * precision.unitRoundoff()
        * CONDITION_SQUARED
        * Math.sqrt(Math.max(plant.outputs(), plant.inputs()));
  }
}
