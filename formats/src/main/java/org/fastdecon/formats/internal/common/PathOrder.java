package org.fastdecon.formats.internal.common;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.spi.Require;

/** Which channel holds which path, for each order that the public {@code ChannelOrder} names. */
public enum PathOrder {
  BY_INPUT,
  BY_OUTPUT,
  HESUVI;

  public static final int HESUVI_INPUTS = 7;

  /**
   * The channel of each path, input by input. The file has FL-l FL-r SL-l SL-r BL-l BL-r FC-l, and
   * then the mirror image of those seven.
   */
  private static final int[] HESUVI_CHANNELS = {0, 1, 8, 7, 6, 13, 4, 5, 12, 11, 2, 3, 10, 9};

  /** Returns channels that come in this order as paths, input by input. */
  public <T> List<T> toPaths(List<T> channels, int inputs) {
    Require.that(
        this != HESUVI
            || (inputs == HESUVI_INPUTS
                && (channels.size() == inputs || channels.size() == 2 * inputs)),
        "HeSuVi's order has 7 inputs in 14 or 7 channels, not %d in %d",
        inputs,
        channels.size());
    int outputs = this == HESUVI ? 2 : channels.size() / inputs;
    return IntStream.range(0, outputs * inputs)
        .mapToObj(path -> channels.get(channel(path, outputs, inputs) % channels.size()))
        .toList();
  }

  /** Returns a matrix whose paths, input by input, are the channels of a file in this order. */
  public FilterMatrix toChannels(FilterMatrix matrix) {
    if (this == BY_INPUT) {
      return matrix;
    }
    int outputs = matrix.outputs();
    Require.that(
        this != HESUVI || (outputs == 2 && matrix.inputs() == HESUVI_INPUTS),
        "HeSuVi's order is for 2 outputs and 7 inputs, not %d×%d",
        outputs,
        matrix.inputs());
    double[][] channels = new double[matrix.paths()][];
    for (int path = 0; path < channels.length; path++) {
      channels[channel(path, outputs, matrix.inputs())] =
          matrix.path(path % outputs, path / outputs);
    }
    return FilterMatrix.ofChannels(1, List.of(channels)).withSampleRate(matrix.sampleRate());
  }

  private int channel(int path, int outputs, int inputs) {
    return switch (this) {
      case BY_INPUT -> path;
      case BY_OUTPUT -> path % outputs * inputs + path / outputs;
      case HESUVI -> HESUVI_CHANNELS[path];
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
