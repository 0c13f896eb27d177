package org.fastdecon.core.design;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.fastdecon.core.Backend;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.SpectrumMatrix;
import org.fastdecon.core.internal.Envelopes;
import org.fastdecon.core.spectral.internal.HostSpectra;
import org.fastdecon.core.spi.Contract;

/** The measures of docs/analysis.md for one signal, with all loudspeakers playing together. */
final class Seats {
  private final FilterMatrix plant;
  private final FilterMatrix filters;
  private final FilterMatrix heard;
  private final SpectrumMatrix plantSpectra;
  private final SpectrumMatrix filterSpectra;
  private final SpectrumMatrix heardSpectra;
  private final double binHz;

  /** Takes a column with a filter for each loudspeaker. */
  Seats(FilterMatrix plant, FilterMatrix filters, Backend backend) {
    this.plant = plant;
    this.filters = filters;
    heard = HostSpectra.convolved(plant, filters, backend);
    HostSpectra spectra = new HostSpectra(backend, Contract.fftSizeFor(heard.taps()));
    plantSpectra = spectra.of(plant);
    filterSpectra = spectra.of(filters);
    heardSpectra = spectra.of(heard);
    binHz = plant.sampleRate() / spectra.fftSize();
  }

  /** Returns the mean power in dB, in bands a sixth of an octave wide and half that apart. */
  private double[] bands(double lowHz, double highHz, IntToDoubleFunction magnitude) {
    double half = Math.pow(2, 1.0 / 12);
    return IntStream.rangeClosed(0, (int) (Math.log(highHz / lowHz) / Math.log(half) + 1e-9))
        .mapToDouble(step -> lowHz * Math.pow(half, step) / binHz)
        .map(
            centre ->
                IntStream.range((int) Math.ceil(centre / half), (int) Math.ceil(centre * half))
                    .mapToDouble(bin -> Math.pow(magnitude.applyAsDouble(bin), 2))
                    .average()
                    .orElseThrow())
        .map(power -> 10 * Math.log10(power))
        .toArray();
  }

  private double[][] levels(double lowHz, double highHz) {
    return IntStream.range(0, plant.outputs())
        .mapToObj(seat -> bands(lowHz, highHz, bin -> heardSpectra.magnitude(bin, seat, 0)))
        .toArray(double[][]::new);
  }

  private static double mean(double[] values) {
    return Arrays.stream(values).average().orElseThrow();
  }

  private static double deviation(double[] values) {
    double mean = mean(values);
    return Math.sqrt(mean(Arrays.stream(values).map(each -> Math.pow(each - mean, 2)).toArray()));
  }

  double levelDb(double lowHz, double highHz) {
    return mean(Arrays.stream(levels(lowHz, highHz)).mapToDouble(Seats::mean).toArray());
  }

  double unevennessDb(double lowHz, double highHz) {
    return mean(Arrays.stream(levels(lowHz, highHz)).mapToDouble(Seats::deviation).toArray());
  }

  double spreadDb() {
    double[][] levels = levels(25, 200);
    return mean(
        IntStream.range(0, levels[0].length)
            .mapToDouble(
                band -> deviation(Arrays.stream(levels).mapToDouble(seat -> seat[band]).toArray()))
            .toArray());
  }

  double balanceDb() {
    return levelDb(25, 200) - levelDb(500, 4000);
  }

  /** Returns a filter's highest gain in a range, against a main's from 500 Hz to 4 kHz. */
  double gainDb(int loudspeaker, double lowHz, double highHz, int main) {
    double peak =
        IntStream.range(0, filterSpectra.bins())
            .filter(bin -> bin * binHz >= lowHz && bin * binHz <= highHz)
            .mapToDouble(bin -> filterSpectra.magnitude(bin, loudspeaker, 0))
            .max()
            .orElseThrow();
    return 20 * Math.log10(peak)
        - mean(bands(500, 4000, bin -> filterSpectra.magnitude(bin, main, 0)));
  }

  /** Returns the largest share of the energy that comes over 20 ms before a main's direct sound. */
  double earlyDb(int main) {
    double largest = 0;
    for (int seat = 0; seat < plant.outputs(); seat++) {
      double[] energy = Arrays.stream(heard.path(seat, 0)).map(tap -> tap * tap).toArray();
      int direct = Envelopes.directSound(plant.path(seat, main)) + Envelopes.largestTap(filters);
      int early = direct - (int) (0.02 * plant.sampleRate());
      largest =
          Math.max(largest, Arrays.stream(energy, 0, early).sum() / Arrays.stream(energy).sum());
    }
    return 10 * Math.log10(largest);
  }

  /** Returns the most that some loudspeakers lose at the first seat against adding in phase. */
  double lossDb(double lowHz, double highHz, int... playing) {
    double[] magnitudes = new double[plantSpectra.bins()];
    double[] re = new double[magnitudes.length];
    double[] im = new double[magnitudes.length];
    for (int at : playing) {
      for (int bin = 0; bin < magnitudes.length; bin++) {
        double size = plantSpectra.magnitude(bin, 0, at) * filterSpectra.magnitude(bin, at, 0);
        double angle =
            Math.atan2(plantSpectra.im(bin, 0, at), plantSpectra.re(bin, 0, at))
                + Math.atan2(filterSpectra.im(bin, at, 0), filterSpectra.re(bin, at, 0));
        magnitudes[bin] += size;
        re[bin] += size * Math.cos(angle);
        im[bin] += size * Math.sin(angle);
      }
    }
    double[] inPhase = bands(lowHz, highHz, bin -> magnitudes[bin]);
    double[] sum = bands(lowHz, highHz, bin -> Math.hypot(re[bin], im[bin]));
    return IntStream.range(0, sum.length)
        .mapToDouble(at -> inPhase[at] - sum[at])
        .max()
        .orElseThrow();
  }
}
