package org.fastdecon.results.internal.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.fastdecon.core.analysis.Band;
import org.fastdecon.core.analysis.internal.Levels;
import org.fastdecon.results.internal.Text;
import org.fastdecon.results.internal.figures.BeforeAndAfter;
import org.fastdecon.results.internal.figures.Fault;
import org.fastdecon.results.internal.figures.FindingsSection;
import org.fastdecon.results.internal.figures.Place;
import org.fastdecon.results.internal.figures.PlacedValue;
import org.fastdecon.results.internal.figures.Quantity;

/** Loudspeakers that share a part of the bass, judged by their sum when they play the same. */
final class SharedBass {
  private static final Quantity LOSS = Quantity.decibels("sum_loss", "loss in the bass's sum");

  /** A sum that loses this much more than it did has lost half its amplitude. */
  private static final double CANCELLED_DB = 6;

  private final Setup setup;
  private final Reach reach;
  private final Measure loss = new Measure(LOSS);

  SharedBass(Setup setup, List<Hearing> positions, Reach reach) {
    this.setup = setup;
    this.reach = reach;
    if (setup.hasSeats()) {
      positions.forEach(this::add);
    }
  }

  private void add(Hearing heard) {
    List<BeforeAndAfter> pairs = new ArrayList<>();
    for (int second : heard.signals()) {
      for (int first = 0; first < second; first++) {
        worstSeat(heard, first, second).ifPresent(pairs::add);
      }
    }
    ToDoubleFunction<ToDoubleFunction<BeforeAndAfter>> most =
        side -> pairs.stream().mapToDouble(side).max().orElse(Double.NaN);
    loss.add(
        new BeforeAndAfter(
            heard.place(),
            most.applyAsDouble(BeforeAndAfter::before),
            most.applyAsDouble(BeforeAndAfter::after)),
        pairs);
  }

  /**
   * Returns a pair's greatest loss at any seat, before and after. Any change of delay moves the
   * dips from seat to seat, so only the deepest are compared.
   */
  private Optional<BeforeAndAfter> worstSeat(Hearing heard, int first, int second) {
    Optional<Band> shared =
        reach
            .of(first, Range.BASS)
            .flatMap(
                own -> reach.of(second, Range.BASS).flatMap(other -> Range.overlap(own, other)));
    if (shared.isEmpty()) {
      return Optional.empty();
    }
    double before = Double.NaN;
    PlacedValue worst = new PlacedValue(Place.WHOLE, Double.NEGATIVE_INFINITY);
    for (int seat = 0; seat < heard.paths(first).size(); seat++) {
      Hearing.Path one = heard.paths(first).get(seat);
      Hearing.Path other = heard.paths(second).get(seat);
      if (one.before() != null && other.before() != null) {
        before = Levels.higher(before, one.before().sumLossDb(other.before(), shared.get()));
      }
      double after = one.after().sumLossDb(other.after(), shared.get());
      worst = after > worst.value() ? new PlacedValue(one.place(), after) : worst;
    }
    return Double.isFinite(worst.value())
        ? Optional.of(
            new BeforeAndAfter(worst.place().on(setup.pair(first, second)), before, worst.value()))
        : Optional.empty();
  }

  void addRows(FindingsSection section) {
    loss.addRows(section, true, CANCELLED_DB);
  }

  /** Returns a fault for each pair that the filters make cancel, the worst first. */
  List<Fault> faults() {
    Map<String, Fault> byPair = new LinkedHashMap<>();
    loss.changes().stream()
        .filter(change -> change.gain(LOSS) < -CANCELLED_DB)
        .sorted(Comparator.comparingDouble(change -> change.gain(LOSS)))
        .forEach(change -> byPair.putIfAbsent(change.place().channel(), fault(change)));
    return List.copyOf(byPair.values());
  }

  private static Fault fault(BeforeAndAfter change) {
    return new Fault(
        "%s now cancel in the bass, where their sum loses %s and lost %s before%s"
            .formatted(
                change.place().channel(),
                Text.decibels(change.after()),
                Text.decibels(change.before()),
                change.place().on("").inBrackets()),
        Faults.WORST_CHANGE);
  }
}
