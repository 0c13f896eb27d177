package org.fastdecon.core.iir;

import java.util.stream.Stream;
import org.fastdecon.core.Convolver;
import org.fastdecon.core.spi.Contract;
import org.fastdecon.core.spi.SampleArrays;

/**
 * The report's Section 2.3. Once a segment is complete, the anticausal section runs backward from
 * rest through it and the one before. By then its start has died away, so that earlier segment is
 * right, and it is played while the next one comes in.
 */
final class SegmentedStream implements Convolver {
  private final IirFilter filter;
  private final int block;
  private final int segment;
  private final double[][][] numerator;

  /** Each input's segment, after the earlier samples that the numerator reaches. */
  private final double[][] inputs;

  private final Output[] outputs;
  private final double[] reversedIn;
  private final double[] reversedOut;
  private int filled;

  SegmentedStream(IirFilter filter, int block) {
    this.filter = filter;
    this.block = block;
    segment = filter.segment();
    numerator = new double[filter.outputs()][filter.inputs()][];
    for (int path = 0; path < filter.paths(); path++) {
      numerator[path / filter.inputs()][path % filter.inputs()] =
          filter.numerator().path(path / filter.inputs(), path % filter.inputs());
    }
    inputs = new double[filter.inputs()][filter.numerator().taps() - 1 + segment];
    outputs = Stream.generate(Output::new).limit(filter.outputs()).toArray(Output[]::new);
    reversedIn = new double[filter.anticausal().memory() + 2 * segment];
    reversedOut = new double[reversedIn.length];
  }

  @Override
  public int outputs() {
    return outputs.length;
  }

  @Override
  public int inputs() {
    return inputs.length;
  }

  @Override
  public int blockFrames() {
    return block;
  }

  @Override
  public void process(float[][] input, int inputStart, float[][] output, int outputStart) {
    exchange(input, inputStart, output, outputStart);
  }

  @Override
  public void process(double[][] input, int inputStart, double[][] output, int outputStart) {
    exchange(input, inputStart, output, outputStart);
  }

  private void exchange(Object[] input, int inputStart, Object[] output, int outputStart) {
    Contract.block(this, input, inputStart, output, outputStart);
    for (int done = 0; done < block; ) {
      int count = Math.min(block - done, segment - filled);
      for (int channel = 0; channel < inputs.length; channel++) {
        SampleArrays.copy(
            input[channel],
            inputStart + done,
            inputs[channel],
            inputs[channel].length - segment + filled,
            count);
      }
      for (int channel = 0; channel < outputs.length; channel++) {
        SampleArrays.copy(
            outputs[channel].ready, filled, output[channel], outputStart + done, count);
      }
      done += count;
      filled = (filled + count) % segment;
      if (filled == 0) {
        finishSegment();
      }
    }
  }

  private void finishSegment() {
    for (int channel = 0; channel < outputs.length; channel++) {
      outputs[channel].advance(numerator[channel]);
    }
    for (double[] input : inputs) {
      shift(input);
    }
  }

  private void shift(double[] samples) {
    System.arraycopy(samples, segment, samples, 0, samples.length - segment);
  }

  @Override
  public void close() {}

  private final class Output {
    private final int memory = filter.causal().memory();
    private final double[] fed = new double[memory + segment];
    private final double[] forward = new double[memory + segment];

    /**
     * What the anticausal section takes, and what is added to its output, for the segment before.
     */
    private final double[] earlierSource = new double[segment];

    private final double[] earlierAddend = new double[segment];
    private final double[] ready = new double[segment];

    void advance(double[][] row) {
      shift(fed);
      shift(forward);
      for (int n = 0; n < segment; n++) {
        double sum = 0;
        for (int input = 0; input < row.length; input++) {
          sum += DirectSums.convolved(row[input], 0, inputs[input], row[input].length - 1 + n);
        }
        fed[memory + n] = sum;
      }
      filter.causal().run(fed, forward, forward.length);

      boolean cascade = filter.form() == IirFilter.Form.CASCADE;
      double[] source = cascade ? forward : fed;
      int last = reversedIn.length - 1;
      for (int n = 0; n < segment; n++) {
        reversedIn[last - n] = earlierSource[n];
        reversedIn[last - segment - n] = source[memory + n];
      }
      filter.anticausal().run(reversedIn, reversedOut, reversedOut.length);
      for (int n = 0; n < segment; n++) {
        ready[n] = reversedOut[last - n] + earlierAddend[n];
        earlierSource[n] = source[memory + n];
        earlierAddend[n] = cascade ? 0 : forward[memory + n];
      }
    }
  }
}
