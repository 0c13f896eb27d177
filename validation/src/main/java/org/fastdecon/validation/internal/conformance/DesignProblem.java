package org.fastdecon.validation.internal.conformance;

import java.util.SplittableRandom;
import org.fastdecon.core.Backend;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.Spectra;
import org.fastdecon.core.SpectrumMatrix;
import org.fastdecon.validation.internal.common.Errors;
import org.fastdecon.validation.internal.common.Mismatch;
import org.fastdecon.validation.internal.common.Problem;
import org.fastdecon.validation.internal.common.Reading;
import org.fastdecon.validation.internal.common.Signal;
import org.fastdecon.validation.internal.common.ValueRows;
import org.jspecify.annotations.Nullable;

/** A transform, a solve and an inverse transform, with the data on the device between them. */
final class DesignProblem implements Problem {
  private final int size;
  private final FilterMatrix plant;
  private final @Nullable FilterMatrix target;
  private final RegularisedSystem system;
  private final ValueRows exact;
  private final double scale;

  DesignProblem(Shape shape, Signal signal, SplittableRandom random) {
    size = shape.size();
    int taps = shape.taps();
    plant = signal.filters(shape.outputs(), shape.inputs(), taps, false, random);
    // The target is shorter than the plant, so that neither length can stand in for the other.
    int targetTaps = (2 * taps + 2) / 3;
    target =
        shape.columns() == 0
            ? null
            : signal.filters(shape.outputs(), shape.columns(), targetTaps, true, random);
    system =
        new RegularisedSystem(
            shape, size / 2 + 1, signal.systemRms() * Math.sqrt(taps / 2.0), random);
    SpectrumMatrix spectra =
        system.onHost(
            TransformProblems.onHost(plant, size),
            target == null ? null : TransformProblems.onHost(target, size));
    exact = ValueRows.responses(TransformProblems.onHost(spectra));
    double rms = system.rmsOfFilters(shape.columns(), signal.driveRms() * Math.sqrt(targetTaps));
    scale = Errors.scale(rms / Math.sqrt(size), exact);
  }

  @Override
  public Reading judge(Backend backend) {
    FilterMatrix filters;
    try (Spectra c = backend.spectra(plant, size);
        Spectra a = target == null ? null : backend.spectra(target, size);
        Spectra h =
            a == null ? backend.solve(c, system.beta()) : backend.solve(c, a, system.beta())) {
      filters = backend.filters(h, 0, size);
    }
    double tolerance =
        system.tolerance(backend.precision())
            + 3 * TransformProblems.tolerance(size, backend.precision().unitRoundoff());
    Mismatch mismatch = new Mismatch(exact, ValueRows.responses(filters));
    return system
        .withBeta(Errors.everyValue("", mismatch, scale, tolerance))
        .given("plant", () -> ValueRows.responses(plant))
        .given("target", () -> target == null ? null : ValueRows.responses(target));
  }
}
