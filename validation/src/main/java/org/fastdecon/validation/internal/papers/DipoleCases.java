package org.fastdecon.validation.internal.papers;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.fastdecon.core.Backend;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.Spectra;
import org.fastdecon.core.SpectrumMatrix;
import org.fastdecon.core.analysis.Decay;
import org.fastdecon.core.design.FastDeconvolution;
import org.fastdecon.core.design.PerChannel;
import org.fastdecon.core.plant.SphericalHead;
import org.fastdecon.validation.internal.common.BackendUnderTest;
import org.fastdecon.validation.internal.common.Case;
import org.fastdecon.validation.internal.common.Reading;

/** Kirkeby, Rubak and Farina, Section VI: crosstalk cancellation for a rigid sphere at ±5°. */
public final class DipoleCases {
  private static final String ID = "papers/stereo-dipole/";
  private static final String SOURCE =
      "Kirkeby, Rubak and Farina, Section VI, with the loudspeakers 0.5 m away";

  private static final double RATE = 44_100;
  private static final int TAPS = 1024;
  private static final SphericalHead HEAD = SphericalHead.standard();

  /** Incidence, hertz and magnitude, computed apart and rounded to five decimals. */
  private static final double[][] MAGNITUDES = {
    {95, 0, 0.96658}, {95, 1000, 0.92305}, {95, 10_000, 1.04479},
    {105, 0, 0.93432}, {105, 1000, 0.81938}, {105, 10_000, 0.82074}
  };

  /** The levels are known to a tenth of a decibel. */
  private static final double ROUNDING_DB = 0.05;

  private DipoleCases() {}

  public static List<Case> cases(BackendUnderTest subject) {
    return List.of(
        Case.ofAll(ID + "sphere", SOURCE, DipoleCases::sphere),
        Case.ofAll(ID + "design", SOURCE, () -> design(subject.backend())));
  }

  private static List<Reading> sphere() {
    return Arrays.stream(MAGNITUDES)
        .map(
            row ->
                Reading.near(
                    (int) row[0] + "-degrees/" + (int) row[1] + "-hz",
                    row[2],
                    HEAD.magnitude(row[0], row[1]),
                    5e-6))
        .toList();
  }

  private static List<Reading> design(Backend backend) {
    FilterMatrix plant = HEAD.hanningPlant(RATE, new double[] {5, -5}, backend);
    FilterMatrix pulse =
        PerChannel.diagonal(
                FilterMatrix.ofChannels(1, Collections.nCopies(2, new double[] {0.5, 1, 0.5})))
            .withSampleRate(RATE);
    FastDeconvolution design = FastDeconvolution.withTaps(TAPS).target(pulse);
    // The pulse is zero at Nyquist, where any β keeps the bin from being singular.
    double[] exact =
        levelsDb(
            design
                .beta(1)
                .shape(hertz -> hertz > 0.9 * RATE / 2 ? 1 : 0)
                .design(plant, backend)
                .filters(),
            backend);
    // The paper gives no taps for its high-pass, so this is the ramp that it describes.
    FilterMatrix filters =
        design
            .beta(0.2)
            .shape(hertz -> Math.max(0, Math.min(1, (2 * hertz / RATE - 0.3) / 0.1)))
            .design(plant, backend)
            .filters();
    double[] tamed = levelsDb(filters, backend);
    int peak =
        IntStream.range(TAPS / 5, 2 * TAPS / 5)
            .boxed()
            .max(Comparator.comparingDouble(bin -> exact[bin]))
            .orElseThrow();
    return List.of(
        Reading.near("peak-over-nyquist", 0.598, 2.0 * peak / TAPS, 2.0 / TAPS),
        Reading.near("peak-db", 7.7, exact[peak], ROUNDING_DB),
        Reading.near("regularised-peak-db", -6.1, tamed[peak], ROUNDING_DB),
        Reading.near("boost-at-0-hz-db", 24.0, tamed[0], ROUNDING_DB),
        Reading.atMost("ends-db", -70, Decay.of(filters).truncationDb(), 5));
  }

  private static double[] levelsDb(FilterMatrix filters, Backend backend) {
    try (Spectra spectra = backend.spectra(filters, TAPS)) {
      SpectrumMatrix h = backend.download(spectra);
      return IntStream.range(0, h.bins())
          .mapToDouble(bin -> 20 * Math.log10(h.magnitude(bin, 0, 0)))
          .toArray();
    }
  }
}
