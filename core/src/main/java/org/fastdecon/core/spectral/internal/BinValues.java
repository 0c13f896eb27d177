package org.fastdecon.core.spectral.internal;

import java.util.function.IntToDoubleFunction;
import org.fastdecon.core.SpectrumMatrix;

/** A real value, such as a power, in each bin from 0 Hz to Nyquist. */
public final class BinValues {
  private final double[] values;
  private final double binHz;

  public BinValues(int bins, double sampleRate, IntToDoubleFunction valueAtBin) {
    values = new double[bins];
    for (int bin = 0; bin < bins; bin++) {
      values[bin] = valueAtBin.applyAsDouble(bin);
    }
    binHz = sampleRate / 2 / (bins - 1);
  }

  /** Returns the power of one path. */
  public static BinValues power(SpectrumMatrix spectra, int output, int input, double sampleRate) {
    double[] parts = spectra.path(output, input);
    return new BinValues(
        spectra.bins(),
        sampleRate,
        bin -> parts[2 * bin] * parts[2 * bin] + parts[2 * bin + 1] * parts[2 * bin + 1]);
  }

  public double inBin(int bin) {
    return values[bin];
  }

  /** Returns the value in the bin nearest to a frequency. */
  public double at(double hertz) {
    return values[nearest(hertz, binHz, values.length)];
  }

  static int nearest(double hertz, double binHz, int bins) {
    return (int) Math.min(bins - 1, Math.round(hertz / binHz));
  }

  /** Returns the mean in a band of some octaves, or the nearest value if the band holds no bin. */
  public double mean(double centreHz, double octaves) {
    double half = Math.pow(2, octaves / 2);
    int from = (int) Math.ceil(centreHz / half / binHz);
    int to = (int) Math.min(values.length, Math.ceil(centreHz * half / binHz));
    double sum = 0;
    for (int bin = from; bin < to; bin++) {
      sum += values[bin];
    }
    return from < to ? sum / (to - from) : at(centreHz);
  }
}
