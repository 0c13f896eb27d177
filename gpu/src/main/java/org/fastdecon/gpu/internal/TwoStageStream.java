package org.fastdecon.gpu.internal;

import org.fastdecon.core.Convolver;
import org.fastdecon.core.internal.Contract;
import org.fastdecon.core.internal.SampleArrays;

/**
 * Non-uniform partitions: the start of the filters in the caller's blocks, and the rest in long
 * ones. The rest begins one long block in, so the call that completes a long block can compute its
 * share of the next.
 */
final class TwoStageStream implements Convolver {
  private final OverlapSave head;
  private final OverlapSave tail;
  private final double[][] gathered;
  private final double[][] delayed;
  private int filled;

  /** Takes a head of as many taps as the tail's block, which is a multiple of its own. */
  TwoStageStream(OverlapSave head, OverlapSave tail) {
    this.head = head;
    this.tail = tail;
    gathered = new double[head.inputs()][tail.blockFrames()];
    delayed = new double[head.outputs()][tail.blockFrames()];
  }

  @Override
  public int outputs() {
    return head.outputs();
  }

  @Override
  public int inputs() {
    return head.inputs();
  }

  @Override
  public int blockFrames() {
    return head.blockFrames();
  }

  @Override
  public void process(float[][] input, int inputStart, float[][] output, int outputStart) {
    processArrays(input, inputStart, output, outputStart);
  }

  @Override
  public void process(double[][] input, int inputStart, double[][] output, int outputStart) {
    processArrays(input, inputStart, output, outputStart);
  }

  private void processArrays(Object[] input, int inputStart, Object[] output, int outputStart) {
    Contract.block(this, input, inputStart, output, outputStart);
    for (int channel = 0; channel < input.length; channel++) {
      SampleArrays.read(input[channel], inputStart, gathered[channel], filled, blockFrames());
    }
    head.processArrays(input, inputStart, output, outputStart);
    for (int channel = 0; channel < output.length; channel++) {
      SampleArrays.add(delayed[channel], filled, output[channel], outputStart, blockFrames());
    }
    filled = (filled + blockFrames()) % tail.blockFrames();
    if (filled == 0) {
      tail.process(gathered, 0, delayed, 0);
    }
  }

  @Override
  public void close() {
    try (tail) {
      head.close();
    }
  }
}
