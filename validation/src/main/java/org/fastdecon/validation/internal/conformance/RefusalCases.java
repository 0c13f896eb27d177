package org.fastdecon.validation.internal.conformance;

import java.util.List;
import org.fastdecon.core.Backend;
import org.fastdecon.core.BadInputException;
import org.fastdecon.core.Convolver;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.Signals;
import org.fastdecon.core.SingularBinException;
import org.fastdecon.core.Spectra;
import org.fastdecon.validation.internal.common.BackendUnderTest;
import org.fastdecon.validation.internal.common.Case;
import org.fastdecon.validation.internal.common.Noise;
import org.fastdecon.validation.internal.common.Reading;

/** Conformance on arguments that do not fit: each must be refused, not computed with. */
public final class RefusalCases {
  private static final String SOURCE = "Backend: a misfit raises BadInputException (1: it did)";

  private RefusalCases() {}

  public static List<Case> cases(BackendUnderTest subject) {
    Backend backend = subject.backend();
    return List.of(
        Case.ofAll("conformance/refusal/signals", SOURCE, () -> signals(backend))
            .small(true)
            .ofHost(),
        Case.ofAll("conformance/refusal/spectra", SOURCE, () -> spectra(backend))
            .small(true)
            .ofHost(),
        Case.ofAll("conformance/refusal/convolver", SOURCE, () -> blocks(backend))
            .small(true)
            .ofHost());
  }

  private static List<Reading> signals(Backend backend) {
    try (Signals signals = backend.upload(FilterMatrix.of(1, 2, 3))) {
      return List.of(
          refused("fft-not-a-power-of-two", () -> backend.forward(signals, 6).close()),
          refused("fft-too-short", () -> backend.forward(signals, 2).close()),
          refused("too-many-taps", () -> backend.download(signals, 0, 4)));
    }
  }

  private static List<Reading> spectra(Backend backend) {
    try (Spectra tall = backend.upload(Noise.spectra(3, 2, 2, Noise.seededBy("tall")));
        Spectra square = backend.upload(Noise.spectra(2, 2, 2, Noise.seededBy("square")));
        Spectra longer = backend.upload(Noise.spectra(2, 2, 4, Noise.seededBy("longer")))) {
      return List.of(
          refused("inverse-not-a-power-of-two", () -> backend.inverse(longer).close()),
          refused("negative-beta", () -> backend.solve(tall, new double[] {1, -1}).close()),
          refused("nan-beta", () -> backend.solve(tall, new double[] {1, Double.NaN}).close()),
          refused("too-few-betas", () -> backend.solve(tall, new double[] {1}).close()),
          refused("target-rows", () -> backend.solve(tall, square, new double[] {1, 1}).close()),
          refused("product-rows", () -> backend.multiply(tall, tall).close()),
          refused("adjoint-rows", () -> backend.multiplyAdjoint(tall, square).close()),
          refused("product-bins", () -> backend.multiply(square, longer).close()));
    }
  }

  private static List<Reading> blocks(Backend backend) {
    FilterMatrix filter = FilterMatrix.of(1, 2, 3);
    try (Convolver convolver = backend.convolver(filter, 7)) {
      return List.of(
          refused("empty-block", () -> backend.convolver(filter, 0).close()),
          refused("channels", () -> convolver.process(new float[2][7], 0, new float[1][7], 0)),
          refused("overrun", () -> convolver.process(new double[1][7], 0, new double[1][7], 1)));
    }
  }

  private static Reading refused(String name, Runnable call) {
    try {
      call.run();
      return Reading.near(name, 1, 0, 0);
    } catch (BadInputException refusal) {
      return Reading.near(name, 1, refusal instanceof SingularBinException ? 0 : 1, 0);
    }
  }
}
