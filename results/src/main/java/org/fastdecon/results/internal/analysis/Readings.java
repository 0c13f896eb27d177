package org.fastdecon.results.internal.analysis;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.fastdecon.results.internal.figures.Place;
import org.fastdecon.results.internal.figures.Quantity;
import org.fastdecon.results.internal.figures.Reading;
import org.fastdecon.results.internal.figures.Section;

/** Gathers each quantity's readings, position by position, for a section that is added later. */
final class Readings {
  private final Map<Quantity, List<Reading>> all = new HashMap<>();

  Readings add(Quantity quantity, Place place, double value) {
    all.computeIfAbsent(quantity, any -> new ArrayList<>()).add(new Reading(place, value));
    return this;
  }

  List<Reading> of(Quantity quantity) {
    return all.getOrDefault(quantity, List.of());
  }

  /** Returns the readings at the first position. */
  List<Reading> first(Quantity quantity) {
    List<Reading> readings = of(quantity);
    return readings.stream()
        .filter(each -> each.place().position().equals(readings.get(0).place().position()))
        .toList();
  }

  /** Returns the worst of those, which is the value that people are shown. */
  double shown(Quantity quantity) {
    return quantity.worst(first(quantity));
  }

  void addTo(Section section, Quantity quantity, String remark) {
    section.figure(quantity, shown(quantity), remark, of(quantity));
  }
}
