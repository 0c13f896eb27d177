package org.fastdecon.core.iterative.gradients.internal;

import org.fastdecon.core.Backend;
import org.fastdecon.core.Spectra;
import org.fastdecon.core.SpectrumMatrix;

/** Round trips from the host through the backend, each with one upload and one download. */
public record Transforms(Backend backend) {
  public SpectrumMatrix spectrum(Taps taps, int fftSize) {
    try (Spectra spectra = backend.spectra(taps.toFilters(), fftSize)) {
      return backend.download(spectra);
    }
  }

  /** Transforms back, and cuts the result to a length. */
  public Taps taps(SpectrumMatrix spectrum, int length) {
    try (Spectra spectra = backend.upload(spectrum)) {
      return Taps.of(backend.filters(spectra, 0, length), 0);
    }
  }

  /** Pads, multiplies by a matrix in each bin, and cuts the result to a length. */
  public Taps filtered(Spectra matrix, Taps taps, int length) {
    try (Spectra spectra = backend.spectra(taps.toFilters(), 2 * (matrix.bins() - 1));
        Spectra product = backend.multiply(matrix, spectra)) {
      return Taps.of(backend.filters(product, 0, length), 0);
    }
  }

  public Taps filtered(Spectra matrix, Taps taps) {
    return filtered(matrix, taps, taps.length());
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
