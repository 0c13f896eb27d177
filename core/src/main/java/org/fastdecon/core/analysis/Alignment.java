package org.fastdecon.core.analysis;

import java.util.Arrays;
import org.fastdecon.core.Backend;
import org.fastdecon.core.Spectra;
import org.fastdecon.core.SpectrumMatrix;
import org.fastdecon.core.analysis.internal.Chain;
import org.fastdecon.core.analysis.internal.Grid;
import org.fastdecon.core.analysis.internal.Levels;

/**
 * The delay and the sign with which the response best matches the target.
 *
 * @param latency the lag in samples at which their cross-correlation peaks
 * @param polarity 1, or −1 if that peak is negative
 */
record Alignment(int latency, int polarity) {
  static Alignment find(Chain chain, SignalSpectra total, Backend backend) {
    Grid grid = chain.grid();
    SpectrumMatrix cross = new SpectrumMatrix(1, 1, grid.bins());
    double[] sum = cross.path(0, 0);
    for (int bin = 0; bin < grid.bins(); bin++) {
      sum[2 * bin] = total.crossRe[bin];
      sum[2 * bin + 1] = total.crossIm[bin];
    }
    // Scaled to 1, as products of faint spectra would vanish in single precision.
    double largest = Math.max(Math.abs(sum[Levels.peakIndex(sum)]), Double.MIN_NORMAL);
    Arrays.setAll(sum, index -> sum[index] / largest);
    try (Spectra spectra = backend.upload(cross)) {
      double[] correlation = backend.filters(spectra, 0, grid.fftSize()).path(0, 0);
      int lag = Levels.peakIndex(correlation);
      return new Alignment(
          lag < chain.length() ? lag : lag - grid.fftSize(), correlation[lag] < 0 ? -1 : 1);
    }
  }
}
