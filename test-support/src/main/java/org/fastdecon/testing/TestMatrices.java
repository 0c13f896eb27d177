package org.fastdecon.testing;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.fastdecon.core.FilterMatrix;

/** Test signals, and plain arithmetic on them that shares nothing with the product. */
public final class TestMatrices {
  private TestMatrices() {}

  /** Returns seeded noise within ±1, in values that floats hold exactly. */
  public static FilterMatrix noise(int outputs, int inputs, int taps, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return FilterMatrix.generate(
        outputs,
        inputs,
        taps,
        (output, input, path) -> Arrays.setAll(path, tap -> (float) random.nextDouble(-1, 1)));
  }

  /** Returns a matrix times a number. */
  public static FilterMatrix scaled(FilterMatrix matrix, double factor) {
    return FilterMatrix.generate(
            matrix.outputs(),
            matrix.inputs(),
            matrix.taps(),
            (output, input, path) ->
                Arrays.setAll(path, tap -> factor * matrix.tap(output, input, tap)))
        .withSampleRate(matrix.sampleRate());
  }

  /** Returns a matrix that comes later by some samples. */
  public static FilterMatrix delayed(FilterMatrix matrix, int samples) {
    return FilterMatrix.generate(
            matrix.outputs(),
            matrix.inputs(),
            samples + matrix.taps(),
            (output, input, path) -> matrix.view(output, input).get(path, samples, matrix.taps()))
        .withSampleRate(matrix.sampleRate());
  }

  /** Returns the product of two matrices of filters, by the direct sum. */
  public static FilterMatrix convolved(FilterMatrix left, FilterMatrix right) {
    return FilterMatrix.generate(
            left.outputs(),
            right.inputs(),
            left.taps() + right.taps() - 1,
            (output, input, sum) -> {
              for (int inner = 0; inner < left.inputs(); inner++) {
                double[] a = left.path(output, inner);
                double[] b = right.path(inner, input);
                for (int i = 0; i < a.length; i++) {
                  for (int j = 0; j < b.length; j++) {
                    sum[i + j] += a[i] * b[j];
                  }
                }
              }
            })
        .withSampleRate(left.sampleRate());
  }

  /**
   * Returns the largest difference as a share of the expected peak. The shorter is padded with
   * zeros.
   */
  public static double error(FilterMatrix expected, FilterMatrix actual) {
    if (expected.outputs() != actual.outputs() || expected.inputs() != actual.inputs()) {
      throw new AssertionError("expected " + expected + " but got " + actual);
    }
    int taps = Math.max(expected.taps(), actual.taps());
    double peak = 0;
    double error = 0;
    for (int path = 0; path < expected.paths(); path++) {
      double[] right =
          Arrays.copyOf(expected.path(path % expected.outputs(), path / expected.outputs()), taps);
      double[] seen =
          Arrays.copyOf(actual.path(path % expected.outputs(), path / expected.outputs()), taps);
      for (int tap = 0; tap < taps; tap++) {
        peak = Math.max(peak, Math.abs(right[tap]));
        error = Math.max(error, Math.abs(seen[tap] - right[tap]));
      }
    }
    return error / peak;
  }

  /** Returns a path's level in dB at a frequency, by the DFT's definition. */
  public static double levelDb(FilterMatrix matrix, int output, int input, double hertz) {
    double re = 0;
    double im = 0;
    for (int tap = 0; tap < matrix.taps(); tap++) {
      double angle = 2 * Math.PI * hertz * tap / matrix.sampleRate();
      re += matrix.tap(output, input, tap) * Math.cos(angle);
      im += matrix.tap(output, input, tap) * Math.sin(angle);
    }
    return 20 * Math.log10(Math.hypot(re, im));
  }
}
