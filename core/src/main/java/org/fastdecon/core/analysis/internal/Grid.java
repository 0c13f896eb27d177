package org.fastdecon.core.analysis.internal;

import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.spectral.internal.HostSpectra;

/** The frequencies at which responses are judged. */
public record Grid(int fftSize, double sampleRate) {
  /** Returns a grid fine enough for a response of this length. */
  public static Grid over(FilterMatrix matrix, long length) {
    return new Grid(HostSpectra.fineSize(matrix, length), matrix.sampleRate());
  }

  public int bins() {
    return fftSize / 2 + 1;
  }

  public double binHz() {
    return sampleRate / fftSize;
  }

  /** Returns the phase in radians by which a delay retards a bin. */
  public double phase(int bin, int delay) {
    return 2 * Math.PI * ((long) bin * delay % fftSize) / fftSize;
  }
}
