package org.fastdecon.validation.internal.conformance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fastdecon.core.Backend;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.Signals;
import org.fastdecon.core.Spectra;
import org.fastdecon.core.SpectrumMatrix;
import org.fastdecon.validation.internal.common.BackendUnderTest;
import org.fastdecon.validation.internal.common.Case;
import org.fastdecon.validation.internal.common.Errors;
import org.fastdecon.validation.internal.common.Expect;
import org.fastdecon.validation.internal.common.Noise;
import org.fastdecon.validation.internal.common.Reading;

/** Conformance of upload and download, which may round once and do nothing else. */
public final class TransferCases {
  private static final String ID = "conformance/transfer/";
  private static final String SOURCE = "Backend.upload, download: values are rounded at most once";

  private TransferCases() {}

  public static List<Case> cases(BackendUnderTest subject) {
    return List.of(
        shifts(subject, 1, 1, 1),
        shifts(subject, 3, 2, 37),
        shifts(subject, 1, 17, 64),
        shifts(subject, 2, 2, 10_001),
        Case.of(ID + "spectra", SOURCE, () -> spectraNeverChange(subject)).small(true).ofHost());
  }

  private static Case shifts(BackendUnderTest subject, int outputs, int inputs, int length) {
    String id = ID + "signals/" + outputs + "x" + inputs + "/" + length + "-samples";
    return Case.of(
            id,
            SOURCE,
            () -> shifted(subject, Noise.filters(outputs, inputs, length, subject.random(id))))
        .small(length < 100);
  }

  private static Reading shifted(BackendUnderTest subject, FilterMatrix filters) {
    int length = filters.taps();
    double error = 0;
    try (Signals signals = subject.backend().upload(filters)) {
      Expect.paths(filters, signals);
      Expect.equal("samples", length, signals.length());
      for (int shift : new int[] {0, 1, -1, length / 2, length, 3 * length + 2, -length - 5}) {
        for (int taps : new int[] {length, (length + 2) / 3}) {
          FilterMatrix expected =
              FilterMatrix.generate(
                  filters.outputs(),
                  filters.inputs(),
                  taps,
                  (output, input, path) ->
                      Arrays.setAll(
                          path, n -> filters.tap(output, input, Math.floorMod(n - shift, length))));
          FilterMatrix actual = subject.backend().download(signals, shift, taps);
          error = Math.max(error, Errors.ofPeak(expected, actual));
        }
      }
    }
    return Reading.near("shift", 0, error, subject.epsilon());
  }

  /** Neither an operation nor a change to the host's copies may reach spectra on the device. */
  private static Reading spectraNeverChange(BackendUnderTest subject) {
    Backend backend = subject.backend();
    SpectrumMatrix values = Noise.spectra(3, 2, 33, subject.random(ID));
    List<ComplexMatrix> before = ComplexMatrix.binsOf(values);
    List<ComplexMatrix> after = new ArrayList<>();
    double[] beta = new double[values.bins()];
    Arrays.fill(beta, 0.1);
    try (Spectra spectra = backend.upload(values)) {
      Expect.paths(values, spectra);
      Expect.equal("bins", values.bins(), spectra.bins());
      values.set(0, 0, 0, 9, 9);
      backend.download(spectra).set(1, 0, 0, 9, 9);
      backend.inverse(spectra).close();
      backend.solve(spectra, beta).close();
      backend.solve(spectra, spectra, beta).close();
      backend.singularValues(spectra);
      Spectra product = backend.multiplyAdjoint(spectra, spectra);
      product.close();
      product.close();
      backend.finish();
      after.addAll(ComplexMatrix.binsOf(backend.download(spectra)));
    }
    double error =
        Errors.worst(
            before.size(),
            bin -> before.get(bin).minus(after.get(bin)).norm() / before.get(bin).norm());
    return Reading.near("unchanged", 0, error, subject.epsilon());
  }
}
