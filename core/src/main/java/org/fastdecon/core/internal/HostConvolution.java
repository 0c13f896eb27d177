package org.fastdecon.core.internal;

import java.util.Arrays;
import java.util.function.IntFunction;

/** Every frame of Σᵢ hᵢ ∗ xᵢ, by overlap-add with {@link HostFft} and whole filters. */
public final class HostConvolution {
  private final int frames;
  private final int size;
  private final int step;
  private final HostFft fft;

  /** Prepares for filters and signals of these lengths. */
  public HostConvolution(int taps, int frames) {
    this.frames = frames;
    size = 2 * Integer.highestOneBit(taps + Math.min(frames, Math.max(taps / 2, 256)));
    step = size - taps + 1;
    fft = new HostFft(size);
  }

  /** Returns the spectra of a signal's segments. */
  public double[][] segments(double[] signal) {
    double[][] spectra = new double[segmentCount()][];
    Arrays.parallelSetAll(
        spectra,
        at ->
            fft.forward(Arrays.copyOfRange(signal, at * step, Math.min(frames, (at + 1) * step))));
    return spectra;
  }

  /** Returns one output without its tail, from each input's filter and {@link #segments}. */
  public double[] output(int inputs, IntFunction<double[]> filter, IntFunction<double[][]> signal) {
    double[][] sums = new double[segmentCount()][size + 2];
    for (int input = 0; input < inputs; input++) {
      double[] h = fft.forward(filter.apply(input));
      double[][] x = signal.apply(input);
      for (int at = 0; at < sums.length; at++) {
        addProduct(h, x[at], sums[at]);
      }
    }
    Arrays.parallelSetAll(sums, at -> fft.inverse(sums[at]));
    double[] output = new double[frames];
    for (int at = 0; at < sums.length; at++) {
      for (int n = 0; n < Math.min(size, frames - at * step); n++) {
        output[at * step + n] += sums[at][n];
      }
    }
    return output;
  }

  private int segmentCount() {
    return (frames - 1) / step + 1;
  }

  private static void addProduct(double[] h, double[] x, double[] sum) {
    for (int re = 0; re < sum.length; re += 2) {
      sum[re] += h[re] * x[re] - h[re + 1] * x[re + 1];
      sum[re + 1] += h[re] * x[re + 1] + h[re + 1] * x[re];
    }
  }
}
