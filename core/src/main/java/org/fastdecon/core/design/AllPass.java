package org.fastdecon.core.design;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fastdecon.core.Backend;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.Spectra;
import org.fastdecon.core.SpectrumMatrix;
import org.fastdecon.core.internal.Determinant;
import org.fastdecon.core.internal.Require;
import org.hipparchus.complex.Complex;

/**
 * Papadopoulos and Nelson, Eq. 13: H = adj C / minphase(det C). That is the inverse times the
 * all-pass filter which gives its determinant minimum phase, and in this form it holds for any β.
 */
final class MinimumPhase {
  /** A zero has no logarithm; it is raised to e⁻³⁰ of the peak. */
  private static final double LOG_RANGE = 30;

  private MinimumPhase() {}

  /**
   * Returns the phase of that all-pass in each bin, with the minimum phase of a target magnitude.
   */
  static double[] turn(SpectrumMatrix inverse, double[] magnitude, Backend backend) {
    int order = inverse.outputs();
    double[] logs = new double[inverse.bins()];
    double[] phases = new double[inverse.bins()];
    for (int bin = 0; bin < logs.length; bin++) {
      double[][] rows = Determinant.rows(inverse, bin);
      // Scaled to 1, as the determinant of a large matrix soon leaves the range of a double.
      double size =
          Arrays.stream(rows)
              .flatMapToDouble(Arrays::stream)
              .map(Math::abs)
              .reduce(Double.MIN_NORMAL, Math::max);
      Arrays.stream(rows).forEach(row -> Arrays.setAll(row, part -> row[part] / size));
      Complex determinant = Determinant.of(rows);
      logs[bin] =
          Math.log(determinant.norm())
              + order * Math.log(size)
              + Math.log(Math.abs(magnitude[bin]));
      phases[bin] = determinant.getArgument();
    }
    double floor = Arrays.stream(logs).max().orElseThrow() - order * LOG_RANGE;
    Require.that(
        Double.isFinite(floor),
        "the plant is singular at every frequency, so it has no minimum-phase inverse");
    double[] minimum =
        phaseOf(Arrays.stream(logs).map(value -> Math.max(value, floor)).toArray(), backend);
    Arrays.setAll(minimum, bin -> minimum[bin] - phases[bin]);
    return minimum;
  }

  /** A minimum-phase filter's cepstrum is that of its magnitude, folded onto positive time. */
  private static double[] phaseOf(double[] logMagnitudes, Backend backend) {
    int half = logMagnitudes.length - 1;
    SpectrumMatrix logs = new SpectrumMatrix(1, 1, half + 1);
    for (int bin = 0; bin <= half; bin++) {
      logs.set(bin, 0, 0, logMagnitudes[bin], 0);
    }
    double[] cepstrum;
    try (Spectra spectra = backend.upload(logs)) {
      cepstrum = backend.filters(spectra, 0, half).path(0, 0);
    }
    try (Spectra folded = backend.spectra(FilterMatrix.of(cepstrum), 2 * half)) {
      SpectrumMatrix values = backend.download(folded);
      return IntStream.rangeClosed(0, half).mapToDouble(bin -> 2 * values.im(bin, 0, 0)).toArray();
    }
  }
}
