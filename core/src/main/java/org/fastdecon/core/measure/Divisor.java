package org.fastdecon.core.measure;

import java.util.Arrays;
import org.fastdecon.core.Backend;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.Signals;
import org.fastdecon.core.Spectra;

/**
 * Divides recordings Y by a sweep X: H = X*Y / (|X|² + β), which is Kirkeby's solve for one path.
 *
 * <p>β = (E/100)²/|X|², where E is an envelope of |X|² that goes on beyond the sweep's band. So the
 * error is −80 dB in the band, whatever the sweep's level or colour. Outside it, H falls away once
 * X is 20 dB under the envelope, before the noise is raised by much.
 */
final class Divisor implements AutoCloseable {
  private static final double KNEE = 0.01;

  /** Stands in for a power of zero, as a share of the envelope. */
  private static final double LEAST_POWER = 1e-12;

  private final Backend backend;
  private final int fftSize;
  private final Spectra inverse;

  Divisor(double[] sweep, int fftSize, Backend backend) {
    this.backend = backend;
    this.fftSize = fftSize;
    try (Signals signal = backend.upload(FilterMatrix.of(sweep));
        Spectra spectrum = backend.forward(signal, fftSize)) {
      inverse = backend.solve(spectrum, beta(backend.power(signal, fftSize)));
    }
  }

  /** Returns the response at the lags from {@code −before} up to {@code after}. */
  double[] divide(double[] recording, int before, int after) {
    try (Spectra recorded = backend.spectra(FilterMatrix.of(recording), fftSize);
        Spectra response = backend.multiply(inverse, recorded)) {
      return backend.filters(response, before, before + after).path(0, 0);
    }
  }

  /** The envelope falls by at most 9 dB an octave towards the treble, and not towards the bass. */
  private static double[] beta(double[] power) {
    double[] envelope = power.clone();
    for (int bin = 2; bin < power.length; bin++) {
      double step = (bin - 1.0) / bin;
      envelope[bin] = Math.max(envelope[bin], envelope[bin - 1] * step * step * step);
    }
    for (int bin = power.length - 2; bin >= 0; bin--) {
      envelope[bin] = Math.max(envelope[bin], envelope[bin + 1]);
    }
    double[] beta = new double[power.length];
    Arrays.setAll(
        beta,
        bin -> KNEE * KNEE * envelope[bin] / Math.max(LEAST_POWER, power[bin] / envelope[bin]));
    return beta;
  }

  @Override
  public void close() {
    inverse.close();
  }
}
