package org.fastdecon.core.spectral.internal;

import java.util.BitSet;
import java.util.stream.DoubleStream;
import org.fastdecon.core.Backend;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.Spectra;
import org.fastdecon.core.spi.Contract;

/** The gain of filters over frequency, which is their largest singular value. */
public final class MatrixGain {
  private MatrixGain() {}

  /** Returns the gain in each bin of a grid that is {@linkplain Grid#over fine}. */
  public static double[] inBins(FilterMatrix filters, Backend backend) {
    try (Spectra spectra = fineSpectra(filters, backend)) {
      return backend.largestSingularValues(spectra);
    }
  }

  /** Like {@link #inBins}, but right only at the peak and in the bins nearest some frequencies. */
  public static double[] atPeakAnd(DoubleStream hertz, FilterMatrix filters, Backend backend) {
    try (Spectra spectra = fineSpectra(filters, backend)) {
      double binHz = filters.sampleRate() / 2 / (spectra.bins() - 1);
      BitSet named = new BitSet();
      hertz.forEach(each -> named.set(BinValues.nearest(each, binHz, spectra.bins())));
      return backend.peakSingularValues(spectra, named::get);
    }
  }

  private static Spectra fineSpectra(FilterMatrix filters, Backend backend) {
    FilterMatrix fitting = folded(filters, Contract.MAX_FFT_SIZE);
    return backend.spectra(fitting, Grid.over(fitting, fitting.taps()).fftSize());
  }

  /** Wraps filters round the longest transform, which leaves their spectrum at its bins exact. */
  private static FilterMatrix folded(FilterMatrix filters, int length) {
    if (filters.taps() <= length) {
      return filters;
    }
    return FilterMatrix.generate(
        filters.outputs(),
        filters.inputs(),
        length,
        (output, input, taps) -> {
          for (int tap = 0; tap < filters.taps(); tap++) {
            taps[tap % length] += filters.tap(output, input, tap);
          }
        });
  }
}
