package org.fastdecon.cpu.internal;

import java.util.Arrays;
import org.fastdecon.core.Convolver;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.internal.Contract;

/** Overlap-save with the filters cut into partitions of one block each. */
final class PartitionedConvolver implements Convolver {
  private final int block;
  private final int size;
  private final RealFft fft;
  private final double[][][][] filterSpectra;
  private final double[][][] inputSpectra;
  private final double[][] windows;
  private final double[][] sums;
  private int newest;

  PartitionedConvolver(FilterMatrix filters, int block) {
    this.block = block;
    this.size = Contract.fftSizeFor(2L * block);
    this.fft = new RealFft(size);
    int partitions = (filters.taps() + block - 1) / block;
    this.filterSpectra = new double[filters.outputs()][filters.inputs()][partitions][size + 2];
    this.inputSpectra = new double[filters.inputs()][partitions][size + 2];
    this.windows = new double[filters.inputs()][size];
    this.sums = new double[filters.outputs()][size + 2];
    for (int output = 0; output < filters.outputs(); output++) {
      for (int input = 0; input < filters.inputs(); input++) {
        for (int p = 0; p < partitions; p++) {
          double[] spectrum = filterSpectra[output][input][p];
          int length = Math.min(block, filters.taps() - p * block);
          filters.view(output, input).get(p * block, spectrum, 0, length);
          fft.forward(spectrum);
        }
      }
    }
  }

  @Override
  public int outputs() {
    return sums.length;
  }

  @Override
  public int inputs() {
    return windows.length;
  }

  @Override
  public int blockFrames() {
    return block;
  }

  @Override
  public void process(float[][] input, int inputStart, float[][] output, int outputStart) {
    Contract.block(this, input, inputStart, output, outputStart);
    for (int channel = 0; channel < input.length; channel++) {
      for (int n = 0; n < block; n++) {
        windows[channel][size - block + n] = input[channel][inputStart + n];
      }
    }
    filterWindows();
    for (int channel = 0; channel < output.length; channel++) {
      for (int n = 0; n < block; n++) {
        output[channel][outputStart + n] = (float) sums[channel][size - block + n];
      }
    }
  }

  @Override
  public void process(double[][] input, int inputStart, double[][] output, int outputStart) {
    Contract.block(this, input, inputStart, output, outputStart);
    for (int channel = 0; channel < input.length; channel++) {
      System.arraycopy(input[channel], inputStart, windows[channel], size - block, block);
    }
    filterWindows();
    for (int channel = 0; channel < output.length; channel++) {
      System.arraycopy(sums[channel], size - block, output[channel], outputStart, block);
    }
  }

  private void filterWindows() {
    int partitions = inputSpectra[0].length;
    newest = (newest + partitions - 1) % partitions;
    for (int input = 0; input < windows.length; input++) {
      System.arraycopy(windows[input], 0, inputSpectra[input][newest], 0, size);
      fft.forward(inputSpectra[input][newest]);
      System.arraycopy(windows[input], block, windows[input], 0, size - block);
    }
    for (int output = 0; output < sums.length; output++) {
      Arrays.fill(sums[output], 0);
      for (int input = 0; input < windows.length; input++) {
        for (int p = 0; p < partitions; p++) {
          double[] delayed = inputSpectra[input][(newest + p) % partitions];
          Products.accumulate(
              filterSpectra[output][input][p], false, delayed, sums[output], 0, size / 2 + 1);
        }
      }
      fft.inverse(sums[output]);
    }
  }

  @Override
  public void close() {}
}
