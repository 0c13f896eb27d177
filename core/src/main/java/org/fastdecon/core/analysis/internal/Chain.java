package org.fastdecon.core.analysis.internal;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.spectral.internal.Grid;
import org.fastdecon.core.spi.Require;

/** Filters H that feed a plant C, and the target A that X = CH should match. */
public record Chain(FilterMatrix plant, FilterMatrix filters, Target target) {
  public static Chain of(FilterMatrix plant, FilterMatrix filters, FilterMatrix target) {
    Require.that(
        filters.outputs() == plant.inputs(),
        "the filters feed %d loudspeakers, but the plant has %d",
        filters.outputs(),
        plant.inputs());
    Require.that(
        target.outputs() == plant.outputs() && target.inputs() == filters.inputs(),
        "the target is %d×%d, but the plant and the filters together are %d×%d",
        target.outputs(),
        target.inputs(),
        plant.outputs(),
        filters.inputs());
    for (FilterMatrix other : new FilterMatrix[] {filters, target}) {
      Require.that(
          other.sampleRate() == plant.sampleRate(),
          "the plant (%s) differs in sample rate from the filters or the target (%s)",
          plant,
          other);
    }
    return new Chain(plant, filters, Target.of(target));
  }

  /** Returns the length of X, a linear convolution. */
  public int length() {
    return plant.taps() + filters.taps() - 1;
  }

  public Grid grid() {
    return Grid.over(plant, Math.max(length(), target.taps()));
  }

  /** Tells whether the target keeps some signal from some microphone. */
  public boolean separates() {
    return IntStream.range(0, filters.inputs())
        .anyMatch(signal -> target.listeners(signal).length < plant.outputs());
  }

  /** Returns the microphones that a signal can reach although it should not, in rising order. */
  public int[] bystanders(int signal) {
    int[] loudspeakers = loudspeakers(signal).toArray();
    return IntStream.range(0, plant.outputs())
        .filter(row -> Arrays.binarySearch(target.listeners(signal), row) < 0)
        .filter(row -> Arrays.stream(loudspeakers).anyMatch(at -> sounds(plant, row, at)))
        .toArray();
  }

  /**
   * Tells from the taps whether a path sounds, as a transform leaves rounding errors in silence.
   */
  public boolean reaches(int signal, int microphone) {
    return loudspeakers(signal).anyMatch(at -> sounds(plant, microphone, at));
  }

  private IntStream loudspeakers(int signal) {
    return IntStream.range(0, filters.outputs()).filter(at -> sounds(filters, at, signal));
  }

  /** Tells whether a path has a tap that is not zero. */
  public static boolean sounds(FilterMatrix matrix, int output, int input) {
    DoubleBuffer taps = matrix.view(output, input);
    int tap = 0;
    while (tap < taps.limit() && taps.get(tap) == 0) {
      tap++;
    }
    return tap < taps.limit();
  }
}
