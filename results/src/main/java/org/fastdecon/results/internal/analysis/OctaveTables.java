package org.fastdecon.results.internal.analysis;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.fastdecon.core.analysis.Band;
import org.fastdecon.results.internal.figures.FindingsSection.Entry;
import org.fastdecon.results.internal.figures.Place;
import org.fastdecon.results.internal.figures.Quantity;
import org.fastdecon.results.internal.figures.TableRow;
import org.fastdecon.results.internal.figures.Unit;

/** Tables with a row for each octave. */
final class OctaveTables {
  private OctaveTables() {}

  /** Returns the columns of the edges, and then the given ones. */
  static List<Quantity> columns(Quantity... columns) {
    return Stream.concat(
            Stream.of(
                Quantity.whole("low", Unit.HERTZ, "from"),
                Quantity.whole("high", Unit.HERTZ, "to")),
            Stream.of(columns))
        .toList();
  }

  /** Returns the rows at one place, given a measure for each column after the edges. */
  static List<Entry> entries(
      Place place, double sampleRate, List<ToDoubleFunction<Band>> measures) {
    return Band.octaves(sampleRate).stream()
        .map(
            octave ->
                new Entry(
                    TableRow.of(octave),
                    place,
                    DoubleStream.concat(
                            DoubleStream.of(octave.lowHz(), octave.highHz()),
                            measures.stream().mapToDouble(measure -> measure.applyAsDouble(octave)))
                        .toArray()))
        .toList();
  }
}
