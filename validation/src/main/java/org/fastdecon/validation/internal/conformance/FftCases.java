package org.fastdecon.validation.internal.conformance;

import java.util.ArrayList;
import java.util.List;
import org.fastdecon.core.Backend;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.SpectrumMatrix;
import org.fastdecon.core.spi.Contract;
import org.fastdecon.validation.internal.common.BackendUnderTest;
import org.fastdecon.validation.internal.common.Case;
import org.fastdecon.validation.internal.common.Errors;
import org.fastdecon.validation.internal.common.Mismatch;
import org.fastdecon.validation.internal.common.Noise;
import org.fastdecon.validation.internal.common.Reading;
import org.fastdecon.validation.internal.common.ValueRows;

/** Conformance of the transforms at every size. Each direction is judged without the other. */
public final class FftCases {
  private static final String SOURCE =
      "Backend.forward, inverse: largest error against the host's transform, over the rms";

  private record Transforms(int size, int outputs, int inputs, int length) {
    String id() {
      return "conformance/fft/" + size + "/" + outputs + "x" + inputs + "/" + length + "-samples";
    }
  }

  private static final List<Transforms> PADDED_OR_ODD =
      List.of(
          new Transforms(2, 1, 1, 1),
          new Transforms(64, 1, 1, 1),
          new Transforms(64, 1, 2, 33),
          new Transforms(64, 3, 1, 63),
          new Transforms(64, 4, 4, 20),
          new Transforms(4096, 3, 11, 1001),
          new Transforms(16_384, 17, 1, 16_383),
          new Transforms(131_072, 1, 2, 70_001));

  private FftCases() {}

  public static List<Case> cases(BackendUnderTest subject) {
    List<Transforms> all = new ArrayList<>();
    for (int size = 2; size <= Contract.MAX_FFT_SIZE; size *= 2) {
      int paths = size <= 32 ? 65 : size <= 256 ? 17 : size <= 131_072 ? 3 : 1;
      all.add(new Transforms(size, paths, 1, size));
    }
    all.addAll(PADDED_OR_ODD);
    return all.stream()
        .map(
            each ->
                Case.ofAll(each.id(), SOURCE, () -> judge(subject, each))
                    .small(each.size() * each.outputs() * each.inputs() <= 5000))
        .toList();
  }

  private static List<Reading> judge(BackendUnderTest subject, Transforms transforms) {
    Backend backend = subject.backend();
    int size = transforms.size();
    FilterMatrix signals =
        Noise.filters(
            transforms.outputs(),
            transforms.inputs(),
            transforms.length(),
            subject.random(transforms.id()));
    SpectrumMatrix exact = TransformProblems.onHost(signals, size);
    // The inverse gets the backend's own spectra if they are right, which makes it a round trip.
    SpectrumMatrix[] spectra = {exact};
    Reading forward =
        Case.attempt(
            "forward",
            () -> {
              SpectrumMatrix own = TransformProblems.spectra(backend, signals, size);
              double rms = Noise.RMS * Math.sqrt(signals.taps());
              Reading reading = TransformProblems.judgeForward(backend, signals, exact, own, rms);
              spectra[0] = reading.isWrong() ? exact.copy() : own;
              return reading;
            });
    TransformProblems.spoilIgnoredParts(spectra[0]);
    ValueRows restored;
    try {
      restored = TransformProblems.signals(backend, spectra[0]);
    } catch (UnsupportedOperationException lack) {
      return List.of(forward, Case.lacking("inverse", lack), Case.lacking("round-trip", lack));
    }
    ValueRows due = ValueRows.signals(TransformProblems.onHost(spectra[0]));
    Reading inverse = TransformProblems.judgeInverse(backend, spectra[0], due, restored, Noise.RMS);
    if (forward.isWrong() || forward.kind() == Reading.Kind.SKIPPED) {
      return List.of(forward, inverse, forward.named("round-trip"));
    }
    FilterMatrix padded =
        FilterMatrix.generate(
            signals.outputs(),
            signals.inputs(),
            size,
            (output, input, path) -> signals.view(output, input).get(path, 0, signals.taps()));
    Mismatch roundTrip = new Mismatch(ValueRows.signals(padded), restored);
    double tolerance = 2 * TransformProblems.tolerance(size, subject.epsilon());
    return List.of(
        forward,
        inverse,
        Errors.everyValue("round-trip", roundTrip, Noise.RMS, tolerance)
            .given("signals", () -> ValueRows.signals(signals)));
  }
}
