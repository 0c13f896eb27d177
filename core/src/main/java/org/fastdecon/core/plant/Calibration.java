package org.fastdecon.core.plant;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fastdecon.core.Backend;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.FrequencyCurve;
import org.fastdecon.core.SpectrumMatrix;
import org.fastdecon.core.spectral.internal.Grid;
import org.fastdecon.core.spectral.internal.HostSpectra;
import org.fastdecon.core.spi.Require;

/**
 * Takes the microphones' own frequency response out of a measured plant.
 *
 * <p>A calibration gives only the magnitude M(f). A measuring microphone has minimum phase, so each
 * of its paths is convolved with the minimum-phase filter of magnitude 1/M(f), which adds no delay.
 */
public final class Calibration {
  /**
   * The correction is the shortest that follows the curve this closely from {@link #LOWEST_HERTZ}
   * up.
   */
  private static final double TOLERANCE_DB = 0.1;

  private static final double LOWEST_HERTZ = 20;

  /** A curve with a step is never met, so the correction ends after this time. */
  private static final double LONGEST_SECONDS = 1;

  private Calibration() {}

  /**
   * Returns the plant as flat microphones would have measured it. It is longer by the tail of the
   * correction.
   *
   * @param microphones the response of all microphones, or of each; +2 dB means that it reads 2 dB
   *     too high
   */
  public static FilterMatrix divideOut(
      FilterMatrix plant, List<FrequencyCurve> microphones, Backend backend) {
    Require.that(
        microphones.size() == 1 || microphones.size() == plant.outputs(),
        "give one calibration, or one for each of the plant's %d microphones, not %d",
        plant.outputs(),
        microphones.size());
    List<FilterMatrix> corrections =
        microphones.stream().map(curve -> correction(curve, plant.sampleRate(), backend)).toList();
    int taps =
        plant.taps() + corrections.stream().mapToInt(FilterMatrix::taps).max().orElseThrow() - 1;
    return FilterMatrix.generate(
            plant.outputs(),
            plant.inputs(),
            taps,
            (microphone, loudspeaker, path) -> {
              FilterMatrix correction = corrections.get(microphone % corrections.size());
              double[] measured = plant.path(microphone, loudspeaker);
              // Leading silence stays exactly zero, which the transforms' rounding would not leave
              // it.
              int start = (int) Arrays.stream(measured).takeWhile(sample -> sample == 0).count();
              FilterMatrix flat =
                  HostSpectra.convolved(FilterMatrix.of(measured), correction, backend);
              flat.view(0, 0).get(start, path, start, flat.taps() - start);
            })
        .withSampleRate(plant.sampleRate());
  }

  private static FilterMatrix correction(
      FrequencyCurve microphone, double sampleRate, Backend backend) {
    Grid grid = Grid.holding(4, Math.round(2 * LONGEST_SECONDS * sampleRate), sampleRate);
    double[] gains = grid.sampled(hertz -> 1 / microphone.applyAsDouble(hertz));
    HostSpectra spectra = new HostSpectra(backend, grid);
    double[] response = spectra.taps(spectra.minimumPhase(gains), 0, grid.fftSize() / 2);
    int firstBin = (int) Math.ceil(LOWEST_HERTZ / grid.binHz());
    for (int taps = 1; taps < response.length; taps += (taps + 1) / 2) {
      FilterMatrix cut = FilterMatrix.of(Arrays.copyOf(response, taps));
      SpectrumMatrix actual = spectra.of(cut);
      if (IntStream.range(firstBin, gains.length)
          .allMatch(
              bin ->
                  Math.abs(20 * Math.log10(actual.magnitude(bin, 0, 0) / gains[bin]))
                      <= TOLERANCE_DB)) {
        return cut;
      }
    }
    return FilterMatrix.of(response);
  }
}
