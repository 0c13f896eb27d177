package org.fastdecon.results.internal.analysis;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.fastdecon.core.FrequencyCurve;
import org.fastdecon.core.analysis.Band;
import org.fastdecon.core.analysis.Curve;
import org.fastdecon.core.analysis.internal.Levels;
import org.fastdecon.core.spectral.internal.OctaveGrid;
import org.fastdecon.results.internal.Text;
import org.fastdecon.results.internal.figures.FindingsSection;
import org.fastdecon.results.internal.figures.Place;
import org.fastdecon.results.internal.figures.PlacedValue;
import org.fastdecon.results.internal.figures.Quantity;
import org.fastdecon.results.internal.figures.Unit;
import org.jspecify.annotations.Nullable;

/** The band in which a canceller gives every signal 20 dB, at each position. */
final class CancelledBand {
  /** With this much cancellation, a binaural image stays where it belongs. */
  static final double USEFUL_DB = 20;

  private static final Band AUDIBLE = new Band(20, 20_000);

  private final Map<Place, Optional<Band>> bands = new LinkedHashMap<>();

  /**
   * Adds a position.
   *
   * @param inBins the cancellation in each bin; null in a room, whose notches must be smoothed
   */
  void add(Hearing heard, @Nullable Curve inBins, double sampleRate) {
    if (inBins != null) {
      bands.put(heard.place(), widestAbove(inBins, USEFUL_DB, sampleRate));
      return;
    }
    FrequencyCurve smoothed =
        ListeningCharts.leastCancellation(heard.whole().after(), heard.signals());
    bands.put(
        heard.place(),
        widest(
            new OctaveGrid(sampleRate).sampled(hertz -> hertz),
            hertz -> Levels.amplitudeDb(smoothed.applyAsDouble(hertz)) >= USEFUL_DB));
  }

  /** Returns the most octaves in which a curve stays at or above a level. */
  static Optional<Band> widestAbove(Curve curve, double level, double sampleRate) {
    double[] hertz =
        IntStream.rangeClosed(0, (int) Math.round(sampleRate / 2 / curve.binHz()))
            .mapToDouble(bin -> bin * curve.binHz())
            .toArray();
    return widest(hertz, at -> curve.nearest(at) >= level);
  }

  private static Optional<Band> widest(double[] hertz, DoublePredicate holds) {
    Band widest = null;
    double from = Double.NaN;
    for (double at : hertz) {
      if (at < AUDIBLE.lowHz() || at > AUDIBLE.highHz() || !holds.test(at)) {
        from = Double.NaN;
      } else if (Double.isNaN(from)) {
        from = at;
      } else if (widest == null || at / from > widest.highHz() / widest.lowHz()) {
        widest = new Band(from, at);
      }
    }
    return Optional.ofNullable(widest).flatMap(band -> Range.overlap(band, AUDIBLE));
  }

  void addTo(FindingsSection section) {
    List<Optional<Band>> all = List.copyOf(bands.values());
    Optional<Band> everywhere =
        all.stream()
            .reduce((a, b) -> a.flatMap(one -> b.flatMap(other -> Range.overlap(one, other))))
            .orElseThrow();
    String level = Text.number(USEFUL_DB) + " dB";
    String elsewhere =
        everywhere
            .map(band -> " as measured, and " + Range.inWords(band) + " at all positions")
            .orElse(" as measured, but in no band at all positions");
    section.say(
        all.get(0)
            .map(
                band ->
                    "Crosstalk is cancelled by "
                        + level
                        + " or more "
                        + Range.inWords(band)
                        + (all.size() == 1 ? "" : elsewhere)
                        + ".")
            .orElse("No band has " + level + " of cancellation."));
    addEdge(section, Quantity.whole("cancelled_from", Unit.HERTZ, ""), Band::lowHz);
    addEdge(section, Quantity.whole("cancelled_to", Unit.HERTZ, "").rising(), Band::highHz);
  }

  private void addEdge(FindingsSection section, Quantity edge, Function<Band, Double> hertz) {
    List<PlacedValue> readings = new ArrayList<>();
    bands.forEach(
        (place, band) -> readings.add(new PlacedValue(place, band.map(hertz).orElse(Double.NaN))));
    section.figure(edge, readings.get(0).value(), null, readings);
  }
}
