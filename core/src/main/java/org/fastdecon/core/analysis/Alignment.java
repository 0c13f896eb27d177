package org.fastdecon.core.analysis;

import java.util.Arrays;
import java.util.List;
import org.fastdecon.core.SpectrumMatrix;
import org.fastdecon.core.analysis.internal.Levels;
import org.fastdecon.core.spectral.internal.HostSpectra;

/**
 * The delay and the sign with which a response best matches its target.
 *
 * @param latency the lag in samples at which their cross-correlation peaks
 * @param polarity 1, or −1 if that peak is negative
 */
record Alignment(int latency, int polarity) {
  /** Reads a cyclic cross-correlation, whose lags from a response's length on are negative. */
  static Alignment of(double[] correlation, int length) {
    int lag = Levels.peakIndex(correlation);
    return new Alignment(
        lag < length ? lag : lag - correlation.length, correlation[lag] < 0 ? -1 : 1);
  }

  /** Transforms ΣX·conj(A) back. */
  static Alignment of(SignalSpectra signal, int length, HostSpectra spectra) {
    SpectrumMatrix cross = new SpectrumMatrix(1, 1, spectra.bins());
    double[] sum = cross.path(0, 0);
    for (int bin = 0; bin < spectra.bins(); bin++) {
      sum[2 * bin] = signal.crossRe[bin];
      sum[2 * bin + 1] = signal.crossIm[bin];
    }
    // Scaled to 1, as products of faint spectra would vanish in single precision.
    double largest = Math.max(Math.abs(sum[Levels.peakIndex(sum)]), Double.MIN_NORMAL);
    Arrays.setAll(sum, index -> sum[index] / largest);
    return of(spectra.taps(cross, 0, spectra.fftSize()), length);
  }

  /** Returns the median latency and the sign of the majority; in a tie, the first signal's. */
  static Alignment commonTo(List<Alignment> signals) {
    if (signals.isEmpty()) {
      return new Alignment(0, 1);
    }
    int[] latencies = signals.stream().mapToInt(Alignment::latency).sorted().toArray();
    int votes = signals.stream().mapToInt(Alignment::polarity).sum();
    return new Alignment(
        latencies[(latencies.length - 1) / 2],
        votes == 0 ? signals.get(0).polarity : Integer.signum(votes));
  }
}
