package org.fastdecon.validation.internal.papers;

import java.util.List;
import java.util.stream.IntStream;
import org.fastdecon.core.Backend;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.Spectra;
import org.fastdecon.core.SpectrumMatrix;
import org.fastdecon.core.design.FastDeconvolution;
import org.fastdecon.validation.internal.common.BackendUnderTest;
import org.fastdecon.validation.internal.common.Case;
import org.fastdecon.validation.internal.common.Errors;
import org.fastdecon.validation.internal.common.Reading;

/** Papadopoulos and Nelson, Eq. 13. */
public final class MinimumPhaseCases {
  private static final String ID = "papers/minimum-phase/";
  private static final String SOURCE =
      "Papadopoulos and Nelson, Eq. 13: adj C/minphase(det C) has the exact inverse's magnitudes";
  private static final int TAPS = 256;

  private MinimumPhaseCases() {}

  public static List<Case> cases(BackendUnderTest subject) {
    return List.of(
        Case.of(ID + "one-zero", SOURCE, () -> oneZero(subject.backend())),
        Case.of(ID + "two-by-two", SOURCE, () -> magnitudes(subject.backend())));
  }

  private static FilterMatrix invert(FilterMatrix plant, Backend backend) {
    return FastDeconvolution.withTaps(TAPS)
        .beta(0)
        .delay(0)
        .minimumPhase()
        .design(plant, backend)
        .filters();
  }

  /** 1 − 2z⁻¹ has the magnitude of 2 − z⁻¹, whose inverse is causal. */
  private static Reading oneZero(Backend backend) {
    FilterMatrix exact =
        FilterMatrix.of(IntStream.range(0, TAPS).mapToDouble(n -> Math.pow(0.5, n + 1)).toArray());
    return Reading.near(
        "taps",
        0,
        Errors.ofPeak(exact, invert(FilterMatrix.of(1, -2), backend)),
        Errors.ofDesign(backend.precision(), 3, 1));
  }

  /** C = [[1, 2z⁻¹], [z⁻¹, 1]] has the determinant 1 − 2z⁻², whose roots lie outside the circle. */
  private static Reading magnitudes(Backend backend) {
    FilterMatrix plant =
        FilterMatrix.ofChannels(
            2,
            List.of(new double[] {1}, new double[] {0, 1}, new double[] {0, 2}, new double[] {1}));
    try (Spectra spectra = backend.spectra(invert(plant, backend), TAPS)) {
      SpectrumMatrix h = backend.download(spectra);
      double error =
          Errors.worst(
              4 * h.bins(),
              index -> {
                int bin = index / 4;
                double determinant = Math.sqrt(5 - 4 * Math.cos(4 * Math.PI * bin / TAPS));
                return h.magnitude(bin, index % 2, index / 2 % 2)
                    - (index % 4 == 2 ? 2 : 1) / determinant;
              });
      return Reading.near("magnitudes", 0, error / 2, Errors.ofDesign(backend.precision(), 7, 2));
    }
  }
}
