package org.fastdecon.formats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.fastdecon.core.internal.Require;
import org.fastdecon.formats.ResponseReader.Axis;

/** An array of samples whose axes have no names yet. */
final class SampleArray {
  static final String COMPLEX =
      "holds complex numbers, as a frequency response does; an impulse response is needed";

  /** An axis is taken for time if the other is at most half as long, and no longer than this. */
  private static final int MOST_OBVIOUS_CHANNELS = 128;

  private final int[] dimensions;
  private final boolean firstAxisFastest;
  private final IntToDoubleFunction element;

  SampleArray(int[] dimensions, boolean firstAxisFastest, IntToDoubleFunction element) {
    this.dimensions = dimensions;
    this.firstAxisFastest = firstAxisFastest;
    this.element = element;
  }

  /** Returns the channels, taking the axes as named, or as is obvious if there are no names. */
  Recording toRecording(String format, List<Axis> named) {
    Limits.elements(dimensions);
    // An axis of length one changes no index, and MATLAB adds and drops them freely.
    int[] squeezed = Arrays.stream(dimensions).filter(size -> size > 1).toArray();
    List<Axis> axes = named.isEmpty() || dimensions.length == 1 ? obvious(squeezed) : named;
    int[] sizes = axes.size() >= dimensions.length && axes.equals(named) ? dimensions : squeezed;
    Require.that(
        axes.size() >= sizes.length,
        "the array is %s, but --axes names %d",
        Words.shape(dimensions),
        axes.size());
    Extent taps = extent(sizes, axes.indexOf(Axis.TAPS));
    Extent inputs = extent(sizes, axes.indexOf(Axis.INPUTS));
    Extent outputs =
        extent(sizes, Math.max(axes.indexOf(Axis.OUTPUTS), axes.indexOf(Axis.CHANNELS)));
    Limits.check((double) inputs.size * outputs.size, taps.size);
    List<double[]> channels = new ArrayList<>();
    for (int input = 0; input < inputs.size; input++) {
      for (int output = 0; output < outputs.size; output++) {
        int first = input * inputs.stride + output * outputs.stride;
        double[] channel = new double[taps.size];
        Arrays.setAll(channel, tap -> element.applyAsDouble(first + tap * taps.stride));
        channels.add(channel);
      }
    }
    Recording recording = new Recording(format, channels);
    recording.inputs = axes.contains(Axis.INPUTS) ? inputs.size : 0;
    if (named.isEmpty() && squeezed.length == 2) {
      recording.notes.add(
          "the longer axis of "
              + Words.shape(dimensions)
              + " is read as time; --axes overrides that");
    }
    return recording;
  }

  private List<Axis> obvious(int[] squeezed) {
    if (squeezed.length <= 1) {
      return List.of(Axis.TAPS);
    }
    String shape = Words.shape(dimensions);
    Require.that(squeezed.length <= 3, "the array is %s, but responses have at most 3 axes", shape);
    Require.that(
        squeezed.length == 2,
        "the array is %s; name its axes in that order, as in --axes taps,inputs,outputs (a plant's"
            + " inputs are its loudspeakers)",
        shape);
    int shorter = Math.min(squeezed[0], squeezed[1]);
    Require.that(
        shorter <= MOST_OBVIOUS_CHANNELS && Math.max(squeezed[0], squeezed[1]) >= 2 * shorter,
        "the array is %s; say which axis is time with --axes taps,channels or --axes channels,taps",
        shape);
    return squeezed[1] == shorter
        ? List.of(Axis.TAPS, Axis.CHANNELS)
        : List.of(Axis.CHANNELS, Axis.TAPS);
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
