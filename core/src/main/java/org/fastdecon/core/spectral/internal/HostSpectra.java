package org.fastdecon.core.spectral.internal;

import java.util.Arrays;
import org.fastdecon.core.Backend;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.Signals;
import org.fastdecon.core.Spectra;
import org.fastdecon.core.SpectrumMatrix;
import org.fastdecon.core.internal.Contract;
import org.fastdecon.core.internal.SampleArrays;

/** A backend's transforms, for data that is worked on in the host's memory. */
public record HostSpectra(Backend backend, int fftSize) {
  /** Puts several bins into the lowest octave at the usual rates. */
  private static final int LEAST_SIZE = 16_384;

  /** Holds a large matrix's spectra to about 130 MB where its length allows. */
  private static final long ROOMY_SAMPLES = 1 << 24;

  /**
   * Returns a size at least twice what a response of this length needs. At the bins of its own
   * design a filter is exact however badly it wraps around; the error lies between them.
   */
  public static int fineSize(FilterMatrix matrix, long length) {
    long wanted = Math.max(2 * length, Math.min(LEAST_SIZE, ROOMY_SAMPLES / matrix.paths()));
    return Contract.fftSizeFor(Math.max(length, Math.min(wanted, Contract.MAX_FFT_SIZE)));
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
    SpectrumMatrix coarse = new SpectrumMatrix(1, 1, power.length);
    for (int bin = 0; bin < power.length; bin++) {
      coarse.set(bin, 0, 0, power[bin], 0);
    }
    double[] parts = of(taps(coarse, size / 2, size)).path(0, 0);
    double[] fine = new double[bins()];
    Arrays.setAll(fine, bin -> Math.hypot(parts[2 * bin], parts[2 * bin + 1]));
    return fine;
  }

  /** Transforms one path back, shifts it cyclically to the right, and returns its first taps. */
  public double[] taps(SpectrumMatrix spectrum, int shift, int taps) {
    try (Spectra spectra = backend.upload(spectrum)) {
      return backend.filters(spectra, shift, taps).path(0, 0);
    }
  }

  /**
   * Returns the minimum-phase spectrum with a positive gain in each bin. Its phase is twice the
   * imaginary part of the transform of the cepstrum's causal half.
   */
  public SpectrumMatrix minimumPhase(double[] gains) {
    SpectrumMatrix values = new SpectrumMatrix(1, 1, bins());
    for (int bin = 0; bin < bins(); bin++) {
      values.set(bin, 0, 0, Math.log(gains[bin]), 0);
    }
    SpectrumMatrix causal = of(taps(values, 0, fftSize / 2));
    for (int bin = 0; bin < bins(); bin++) {
      double phase = 2 * causal.im(bin, 0, 0);
      values.set(bin, 0, 0, gains[bin] * Math.cos(phase), gains[bin] * Math.sin(phase));
    }
    return values;
  }
}
