package org.fastdecon.validation.internal.conformance;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.fastdecon.core.Backend;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.Signals;
import org.fastdecon.core.Spectra;
import org.fastdecon.core.SpectrumMatrix;
import org.fastdecon.core.Splice;
import org.fastdecon.core.spi.Contract;
import org.fastdecon.validation.internal.common.BackendUnderTest;
import org.fastdecon.validation.internal.common.Case;
import org.fastdecon.validation.internal.common.Errors;
import org.fastdecon.validation.internal.common.Mismatch;
import org.fastdecon.validation.internal.common.Noise;
import org.fastdecon.validation.internal.common.Reading;
import org.fastdecon.validation.internal.common.ValueRows;

/** Conformance of the operations that spare a download: splices, sums and shifted inverses. */
public final class SignalCases {
  private static final String SOURCE =
      "Backend.splice, envelope, energy, power, signals: largest error, over the peak";

  private SignalCases() {}

  public static List<Case> cases(BackendUnderTest subject) {
    return List.of(
        signals(subject, "sizes", 1, 1, 3),
        signals(subject, "sizes", 3, 2, 37),
        signals(subject, "sizes", 17, 16, 257),
        signals(subject, "large", 2, 3, 70_001));
  }

  private static Case signals(
      BackendUnderTest subject, String group, int outputs, int inputs, int length) {
    String id = "conformance/signals/%s/%sx%s/%s-samples".formatted(group, outputs, inputs, length);
    return Case.ofAll(
            id,
            SOURCE,
            () -> {
              SplittableRandom random = subject.random(id);
              return judge(subject, Noise.filters(outputs, inputs, length, random), random);
            })
        .ofHost();
  }

  private static List<Reading> judge(
      BackendUnderTest subject, FilterMatrix values, SplittableRandom random) {
    Backend backend = subject.backend();
    int length = values.taps();
    int size = Contract.fftSizeFor(length);
    SpectrumMatrix spectra = TransformProblems.onHost(values, size);
    double[] envelope = new double[length];
    double[] energy = new double[length];
    double[] power = new double[spectra.bins()];
    for (int path = 0; path < values.paths(); path++) {
      double[] x = values.path(values.outputOf(path), values.inputOf(path));
      double[] parts = spectra.path(values.outputOf(path), values.inputOf(path));
      for (int n = 0; n < length; n++) {
        envelope[n] = Math.max(envelope[n], Math.abs(x[n]));
        energy[n] += x[n] * x[n];
      }
      for (int part = 0; part < parts.length; part++) {
        power[part / 2] += parts[part] * parts[part];
      }
    }
    double epsilon = subject.epsilon();
    double ofSum = Errors.LIMIT * epsilon * Math.sqrt(values.paths());
    double ofTransform = TransformProblems.tolerance(size, epsilon);
    Splice splice = splice(values, random);
    int shift = random.nextInt(1, size);
    try (Signals signals = backend.upload(values);
        Signals spliced = backend.splice(signals, splice);
        Spectra uploaded = backend.upload(spectra);
        Signals shifted = backend.signals(uploaded, shift, length)) {
      FilterMatrix delayed =
          FilterMatrix.generate(
              values.outputs(),
              values.inputs(),
              length,
              (output, input, path) -> {
                double[] padded = Arrays.copyOf(values.path(output, input), size);
                Arrays.setAll(path, n -> padded[Math.floorMod(n - shift, size)]);
              });
      return Stream.of(
              vector("envelope", "sample", envelope, backend.envelope(signals), epsilon),
              vector("energy", "sample", energy, backend.energy(signals), ofSum),
              vector("power", "bin", power, backend.power(signals, size), ofSum + 2 * ofTransform),
              paths("splice", backend, spliced(values, splice), spliced, Errors.LIMIT * epsilon),
              paths("shifted-inverse", backend, delayed, shifted, ofTransform))
          .map(reading -> reading.given("signals", () -> ValueRows.responses(values)))
          .toList();
    }
  }

  /** Returns paths of none to three pieces, which may overlap. */
  private static Splice splice(FilterMatrix from, SplittableRandom random) {
    int length = from.taps() + 5;
    Supplier<Splice.Piece> piece =
        () -> {
          int count = random.nextInt(1, from.taps() + 1);
          return new Splice.Piece(
              random.nextInt(from.paths()),
              random.nextInt(from.taps() - count + 1),
              count,
              random.nextInt(length - count + 1));
        };
    return new Splice(
        from.inputs() + 1,
        from.outputs(),
        length,
        (output, input) -> Stream.generate(piece).limit((output + input + 2) % 4).toList());
  }

  private static FilterMatrix spliced(FilterMatrix from, Splice splice) {
    return FilterMatrix.generate(
        splice.outputs(),
        splice.inputs(),
        splice.length(),
        (output, input, path) -> {
          for (Splice.Piece piece : splice.pieces(splice.channel(output, input))) {
            double[] x = from.path(from.outputOf(piece.channel()), from.inputOf(piece.channel()));
            for (int n = 0; n < piece.count(); n++) {
              path[piece.at() + n] += x[piece.start() + n];
            }
          }
        });
  }

  private static Reading vector(
      String name, String element, double[] exact, double[] actual, double tolerance) {
    ValueRows right = ValueRows.vector(exact, element);
    Mismatch mismatch = new Mismatch(right, ValueRows.vector(actual, element));
    return Errors.everyValue(name, mismatch, right.peak(), tolerance);
  }

  /** The signals that these come from have a peak of 1. */
  private static Reading paths(
      String name, Backend backend, FilterMatrix exact, Signals actual, double tolerance) {
    ValueRows seen = ValueRows.responses(backend.download(actual, 0, actual.length()));
    return Errors.everyValue(name, new Mismatch(ValueRows.responses(exact), seen), 1, tolerance);
  }
}
