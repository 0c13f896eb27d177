package org.fastdecon.external.internal;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.fastdecon.core.spi.Contract;
import org.fastdecon.validation.internal.common.RelayingBackend;

/**
 * A program's convolution. The program takes whole signals and keeps nothing between requests, so
 * for each single block it is given the stream again from its start.
 */
final class ProgramConvolver implements RelayingBackend.WholeSignalConvolver {
  private final int outputs;
  private final int blockFrames;
  private final UnaryOperator<double[][]> program;
  private final double[][] soFar;

  ProgramConvolver(int outputs, int inputs, int blockFrames, UnaryOperator<double[][]> program) {
    this.outputs = outputs;
    this.blockFrames = blockFrames;
    this.program = program;
    this.soFar = new double[inputs][0];
  }

  @Override
  public double[][] filter(double[][] input) {
    return program.apply(input);
  }

  @Override
  public void process(double[][] input, int inputStart, double[][] output, int outputStart) {
    Contract.block(this, input, inputStart, output, outputStart);
    int start = soFar[0].length;
    for (int channel = 0; channel < soFar.length; channel++) {
      soFar[channel] = Arrays.copyOf(soFar[channel], start + blockFrames);
      System.arraycopy(input[channel], inputStart, soFar[channel], start, blockFrames);
    }
    double[][] whole = filter(soFar);
    for (int channel = 0; channel < outputs; channel++) {
      System.arraycopy(whole[channel], start, output[channel], outputStart, blockFrames);
    }
  }

  @Override
  public void process(float[][] input, int inputStart, float[][] output, int outputStart) {
    Contract.block(this, input, inputStart, output, outputStart);
    double[][] block = new double[input.length][blockFrames];
    for (int channel = 0; channel < input.length; channel++) {
      float[] samples = input[channel];
      Arrays.setAll(block[channel], frame -> samples[inputStart + frame]);
    }
    double[][] filtered = new double[outputs][blockFrames];
    process(block, 0, filtered, 0);
    for (int channel = 0; channel < outputs; channel++) {
      for (int frame = 0; frame < blockFrames; frame++) {
        output[channel][outputStart + frame] = (float) filtered[channel][frame];
      }
    }
  }

  @Override
  public int outputs() {
    return outputs;
  }

  @Override
  public int inputs() {
    return soFar.length;
  }

  @Override
  public int blockFrames() {
    return blockFrames;
  }

  @Override
  public void close() {}
}
