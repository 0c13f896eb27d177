package org.fastdecon.formats.internal.array;

import java.util.List;
import java.util.stream.Stream;
import org.fastdecon.core.spi.Require;
import org.fastdecon.formats.internal.common.MessageText;
import org.fastdecon.formats.internal.common.ParsedFile;

/**
 * A MATLAB cell array of responses. As in the plant itself, {@code h{m,s}} leads from loudspeaker s
 * to microphone m.
 */
final class MatCells {
  private MatCells() {}

  /**
   * Returns the paths. Shorter ones are padded with zeros, and an empty cell is silence.
   *
   * @param cells the samples of each cell, column by column
   * @param named the axes as the user has named them; taps, which lie inside the cells, may stand
   *     anywhere among them
   */
  static ParsedFile paths(
      String format, int[] dimensions, List<double[]> cells, List<ArrayAxis> named) {
    Require.that(
        dimensions.length == 2,
        "its cell array is %s, but must have rows and columns only",
        MessageText.shape(dimensions));
    int taps = cells.stream().mapToInt(cell -> cell.length).max().orElse(0);
    List<ArrayAxis> axes =
        Stream.concat(
                Stream.of(ArrayAxis.TAPS),
                named.isEmpty()
                    ? Stream.of(ArrayAxis.OUTPUTS, ArrayAxis.INPUTS)
                    : named.stream().filter(axis -> axis != ArrayAxis.TAPS))
            .toList();
    ParsedFile parsed =
        new SampleArray(
                new int[] {taps, dimensions[0], dimensions[1]},
                true,
                index ->
                    index % taps < cells.get(index / taps).length
                        ? cells.get(index / taps)[index % taps]
                        : 0)
            .channels(format, axes);
    if (named.isEmpty()) {
      parsed.notes.add(
          "its cells are read as a row for each output and a column for each input; `axes(taps,inputs,outputs)` turns that round");
    }
    return parsed;
  }
}
