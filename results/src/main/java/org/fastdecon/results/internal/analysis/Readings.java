package org.fastdecon.results.internal.analysis;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.fastdecon.results.internal.figures.FindingsSection;
import org.fastdecon.results.internal.figures.Place;
import org.fastdecon.results.internal.figures.PlacedValue;
import org.fastdecon.results.internal.figures.Quantity;

/** Gathers each quantity's readings, position by position, for a section that is added later. */
final class Readings {
  private final Map<Quantity, List<PlacedValue>> all = new HashMap<>();

  Readings add(Quantity quantity, Place place, double value) {
    all.computeIfAbsent(quantity, any -> new ArrayList<>()).add(new PlacedValue(place, value));
    return this;
  }

  List<PlacedValue> of(Quantity quantity) {
    return all.getOrDefault(quantity, List.of());
  }

  /** Returns the readings at the first position. */
  List<PlacedValue> first(Quantity quantity) {
    List<PlacedValue> readings = of(quantity);
    return readings.stream()
        .filter(each -> each.place().position().equals(readings.get(0).place().position()))
        .toList();
  }

  /** Returns the worst of those, which is the value that people are shown. */
  double shown(Quantity quantity) {
    return quantity.worst(first(quantity));
  }

  void addTo(FindingsSection section, Quantity quantity, String remark) {
    section.figure(quantity, shown(quantity), remark, of(quantity));
  }
}
