package org.fastdecon.core.design.internal;

import java.util.Arrays;
import org.fastdecon.core.Backend;
import org.fastdecon.core.Spectra;
import org.fastdecon.core.SpectrumMatrix;
import org.fastdecon.core.internal.Determinant;
import org.fastdecon.core.spectral.internal.HostSpectra;
import org.fastdecon.core.spi.Require;
import org.hipparchus.complex.Complex;

/**
 * An all-pass filter that takes an inverse's delay away. All paths get the same one, so magnitudes
 * and cancellation stay.
 */
public enum AllPass {
  NONE,

  /**
   * Gives the inverse's determinant minimum phase. At β = 0 that is Papadopoulos and Nelson's Eq.
   * 13, H = adj C / minphase(det C). It is causal then, and for one channel at any β.
   */
  OF_DETERMINANT,

  /**
   * Reflects the poles outside the unit circle. With det Q(z) = D(z)D(1/z) for Q = CᴴC + βI, it
   * gives H = adj Q·Cᴴ/D², which for S loudspeakers starts no earlier than S times the plant's
   * length.
   */
  OF_POLES;

  /** A zero has no logarithm; it is raised to e⁻³⁰ of the peak. */
  private static final double LOG_RANGE = 30;

  /** Returns this all-pass's phase in each bin, with the minimum phase of a target magnitude. */
  double[] phases(Spectra plant, double[] beta, double[] magnitude, Backend backend) {
    double[] logs = Arrays.stream(magnitude).map(value -> Math.log(Math.abs(value))).toArray();
    return switch (this) {
      case NONE -> new double[beta.length];
      case OF_DETERMINANT -> {
        try (Spectra inverse = backend.solve(plant, beta)) {
          yield ofDeterminant(backend.download(inverse), logs, backend);
        }
      }
      case OF_POLES -> {
        double[][] sigma = backend.singularValues(plant);
        for (int bin = 0; bin < logs.length; bin++) {
          for (double value : sigma[bin]) {
            logs[bin] -= Math.log(Math.max(Double.MIN_NORMAL, value * value + beta[bin]));
          }
        }
        yield minimumPhase(logs, 2 * plant.inputs(), backend);
      }
    };
  }

  private static double[] ofDeterminant(SpectrumMatrix inverse, double[] logs, Backend backend) {
    int order = inverse.outputs();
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
      logs[bin] += Math.log(determinant.norm()) + order * Math.log(size);
      phases[bin] = determinant.getArgument();
    }
    double[] minimum = minimumPhase(logs, order, backend);
    Arrays.setAll(minimum, bin -> minimum[bin] - phases[bin]);
    return minimum;
  }

  /**
   * Returns the minimum phase of a magnitude that may have zeros.
   *
   * @param factors how many magnitudes have been summed in each logarithm
   */
  private static double[] minimumPhase(double[] logMagnitudes, int factors, Backend backend) {
    int half = logMagnitudes.length - 1;
    double floor = Arrays.stream(logMagnitudes).max().orElseThrow() - factors * LOG_RANGE;
    Require.that(
        Double.isFinite(floor),
        "the plant is singular at every frequency, so it has no minimum-phase inverse");
    double[] logs = new double[half + 1];
    for (int bin = 0; bin <= half; bin++) {
      // A sum over bins gives the integral of log|ω| if the bin at the zero counts as 1/2π of the
      // next.
      double neighbour =
          Math.min(
              logMagnitudes[Math.abs(bin - 1)], logMagnitudes[half - Math.abs(half - bin - 1)]);
      double least = Math.max(floor, neighbour - Math.log(2 * Math.PI));
      logs[bin] = Math.max(logMagnitudes[bin], least);
    }
    return new HostSpectra(backend, 2 * half).minimumPhaseAngles(logs);
  }
}
