package org.fastdecon.formats.internal.play;

import java.util.Arrays;
import java.util.List;
import org.fastdecon.core.Convolver;
import org.fastdecon.core.spi.Contract;

/** Channels that do not mix, each with a convolver of its own. All take blocks of one length. */
public final class DiagonalConvolver implements Convolver {
  private final Convolver[] channels;
  private final float[][] floatsIn = new float[1][];
  private final float[][] floatsOut = new float[1][];
  private final double[][] doublesIn = new double[1][];
  private final double[][] doublesOut = new double[1][];

  public DiagonalConvolver(List<Convolver> channels) {
    this.channels = channels.toArray(Convolver[]::new);
  }

  @Override
  public int outputs() {
    return channels.length;
  }

  @Override
  public int inputs() {
    return channels.length;
  }

  @Override
  public int blockFrames() {
    return channels[0].blockFrames();
  }

  @Override
  public void process(float[][] input, int inputStart, float[][] output, int outputStart) {
    Contract.block(this, input, inputStart, output, outputStart);
    for (int channel = 0; channel < channels.length; channel++) {
      floatsIn[0] = input[channel];
      floatsOut[0] = output[channel];
      channels[channel].process(floatsIn, inputStart, floatsOut, outputStart);
    }
  }

  @Override
  public void process(double[][] input, int inputStart, double[][] output, int outputStart) {
    Contract.block(this, input, inputStart, output, outputStart);
    for (int channel = 0; channel < channels.length; channel++) {
      doublesIn[0] = input[channel];
      doublesOut[0] = output[channel];
      channels[channel].process(doublesIn, inputStart, doublesOut, outputStart);
    }
  }

  @Override
  public void close() {
    Arrays.stream(channels).forEach(Convolver::close);
  }
}
