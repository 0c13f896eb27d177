package org.fastdecon.validation.internal.papers;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.fastdecon.core.Backend;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.Spectra;
import org.fastdecon.core.SpectrumMatrix;
import org.fastdecon.core.analysis.Band;
import org.fastdecon.core.analysis.Conditioning;
import org.fastdecon.core.analysis.DynamicRange;
import org.fastdecon.core.analysis.Reproduction;
import org.fastdecon.core.design.FastDeconvolution;
import org.fastdecon.core.plant.Plants;
import org.fastdecon.validation.internal.common.BackendUnderTest;
import org.fastdecon.validation.internal.common.Case;
import org.fastdecon.validation.internal.common.Errors;
import org.fastdecon.validation.internal.common.Reading;

/**
 * Papadopoulos and Nelson's trends on public measurements, against figures that were computed
 * apart.
 */
public final class MeasuredCases {
  private static final String KEMAR =
      "Papadopoulos and Nelson, the effect of β: KEMAR at ±5°, 4096 taps, 200 Hz to 8 kHz";
  private static final String WINDOW =
      "Papadopoulos and Nelson, the effect of the plant's length: Surrey room A at ±30°";

  private static final Band SPEECH = new Band(200, 8000);
  private static final Band MIDDLE = new Band(1000, 7000);
  private static final int ROOM_ONSET = 52;
  private static final int ROOM_TAPS = 32_768;

  private record Row(
      String beta, double gainDb, double l1Bound, double cancellationDb, double rippleDb) {}

  private record Window(String name, int milliseconds, double onWindowDb, double onWholeDb) {}

  private static final List<Row> ROWS =
      List.of(
          new Row("0", 52.579, 647.4, 120, 0),
          new Row("1e-4", 33.979, 146.9, 33.7, 0.18),
          new Row("1e-2", 13.979, 24.7, 3.4, 4.56));
  private static final List<Window> WINDOWS =
      List.of(
          new Window("4-ms", 4, 35.2, 5.7),
          new Window("36-ms", 36, 40.9, 11.1),
          new Window("whole", 1000, 33.6, 33.6));

  private MeasuredCases() {}

  public static List<Case> cases(BackendUnderTest subject) {
    return Stream.concat(
            ROWS.stream()
                .map(
                    row ->
                        Case.ofAll(
                            "papers/kemar/beta-" + row.beta, KEMAR, () -> kemar(subject, row))),
            WINDOWS.stream()
                .map(
                    window ->
                        Case.ofAll(
                            "papers/window/" + window.name, WINDOW, () -> window(subject, window))))
        .toList();
  }

  /** Each tolerance is half the last digit of its figure, and the design's own rounding. */
  private static List<Reading> kemar(BackendUnderTest subject, Row row) {
    Backend backend = subject.backend();
    FilterMatrix plant = subject.measured("kemar/left-5.wav", "kemar/right-5.wav");
    double beta = Double.parseDouble(row.beta);
    FilterMatrix filters =
        FastDeconvolution.withTaps(4096).beta(beta).delay(2048).design(plant, backend).filters();
    DynamicRange range = DynamicRange.of(filters, backend);
    Reproduction heard = Reproduction.of(plant, filters, backend);
    double condition =
        Math.pow(10, (Conditioning.of(plant, backend).largestDb().max(Band.ALL) + row.gainDb) / 20);
    double error = Errors.ofDesign(backend.precision(), condition, 2);
    double errorDb = 20 * Math.log10(1 + error);
    double cancellation = heard.cancellationDb().min(SPEECH);
    return List.of(
        Reading.near("largest-gain-db", row.gainDb, range.largestGainDb(), 5e-4 + errorDb),
        Reading.near("l1-bound", row.l1Bound, range.l1Bound(), 0.05 + row.l1Bound * error),
        beta == 0
            ? Reading.atLeast(
                "cancellation-db",
                Math.min(row.cancellationDb, -20 * Math.log10(error)),
                cancellation,
                0)
            : Reading.near("cancellation-db", row.cancellationDb, cancellation, 0.05 + errorDb),
        Reading.near(
            "ripple-db",
            row.rippleDb,
            heard.equalisationErrorDb(SPEECH),
            (beta == 0 ? 5e-4 : 5e-3) + errorDb));
  }

  private static List<Reading> window(BackendUnderTest subject, Window window) {
    Backend backend = subject.backend();
    FilterMatrix whole =
        normalised(subject.measuredSources("sofa/UniS_Room_A_BRIR_16k.sofa", -30, 30), backend);
    FilterMatrix model =
        Plants.window(
            whole, 0, ROOM_ONSET + (int) (window.milliseconds * whole.sampleRate() / 1000), 0, 0);
    FilterMatrix filters =
        FastDeconvolution.withTaps(ROOM_TAPS)
            .beta(1e-4)
            .delay(ROOM_TAPS / 2)
            .design(model, backend)
            .filters();
    return List.of(
        Reading.near(
            "on-the-window-db",
            window.onWindowDb,
            Reproduction.of(model, filters, backend).energyCancellationDb(0, MIDDLE),
            0.05),
        Reading.near(
            "on-the-whole-db",
            window.onWholeDb,
            Reproduction.of(whole, filters, backend).energyCancellationDb(0, MIDDLE),
            0.05));
  }

  /** Scales a plant to a largest spectral magnitude of 1. */
  private static FilterMatrix normalised(FilterMatrix plant, Backend backend) {
    try (Spectra spectra = backend.spectra(plant, ROOM_TAPS)) {
      SpectrumMatrix c = backend.download(spectra);
      double largest =
          Errors.worst(4 * c.bins(), index -> c.magnitude(index / 4, index % 2, index / 2 % 2));
      return FilterMatrix.generate(
              2,
              2,
              plant.taps(),
              (output, input, taps) ->
                  Arrays.setAll(taps, tap -> plant.tap(output, input, tap) / largest))
          .withSampleRate(plant.sampleRate());
    }
  }
}
