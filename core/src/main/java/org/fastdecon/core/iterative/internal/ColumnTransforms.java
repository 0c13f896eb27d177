package org.fastdecon.core.iterative.internal;

import org.fastdecon.core.Backend;
import org.fastdecon.core.Spectra;
import org.fastdecon.core.SpectrumMatrix;
import org.fastdecon.core.spectral.internal.HostSpectra;

/** The transforms of {@link HostSpectra}, for a column of {@link Taps}. */
public record ColumnTransforms(Backend backend) {
  public SpectrumMatrix spectrum(Taps taps, int fftSize) {
    return new HostSpectra(backend, fftSize).of(taps.toFilters());
  }

  /** Transforms back, and cuts the result to a length. */
  public Taps taps(SpectrumMatrix spectrum, int length) {
    return Taps.of(withBins(spectrum.bins()).filters(spectrum, 0, length), 0);
  }

  /** Pads, multiplies by a matrix in each bin, and cuts the result to a length. */
  public Taps filtered(Spectra matrix, Taps taps, int length) {
    return Taps.of(withBins(matrix.bins()).product(matrix, taps.toFilters(), length), 0);
  }

  public Taps filtered(Spectra matrix, Taps taps) {
    return filtered(matrix, taps, taps.length());
  }

  private HostSpectra withBins(int bins) {
    return new HostSpectra(backend, 2 * (bins - 1));
  }

  /**
   * Returns a bin's weight in a mean over the whole circle, where all bins but the first and the
   * last have a mirror image. By Parseval, the mean of |G|² is ‖g‖².
   */
  public static double weight(int bin, int bins) {
    return (bin == 0 || bin == bins - 1 ? 0.5 : 1) / (bins - 1);
  }

  /** Returns |X|² in a bin of interleaved real and imaginary parts. */
  public static double power(double[] parts, int bin) {
    return parts[2 * bin] * parts[2 * bin] + parts[2 * bin + 1] * parts[2 * bin + 1];
  }
}
