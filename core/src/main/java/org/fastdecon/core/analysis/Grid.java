package org.fastdecon.core.analysis;

import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.internal.Contract;

/** The frequencies at which responses are judged. */
record Grid(int fftSize, double sampleRate) {
  /** Puts several bins into the lowest octave at the usual rates. */
  private static final int LEAST_SIZE = 16_384;

  /** Holds a large matrix's spectra to about 130 MB where its length allows. */
  private static final long ROOMY_SAMPLES = 1 << 24;

  /**
   * Returns a grid at least twice as fine as a response of this length needs. At the bins of its
   * own design a filter is exact however badly it wraps around; the error lies between them.
   */
  static Grid over(FilterMatrix matrix, long length) {
    long wanted = Math.max(2 * length, Math.min(LEAST_SIZE, ROOMY_SAMPLES / matrix.paths()));
    long size = Math.max(length, Math.min(wanted, Contract.MAX_FFT_SIZE));
    return new Grid(Contract.fftSizeFor(size), matrix.sampleRate());
  }

  int bins() {
    return fftSize / 2 + 1;
  }

  double binHz() {
    return sampleRate / fftSize;
  }

  /** Returns the phase in radians by which a delay retards a bin. */
  double phase(int bin, int delay) {
    return 2 * Math.PI * ((long) bin * delay % fftSize) / fftSize;
  }
}
