package org.fastdecon.formats.internal.play;

import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.internal.Envelopes;
import org.fastdecon.core.internal.HostFft;
import org.fastdecon.core.spi.Rows;

/** By how much filters must be turned down for no steady tone to clip. */
public final class Headroom {
  private static final int LEAST_FFT_SIZE = 1 << 14;

  /** A gain that only rounding has lifted over a tenth of a decibel counts as that tenth. */
  private static final double ROUNDING_DB = 1e-4;

  private Headroom() {}

  /**
   * Returns the largest Σᵢ|Hₒᵢ(f)| of any output o, rounded up to a tenth of a decibel, and at
   * least 0. A tone at full scale on every input reaches that, if its phases are the worst.
   */
  public static double neededDb(FilterMatrix filters) {
    int size = Math.max(LEAST_FFT_SIZE, 4 * Integer.highestOneBit(filters.taps()));
    HostFft fft = new HostFft(size);
    double[] peaks = new double[filters.outputs()];
    Rows.forEach(
        peaks.length,
        (long) size * filters.inputs(),
        output -> {
          double[] sum = new double[size / 2 + 1];
          for (int input = 0; input < filters.inputs(); input++) {
            addMagnitudes(fft.forward(filters.path(output, input)), sum);
          }
          peaks[output] = Envelopes.max(sum);
        });
    return Math.max(0, Math.ceil(10 * (20 * Math.log10(Envelopes.max(peaks)) - ROUNDING_DB)) / 10);
  }

  private static void addMagnitudes(double[] parts, double[] sum) {
    for (int bin = 0; bin < sum.length; bin++) {
      double re = parts[2 * bin];
      double im = parts[2 * bin + 1];
      sum[bin] += Math.sqrt(re * re + im * im);
    }
  }
}
