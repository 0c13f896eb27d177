package org.fastdecon.core.iir;

import org.fastdecon.core.Backend;
import org.fastdecon.core.SpectrumMatrix;
import org.fastdecon.core.spectral.internal.HostSpectra;

/** Moves sequences to values on the unit circle and back. Negative times lie at the far end. */
record UnitCircle(Backend backend, int size) {
  /** Returns the spectrum of a sequence whose first sample is at a time. */
  double[] values(double[] sequence, int firstTime) {
    double[] wrapped = new double[size];
    for (int k = 0; k < sequence.length; k++) {
      wrapped[Math.floorMod(firstTime + k, size)] = sequence[k];
    }
    return new HostSpectra(backend, size).of(wrapped).path(0, 0);
  }

  /** Returns a stretch of the sequence that has a spectrum. */
  double[] sequence(double[] values, int firstTime, int length) {
    SpectrumMatrix spectrum = new SpectrumMatrix(1, 1, size / 2 + 1);
    System.arraycopy(values, 0, spectrum.path(0, 0), 0, values.length);
    return new HostSpectra(backend, size).taps(spectrum, -firstTime, length);
  }

  /** Divides a spectrum by another, in place. */
  static double[] divided(double[] values, double[] divisor) {
    for (int re = 0; re < values.length; re += 2) {
      double power = divisor[re] * divisor[re] + divisor[re + 1] * divisor[re + 1];
      double nextRe = (values[re] * divisor[re] + values[re + 1] * divisor[re + 1]) / power;
      values[re + 1] = (values[re + 1] * divisor[re] - values[re] * divisor[re + 1]) / power;
      values[re] = nextRe;
    }
    return values;
  }

  /** Returns the first samples of the causal sequence that has a cepstrum. */
  double[] exponential(double[] cepstrum, int length) {
    double[] values = values(cepstrum, 0);
    for (int re = 0; re < values.length; re += 2) {
      double magnitude = Math.exp(values[re]);
      values[re] = magnitude * Math.cos(values[re + 1]);
      values[re + 1] = magnitude * Math.sin(values[re + 1]);
    }
    return sequence(values, 0, length);
  }
}
