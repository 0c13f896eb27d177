package org.fastdecon.validation.internal.conformance;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.fastdecon.core.Backend;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.Matrix;
import org.fastdecon.core.Spectra;
import org.fastdecon.core.SpectrumMatrix;
import org.fastdecon.core.internal.HostFft;
import org.fastdecon.validation.internal.common.Errors;
import org.fastdecon.validation.internal.common.Expect;
import org.fastdecon.validation.internal.common.Mismatch;
import org.fastdecon.validation.internal.common.Problem;
import org.fastdecon.validation.internal.common.Reading;
import org.fastdecon.validation.internal.common.Signal;
import org.fastdecon.validation.internal.common.ValueRows;

/** Transforms, held against the host's in every bin and sample. */
public final class TransformProblems {
  /** What is planted in the two imaginary parts that the inverse must ignore. */
  private static final double IGNORED = 1000;

  private TransformProblems() {}

  /**
   * Returns the tolerance of one transform. The 2-norm error of a radix-2 FFT is below 7ε a stage,
   * and one stage more serves for real data.
   */
  public static double tolerance(int size, double epsilon) {
    return 7 * epsilon * (1 + Math.log(size) / Math.log(2));
  }

  public static Problem forward(
      Matrix paths, int taps, int size, Signal signal, SplittableRandom random) {
    FilterMatrix signals = signal.filters(paths.outputs(), paths.inputs(), taps, true, random);
    SpectrumMatrix exact = onHost(signals, size);
    double scale = Errors.scale(signal.driveRms() * Math.sqrt(taps), ValueRows.spectra(exact));
    return backend -> judgeForward(backend, signals, exact, spectra(backend, signals, size), scale);
  }

  public static Problem inverse(Matrix paths, int size, Signal signal, SplittableRandom random) {
    SpectrumMatrix spectra =
        signal.spectra(paths.outputs(), paths.inputs(), size / 2 + 1, true, random);
    ValueRows exact = ValueRows.signals(onHost(spectra));
    double scale = Errors.scale(signal.driveRms() * Math.sqrt(2.0 / size), exact);
    return backend -> judgeInverse(backend, spectra, exact, signals(backend, spectra), scale);
  }

  static Reading judgeForward(
      Backend backend,
      FilterMatrix signals,
      SpectrumMatrix exact,
      SpectrumMatrix actual,
      double scale) {
    return Errors.everyValue(
            "forward",
            new Mismatch(ValueRows.spectra(exact), ValueRows.spectra(actual)),
            scale,
            tolerance(2 * (exact.bins() - 1), backend.precision().unitRoundoff()))
        .given("signals", () -> ValueRows.signals(signals));
  }

  static Reading judgeInverse(
      Backend backend, SpectrumMatrix spectra, ValueRows exact, ValueRows actual, double scale) {
    return Errors.everyValue(
            "inverse",
            new Mismatch(exact, actual),
            scale,
            tolerance(2 * (spectra.bins() - 1), backend.precision().unitRoundoff()))
        .given("spectra", () -> ValueRows.spectra(spectra));
  }

  static SpectrumMatrix spectra(Backend backend, FilterMatrix signals, int size) {
    try (Spectra transformed = backend.spectra(signals, size)) {
      return Expect.shape(signals, size / 2 + 1, backend.download(transformed));
    }
  }

  static ValueRows signals(Backend backend, SpectrumMatrix spectra) {
    int size = 2 * (spectra.bins() - 1);
    try (Spectra uploaded = backend.upload(spectra)) {
      return ValueRows.signals(Expect.shape(spectra, size, backend.filters(uploaded, 0, size)));
    }
  }

  /** Puts large numbers into the parts that the inverse must ignore. */
  static void spoilIgnoredParts(SpectrumMatrix spectra) {
    for (int path = 0; path < spectra.paths(); path++) {
      double[] parts = spectra.path(spectra.outputOf(path), spectra.inputOf(path));
      parts[1] = IGNORED;
      parts[parts.length - 1] = -2 * IGNORED;
    }
  }

  /** Returns the right spectra. */
  public static SpectrumMatrix onHost(FilterMatrix signals, int size) {
    HostFft fft = new HostFft(size);
    SpectrumMatrix spectra = new SpectrumMatrix(signals.outputs(), signals.inputs(), size / 2 + 1);
    IntStream.range(0, signals.paths())
        .parallel()
        .forEach(
            path -> {
              int output = signals.outputOf(path);
              int input = signals.inputOf(path);
              double[] bins = fft.forward(signals.path(output, input));
              System.arraycopy(bins, 0, spectra.path(output, input), 0, bins.length);
            });
    return spectra;
  }

  /** Returns the right signals. */
  public static FilterMatrix onHost(SpectrumMatrix spectra) {
    HostFft fft = new HostFft(2 * (spectra.bins() - 1));
    return FilterMatrix.wrap(
        spectra.inputs(),
        IntStream.range(0, spectra.paths())
            .parallel()
            .mapToObj(at -> fft.inverse(spectra.path(spectra.outputOf(at), spectra.inputOf(at))))
            .toArray(double[][]::new));
  }
}
