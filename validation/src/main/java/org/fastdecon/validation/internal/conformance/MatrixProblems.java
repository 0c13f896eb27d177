package org.fastdecon.validation.internal.conformance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.fastdecon.core.Backend;
import org.fastdecon.core.Matrix;
import org.fastdecon.core.Spectra;
import org.fastdecon.core.SpectrumMatrix;
import org.fastdecon.validation.internal.common.Errors;
import org.fastdecon.validation.internal.common.Expect;
import org.fastdecon.validation.internal.common.Mismatch;
import org.fastdecon.validation.internal.common.Noise;
import org.fastdecon.validation.internal.common.Problem;
import org.fastdecon.validation.internal.common.RelayingBackend;
import org.fastdecon.validation.internal.common.Signal;
import org.fastdecon.validation.internal.common.ValueRows;

/** Products and singular values whose right answers cost little at any size. */
public final class MatrixProblems {
  private MatrixProblems() {}

  /** Returns LR, or LᴴR, for a left factor of the given shape. */
  public static Problem product(
      Matrix shape,
      int columns,
      int bins,
      boolean adjoint,
      Signal signal,
      SplittableRandom random) {
    int inner = adjoint ? shape.outputs() : shape.inputs();
    SpectrumMatrix left = signal.spectra(shape.outputs(), shape.inputs(), bins, false, random);
    SpectrumMatrix right = signal.spectra(inner, columns, bins, true, random);
    ValueRows exact = ValueRows.matrices(productOnHost(left, right, adjoint));
    double rms = signal.systemRms() * signal.driveRms() * Math.sqrt(2.0 * inner);
    // The rounding of a running sum grows as the root of its length.
    return backend ->
        Errors.everyValue(
                "",
                new Mismatch(exact, ValueRows.matrices(product(backend, left, right, adjoint))),
                rms,
                Errors.LIMIT * backend.precision().unitRoundoff() * Math.sqrt(inner))
            .given("left", () -> ValueRows.matrices(left))
            .given("right", () -> ValueRows.matrices(right));
  }

  static SpectrumMatrix product(
      Backend backend, SpectrumMatrix left, SpectrumMatrix right, boolean adjoint) {
    try (Spectra l = backend.upload(left);
        Spectra r = backend.upload(right);
        Spectra p = adjoint ? backend.multiplyAdjoint(l, r) : backend.multiply(l, r)) {
      return backend.download(p);
    }
  }

  static SpectrumMatrix productOnHost(SpectrumMatrix left, SpectrumMatrix right, boolean adjoint) {
    return ComplexMatrix.spectraOf(
        left.bins(),
        bin -> {
          ComplexMatrix l = ComplexMatrix.binOf(left, bin);
          return (adjoint ? l.adjoint() : l).times(ComplexMatrix.binOf(right, bin));
        });
  }

  /** Returns matrices that are made from their singular values, by reflections from both sides. */
  public static Problem singularValues(
      Matrix shape, int bins, Signal signal, SplittableRandom random) {
    int order = Math.min(shape.outputs(), shape.inputs());
    double[][] sigma = new double[bins][order];
    long seed = random.nextLong();
    SpectrumMatrix matrices =
        ComplexMatrix.spectraOf(
            bins,
            bin -> {
              SplittableRandom own = new SplittableRandom(seed + bin);
              double level = signal == Signal.SILENT ? 0 : signal.gain(bin, bins);
              Arrays.setAll(sigma[bin], k -> level * (order - k - own.nextDouble(0.5)) / order);
              ComplexMatrix matrix = ComplexMatrix.diagonal(shape, sigma[bin]);
              for (int side = 0; side < 4; side++) {
                matrix = matrix.reflected(own).adjoint();
              }
              return matrix;
            });
    double[] largest = Arrays.stream(sigma).mapToDouble(bin -> bin[0]).toArray();
    double scale = signal.systemRms() / Noise.RMS;
    return backend -> {
      double tolerance =
          Errors.LIMIT
              * backend.precision().unitRoundoff()
              * Math.sqrt(Math.max(shape.outputs(), shape.inputs()));
      try (Spectra spectra = backend.upload(matrices)) {
        List<Mismatch> results = new ArrayList<>();
        results.add(
            new Mismatch(
                ValueRows.perBin(sigma), ValueRows.perBin(backend.singularValues(spectra))));
        // A program has only the one operation, and would do the same work again.
        if (!(backend instanceof RelayingBackend)) {
          results.add(inBins(largest, backend.largestSingularValues(spectra)));
          results.add(peak(backend, spectra, largest));
        }
        Mismatch worst = Collections.max(results, Comparator.comparingDouble(Mismatch::largest));
        return Errors.everyValue("", worst, scale, tolerance)
            .given("matrices", () -> ValueRows.matrices(matrices));
      }
    };
  }

  /** Bins that are neither named nor the peak may be too low, but never too high. */
  private static Mismatch peak(Backend backend, Spectra spectra, double[] largest) {
    IntPredicate named = bin -> bin % 7 == 3;
    double[] seen = backend.peakSingularValues(spectra, named);
    Expect.equal("bins", largest.length, seen.length);
    double[] due = new double[largest.length];
    Arrays.setAll(due, bin -> named.test(bin) ? largest[bin] : Math.min(largest[bin], seen[bin]));
    int highest = IntStream.range(0, seen.length).reduce(0, (a, b) -> seen[b] > seen[a] ? b : a);
    due[highest] = Arrays.stream(largest).max().orElseThrow();
    return inBins(due, seen);
  }

  private static Mismatch inBins(double[] exact, double[] actual) {
    return new Mismatch(ValueRows.vector(exact, "bin"), ValueRows.vector(actual, "bin"));
  }
}
