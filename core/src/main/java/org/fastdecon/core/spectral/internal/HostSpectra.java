package org.fastdecon.core.spectral.internal;

import java.util.Arrays;
import org.fastdecon.core.Backend;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.Signals;
import org.fastdecon.core.Spectra;
import org.fastdecon.core.SpectrumMatrix;
import org.fastdecon.core.spi.Contract;
import org.fastdecon.core.spi.SampleArrays;

/** A backend's transforms, for data that is worked on in the host's memory. */
public record HostSpectra(Backend backend, int fftSize) {
  public HostSpectra(Backend backend, Grid grid) {
    this(backend, grid.fftSize());
  }

  public int bins() {
    return fftSize / 2 + 1;
  }

  public SpectrumMatrix of(FilterMatrix filters) {
    try (Spectra spectra = backend.spectra(filters, fftSize)) {
      return backend.download(spectra);
    }
  }

  public SpectrumMatrix of(double[] taps) {
    return of(FilterMatrix.of(taps));
  }

  /** Returns |X|² of one path. */
  public BinValues power(double[] taps, double sampleRate) {
    try (Signals path = backend.upload(FilterMatrix.of(taps))) {
      double[] power = backend.power(path, fftSize);
      return new BinValues(power.length, sampleRate, bin -> power[bin]);
    }
  }

  /** Adds Σ|X|² of all paths to a sum in each bin. */
  public void addPower(Signals paths, double[] sum) {
    SampleArrays.add(backend.power(paths, fftSize), 0, sum, 0, sum.length);
  }

  /**
   * Returns a power on this grid, given one that is coarser but holds twice its signals' length. It
   * is the transform of their autocorrelation, which zeros can then pad.
   */
  public double[] refined(double[] power) {
    int size = 2 * (power.length - 1);
    double[] parts = of(taps(power, size / 2, size)).path(0, 0);
    double[] fine = new double[bins()];
    Arrays.setAll(fine, bin -> Math.hypot(parts[2 * bin], parts[2 * bin + 1]));
    return fine;
  }

  /** Transforms back, shifts cyclically to the right, and returns the first taps. */
  public FilterMatrix filters(SpectrumMatrix spectrum, int shift, int taps) {
    try (Spectra spectra = backend.upload(spectrum)) {
      return backend.filters(spectra, shift, taps);
    }
  }

  /** Like {@link #filters} for one path. */
  public double[] taps(SpectrumMatrix spectrum, int shift, int taps) {
    return filters(spectrum, shift, taps).path(0, 0);
  }

  /** Like {@link #taps(SpectrumMatrix, int, int)} for a real value in each bin. */
  public double[] taps(double[] values, int shift, int taps) {
    SpectrumMatrix spectrum = new SpectrumMatrix(1, 1, values.length);
    for (int bin = 0; bin < values.length; bin++) {
      spectrum.set(bin, 0, 0, values[bin], 0);
    }
    return taps(spectrum, shift, taps);
  }

  /**
   * Takes filters for one period, and gives them the rate of another grid with the same spacing.
   * The bins that both grids have keep their values. The result is then shifted cyclically and cut.
   */
  public FilterMatrix resampled(FilterMatrix filters, Grid to, int shift, int taps) {
    HostSpectra other = new HostSpectra(backend, to);
    return FilterMatrix.generate(
            filters.outputs(),
            filters.inputs(),
            taps,
            (output, input, path) -> {
              SpectrumMatrix moved = new SpectrumMatrix(1, 1, to.bins());
              double[] parts = of(filters.path(output, input)).path(0, 0);
              System.arraycopy(parts, 0, moved.path(0, 0), 0, 2 * Math.min(bins(), to.bins()));
              other.filters(moved, shift, taps).view(0, 0).get(path);
            })
        .withSampleRate(to.sampleRate());
  }

  /** Multiplies filters from the left in each bin, and returns the first taps of the result. */
  public FilterMatrix product(Spectra left, FilterMatrix right, int taps) {
    try (Spectra spectra = backend.spectra(right, fftSize);
        Spectra product = backend.multiply(left, spectra)) {
      return backend.filters(product, 0, taps).withSampleRate(right.sampleRate());
    }
  }

  /** Returns the matrix product in which each product of two paths is their convolution. */
  public static FilterMatrix convolved(FilterMatrix left, FilterMatrix right, Backend backend) {
    int taps = left.taps() + right.taps() - 1;
    int fftSize = Contract.fftSizeFor(taps);
    try (Spectra spectra = backend.spectra(left, fftSize)) {
      return new HostSpectra(backend, fftSize)
          .product(spectra, right, taps)
          .withSampleRate(left.sampleRate());
    }
  }

  /** Multiplies the real and the imaginary part of each bin by that bin's gain. */
  public static void scale(double[] parts, double[] gains) {
    for (int part = 0; part < parts.length; part++) {
      parts[part] *= gains[part / 2];
    }
  }

  /** Returns the minimum-phase spectrum with a positive gain in each bin. */
  public SpectrumMatrix minimumPhase(double[] gains) {
    double[] phases = minimumPhaseAngles(Arrays.stream(gains).map(Math::log).toArray());
    SpectrumMatrix values = new SpectrumMatrix(1, 1, bins());
    for (int bin = 0; bin < bins(); bin++) {
      values.set(bin, 0, 0, gains[bin] * Math.cos(phases[bin]), gains[bin] * Math.sin(phases[bin]));
    }
    return values;
  }

  /**
   * Returns the minimum phase for the natural logarithms of a magnitude. It is twice the imaginary
   * part of the transform of the cepstrum's causal half.
   */
  public double[] minimumPhaseAngles(double[] logMagnitudes) {
    SpectrumMatrix causal = of(taps(logMagnitudes, 0, fftSize / 2));
    double[] phases = new double[bins()];
    Arrays.setAll(phases, bin -> 2 * causal.im(bin, 0, 0));
    return phases;
  }
}
