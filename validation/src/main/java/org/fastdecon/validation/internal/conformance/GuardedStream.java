package org.fastdecon.validation.internal.conformance;

import java.util.Arrays;
import org.fastdecon.core.Convolver;
import org.fastdecon.core.Precision;
import org.fastdecon.validation.internal.common.RelayingBackend;

/**
 * Feeds a convolver through arrays in which NaNs surround each block, at an offset that changes. A
 * read beyond the block then spoils the output, and a write beyond it is counted.
 */
final class GuardedStream implements AutoCloseable {
  private static final int MARGIN = 8;

  final Precision arrays;
  final int block;
  private final Convolver convolver;
  private final double[][] input;
  private double[][] output;
  private int start;
  private int strayWrites;

  /** Takes over a convolver, with a whole number of blocks for it. */
  GuardedStream(Convolver convolver, Precision arrays, double[][] input) {
    this.convolver = convolver;
    this.arrays = arrays;
    this.block = convolver.blockFrames();
    this.input = input;
    this.output = new double[convolver.outputs()][input[0].length];
  }

  /** Filters the blocks that are left. */
  void finish() {
    if (convolver instanceof RelayingBackend.WholeSignalConvolver whole) {
      output = whole.filter(input);
      return;
    }
    while (start < input[0].length) {
      step();
    }
  }

  /** Filters the next block. */
  void step() {
    int inputStart = start / block % 3;
    int outputStart = (start / block + 2) % 5;
    double[][] in = guards(input.length);
    double[][] out = guards(output.length);
    for (int channel = 0; channel < in.length; channel++) {
      System.arraycopy(input[channel], start, in[channel], inputStart, block);
    }
    process(in, inputStart, out, outputStart);
    for (int channel = 0; channel < out.length; channel++) {
      System.arraycopy(out[channel], outputStart, output[channel], start, block);
      for (int guard = 0; guard < MARGIN; guard++) {
        strayWrites +=
            Double.isNaN(out[channel][guard < outputStart ? guard : guard + block]) ? 0 : 1;
      }
    }
    start += block;
  }

  double[][] output() {
    return output;
  }

  @Override
  public void close() {
    convolver.close();
  }

  /** Returns how many samples beside the output blocks, and how many input arrays, were changed. */
  int strayWrites() {
    return strayWrites;
  }

  private void process(double[][] in, int inputStart, double[][] out, int outputStart) {
    if (arrays == Precision.DOUBLE) {
      double[][] given = Arrays.stream(in).map(double[]::clone).toArray(double[][]::new);
      convolver.process(given, inputStart, out, outputStart);
      strayWrites += Arrays.deepEquals(given, in) ? 0 : 1;
      return;
    }
    float[][] given = floats(in);
    float[][] result = floats(out);
    convolver.process(given, inputStart, result, outputStart);
    strayWrites += Arrays.deepEquals(given, floats(in)) ? 0 : 1;
    for (int channel = 0; channel < out.length; channel++) {
      float[] samples = result[channel];
      Arrays.setAll(out[channel], n -> samples[n]);
    }
  }

  private double[][] guards(int channels) {
    double[][] guards = new double[channels][block + MARGIN];
    for (double[] channel : guards) {
      Arrays.fill(channel, Double.NaN);
    }
    return guards;
  }

  private static float[][] floats(double[][] channels) {
    float[][] floats = new float[channels.length][channels[0].length];
    for (int channel = 0; channel < floats.length; channel++) {
      for (int n = 0; n < floats[channel].length; n++) {
        floats[channel][n] = (float) channels[channel][n];
      }
    }
    return floats;
  }
}
