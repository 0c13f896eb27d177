package org.fastdecon.results.internal.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.fastdecon.results.internal.Text;
import org.fastdecon.results.internal.figures.BeforeAndAfter;
import org.fastdecon.results.internal.figures.FindingsSection;
import org.fastdecon.results.internal.figures.Place;
import org.fastdecon.results.internal.figures.PlacedValue;
import org.fastdecon.results.internal.figures.Quantity;

/** How even each signal is at each seat: over the usual band, and in each range by itself. */
final class Evenness {
  private static final Quantity WORST_CHANGE = Quantity.decibels("worst_change", "worst change");

  private final Measure overall = new Measure(Quantity.decibels("unevenness", "unevenness"));
  private final Map<Range, Measure> ranges = new EnumMap<>(Range.class);

  Evenness(List<Hearing> positions, Reach reach) {
    for (Hearing heard : positions) {
      overall.add(
          heard.place(),
          heard.paths().stream()
              .map(path -> path.change(at -> at.unevennessDb(reach.forUnevenness(path.signal()))))
              .toList());
    }
    for (Range range : Range.values()) {
      Measure measure = new Measure(Quantity.decibels(range + "_unevenness", "in the " + range));
      positions.forEach(heard -> measure.add(heard.place(), changes(heard, range, reach)));
      ranges.put(range, measure);
    }
  }

  /** Leaves out a path whose target wants no sound in the range, but not one that is silent. */
  private static List<BeforeAndAfter> changes(Hearing heard, Range range, Reach reach) {
    List<BeforeAndAfter> changes = new ArrayList<>();
    for (Hearing.Path path : heard.paths()) {
      reach
          .of(path.signal(), range)
          .map(band -> path.change(at -> at.unevennessDb(band)))
          .filter(change -> path.after().isSilent() || !Double.isNaN(change.after()))
          .ifPresent(changes::add);
    }
    return changes;
  }

  Measure overall() {
    return overall;
  }

  /** Returns a clause for each range that gets less even by more than is tolerated, worst first. */
  List<String> harms(double toleratedDb) {
    return ranges.keySet().stream()
        .flatMap(range -> worstChange(range).stream())
        .filter(rise -> rise.value() > toleratedDb)
        .sorted(Comparator.comparingDouble(rise -> -rise.value()))
        .map(
            rise ->
                "the %s is worse by %s%s"
                    .formatted(
                        rise.place().range(),
                        Text.decibels(rise.value()),
                        rise.place().in("").inBrackets()))
        .toList();
  }

  private Optional<PlacedValue> worstChange(Range range) {
    return rises(range)
        .filter(rise -> !Double.isNaN(rise.value()))
        .max(Comparator.comparingDouble(PlacedValue::value));
  }

  private Stream<PlacedValue> rises(Range range) {
    return Objects.requireNonNull(ranges.get(range)).changes().stream()
        .map(
            change ->
                new PlacedValue(
                    change.place().in(range.toString()), change.after() - change.before()));
  }

  /** Adds the rows of each range, and the worst change in any. */
  void addRanges(FindingsSection section, boolean shown, double toleratedDb) {
    ranges.values().forEach(measure -> measure.addRows(section, shown, toleratedDb));
    List<PlacedValue> rises = ranges.keySet().stream().flatMap(this::rises).toList();
    Place where =
        rises.stream()
            .max(Comparator.comparingDouble(PlacedValue::value))
            .map(PlacedValue::place)
            .orElse(Place.WHOLE);
    section.figure(
        WORST_CHANGE,
        WORST_CHANGE.worst(rises),
        "the most that any range gets less even" + where.inBrackets(),
        rises);
  }
}
