package org.fastdecon.formats.internal.array;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.fastdecon.core.spi.Require;
import org.fastdecon.formats.internal.common.FileLimits;
import org.fastdecon.formats.internal.common.MessageText;
import org.fastdecon.formats.internal.common.ParsedFile;
import org.fastdecon.formats.internal.common.Plausibility;

/** An array of samples whose axes have no names yet. */
public final class SampleArray {
  static final String COMPLEX =
      "holds complex numbers, as a frequency response does; an impulse response is needed";

  /** An axis is taken for time if the other is at most half as long, and no longer than this. */
  private static final int MOST_OBVIOUS_CHANNELS = 128;

  private final int[] dimensions;
  private final boolean firstAxisFastest;
  private final IntToDoubleFunction element;

  public SampleArray(int[] dimensions, boolean firstAxisFastest, IntToDoubleFunction element) {
    this.dimensions = dimensions;
    this.firstAxisFastest = firstAxisFastest;
    this.element = element;
  }

  /** Returns the channels, taking the axes as named, or as is obvious if there are no names. */
  public ParsedFile channels(String format, List<ArrayAxis> named) {
    FileLimits.elements(dimensions);
    // An axis of length one changes no index, and MATLAB adds and drops them freely.
    int[] squeezed = Arrays.stream(dimensions).filter(size -> size > 1).toArray();
    List<ArrayAxis> axes = named.isEmpty() || dimensions.length == 1 ? obvious(squeezed) : named;
    int[] sizes = axes.size() >= dimensions.length && axes.equals(named) ? dimensions : squeezed;
    Require.that(
        axes.size() >= sizes.length,
        "the array is %s, but `axes()` names %d",
        MessageText.shape(dimensions),
        axes.size());
    Extent taps = extent(sizes, axes.indexOf(ArrayAxis.TAPS));
    Extent inputs = extent(sizes, axes.indexOf(ArrayAxis.INPUTS));
    Extent outputs =
        extent(sizes, Math.max(axes.indexOf(ArrayAxis.OUTPUTS), axes.indexOf(ArrayAxis.CHANNELS)));
    FileLimits.check((double) inputs.size * outputs.size, taps.size);
    List<double[]> channels = new ArrayList<>();
    for (int input = 0; input < inputs.size; input++) {
      for (int output = 0; output < outputs.size; output++) {
        int first = input * inputs.stride + output * outputs.stride;
        double[] channel = new double[taps.size];
        Arrays.setAll(channel, tap -> element.applyAsDouble(first + tap * taps.stride));
        channels.add(channel);
      }
    }
    if (named.isEmpty()) {
      Plausibility.requireSamples(channels, squeezed.length < 2 ? "`axes(taps)`" : "`axes()`");
    }
    ParsedFile parsed = new ParsedFile(format, channels);
    parsed.inputs = axes.contains(ArrayAxis.INPUTS) ? inputs.size : 0;
    if (named.isEmpty() && squeezed.length == 2) {
      parsed.notes.add(
          "the longer axis of "
              + MessageText.shape(dimensions)
              + " is read as time; `axes()` overrides that");
    }
    return parsed;
  }

  private List<ArrayAxis> obvious(int[] squeezed) {
    if (squeezed.length <= 1) {
      return List.of(ArrayAxis.TAPS);
    }
    String shape = MessageText.shape(dimensions);
    Require.that(squeezed.length <= 3, "the array is %s, but responses have at most 3 axes", shape);
    Require.that(
        squeezed.length == 2,
        "the array is %s; name its axes in that order, as in `axes(taps,inputs,outputs)` (a plant's"
            + " inputs are its loudspeakers)",
        shape);
    int shorter = Math.min(squeezed[0], squeezed[1]);
    Require.that(
        shorter <= MOST_OBVIOUS_CHANNELS && Math.max(squeezed[0], squeezed[1]) >= 2 * shorter,
        "the array is %s; say which axis is time with `axes(taps,channels)` or `axes(channels,taps)`",
        shape);
    return squeezed[1] == shorter
        ? List.of(ArrayAxis.TAPS, ArrayAxis.CHANNELS)
        : List.of(ArrayAxis.CHANNELS, ArrayAxis.TAPS);
  }

  private record Extent(int size, int stride) {}

  private Extent extent(int[] sizes, int axis) {
    if (axis < 0 || axis >= sizes.length) {
      return new Extent(1, 0);
    }
    int stride = 1;
    for (int other = 0; other < sizes.length; other++) {
      if (firstAxisFastest ? other < axis : other > axis) {
        stride *= sizes[other];
      }
    }
    return new Extent(sizes[axis], stride);
  }
}
