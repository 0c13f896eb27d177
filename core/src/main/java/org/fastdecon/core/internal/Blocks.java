package org.fastdecon.core.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.spi.Require;

/** Takes matrices apart by rows and columns, and puts them together. All keep the sample rate. */
public final class Blocks {
  private Blocks() {}

  /** Returns some rows, in the order given. */
  public static FilterMatrix rows(FilterMatrix matrix, int... rows) {
    return FilterMatrix.generate(
            rows.length,
            matrix.inputs(),
            matrix.taps(),
            (row, input, taps) -> matrix.view(rows[row], input).get(taps))
        .withSampleRate(matrix.sampleRate());
  }

  /** Returns a copy of each path, in file order. */
  public static double[][] channels(FilterMatrix matrix) {
    double[][] channels = new double[matrix.paths()][];
    Arrays.setAll(channels, path -> matrix.path(matrix.outputOf(path), matrix.inputOf(path)));
    return channels;
  }

  public static FilterMatrix column(FilterMatrix matrix, int input) {
    return FilterMatrix.generate(
            matrix.outputs(),
            1,
            matrix.taps(),
            (row, any, taps) -> matrix.view(row, input).get(taps))
        .withSampleRate(matrix.sampleRate());
  }

  /** Splits a matrix into blocks of a number of rows, which must divide its own. */
  public static List<FilterMatrix> split(FilterMatrix matrix, int rows) {
    return IntStream.range(0, matrix.outputs() / rows)
        .mapToObj(at -> rows(matrix, IntStream.range(at * rows, (at + 1) * rows).toArray()))
        .toList();
  }

  /** Returns the rows of matrices with the same inputs, one below another. */
  public static FilterMatrix stacked(List<FilterMatrix> blocks) {
    FilterMatrix first = blocks.get(0);
    List<double[]> channels = new ArrayList<>();
    for (int input = 0; input < first.inputs(); input++) {
      for (FilterMatrix block : blocks) {
        for (int row = 0; row < block.outputs(); row++) {
          channels.add(block.path(row, input));
        }
      }
    }
    return FilterMatrix.ofChannels(first.inputs(), channels).withSampleRate(first.sampleRate());
  }

  /** Returns a matrix in which each input has rows of its own, and is silent in all others. */
  public static FilterMatrix separated(FilterMatrix matrix) {
    int rows = matrix.outputs();
    return FilterMatrix.generate(
            matrix.paths(),
            matrix.inputs(),
            matrix.taps(),
            (row, input, taps) -> {
              if (row / rows == input) {
                matrix.view(row % rows, input).get(taps);
              }
            })
        .withSampleRate(matrix.sampleRate());
  }

  /** Returns a matrix with each row multiplied by its own factor. */
  public static FilterMatrix scaled(FilterMatrix matrix, IntToDoubleFunction factorOfRow) {
    return FilterMatrix.generate(
            matrix.outputs(),
            matrix.inputs(),
            matrix.taps(),
            (row, input, taps) -> {
              double factor = factorOfRow.applyAsDouble(row);
              matrix.view(row, input).get(taps);
              Arrays.setAll(taps, tap -> factor * taps[tap]);
            })
        .withSampleRate(matrix.sampleRate());
  }

  /** Returns a matrix some samples later, or earlier for a negative number, which drops taps. */
  public static FilterMatrix delayed(FilterMatrix matrix, int samples) {
    int dropped = Math.max(0, -samples);
    return FilterMatrix.generate(
            matrix.outputs(),
            matrix.inputs(),
            matrix.taps() + samples,
            (row, input, taps) ->
                matrix
                    .view(row, input)
                    .get(dropped, taps, Math.max(0, samples), matrix.taps() - dropped))
        .withSampleRate(matrix.sampleRate());
  }

  /** Returns unit impulses where a row has the number of its column, and in all of one column. */
  public static FilterMatrix identity(int outputs, int inputs, double sampleRate) {
    return FilterMatrix.generate(
            outputs, inputs, 1, (row, input, taps) -> taps[0] = inputs == 1 || row == input ? 1 : 0)
        .withSampleRate(sampleRate);
  }

  /** Returns the identity, or for one signal a unit impulse at every microphone. */
  public static FilterMatrix defaultTarget(FilterMatrix plant, int signals) {
    Require.that(
        signals == 1 || signals == plant.outputs(),
        "filters for %d signals and a plant with %d microphones need a target",
        signals,
        plant.outputs());
    return identity(plant.outputs(), signals, plant.sampleRate());
  }

  /** Checks that a plant was measured with the loudspeakers and at the rate of another. */
  public static void requireSameLoudspeakers(FilterMatrix plant, FilterMatrix other) {
    Require.that(
        other.inputs() == plant.inputs() && other.sampleRate() == plant.sampleRate(),
        "another position (%s) must have the loudspeakers and the rate of the plant (%s)",
        other,
        plant);
    Require.finite("other position", other);
  }

  /** Splits further measurements into positions, each of which has the size of the plant. */
  public static List<FilterMatrix> positions(FilterMatrix plant, FilterMatrix others) {
    requireSameLoudspeakers(plant, others);
    Require.that(
        others.outputs() % plant.outputs() == 0,
        "each other position needs the plant's %d microphones, but there are %d",
        plant.outputs(),
        others.outputs());
    return split(others, plant.outputs());
  }
}
