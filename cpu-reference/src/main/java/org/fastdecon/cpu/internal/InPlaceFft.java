package org.fastdecon.cpu.internal;

import org.jtransforms.fft.DoubleFFT_1D;
import org.jtransforms.utils.CommonUtils;

/** A real transform in place, with bin k's parts at 2k and 2k + 1 of N + 2 values. */
final class InPlaceFft {
  static {
    // JTransforms' own workers log their exceptions instead of throwing them, and keep the JVM
    // alive. The backend runs whole transforms in parallel instead.
    CommonUtils.setThreadsBeginN_1D_FFT_2Threads(Long.MAX_VALUE);
    CommonUtils.setThreadsBeginN_1D_FFT_4Threads(Long.MAX_VALUE);
  }

  private final int size;
  private final DoubleFFT_1D transform;

  InPlaceFft(int size) {
    this.size = size;
    this.transform = new DoubleFFT_1D(size);
  }

  /** Returns roughly how many arithmetic operations one transform takes. */
  long operations() {
    return 3L * size * Integer.numberOfTrailingZeros(size);
  }

  void forward(double[] values) {
    transform.realForward(values);
    // JTransforms keeps the Nyquist bin where the imaginary part of DC would be.
    values[size] = values[1];
    values[size + 1] = 0;
    values[1] = 0;
  }

  void inverse(double[] values) {
    values[1] = values[size];
    transform.realInverse(values, true);
  }
}
