package org.fastdecon.results.internal.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.fastdecon.results.internal.Text;
import org.fastdecon.results.internal.figures.BeforeAndAfter;
import org.fastdecon.results.internal.figures.FindingsSection;
import org.fastdecon.results.internal.figures.FindingsSection.Comparison;
import org.fastdecon.results.internal.figures.Place;
import org.fastdecon.results.internal.figures.Quantity;
import org.fastdecon.results.internal.html.Table.Cell;
import org.fastdecon.results.internal.html.Table.Tone;

/** One quantity without the filters and with them, for each position, signal and seat. */
final class Measure {
  /** Seats differ by this much by chance, so one may lose it while the filters still help. */
  static final double CHANCE_DB = 0.5;

  /** A smaller change counts as none. */
  private static final double NOTICEABLE_DB = 0.1;

  private record AtPosition(BeforeAndAfter overall, List<BeforeAndAfter> each) {}

  private final Quantity quantity;
  private final List<AtPosition> positions = new ArrayList<>();

  Measure(Quantity quantity) {
    this.quantity = quantity;
  }

  /** Adds a position, unless the quantity applies to none of its signals. */
  void add(BeforeAndAfter overall, List<BeforeAndAfter> each) {
    if (!each.isEmpty()) {
      positions.add(new AtPosition(overall, each));
    }
  }

  /** Adds a position that its mean stands for. */
  void add(Place position, List<BeforeAndAfter> each) {
    add(
        new BeforeAndAfter(
            position, mean(each, BeforeAndAfter::before), mean(each, BeforeAndAfter::after)),
        each);
  }

  private static double mean(List<BeforeAndAfter> changes, ToDoubleFunction<BeforeAndAfter> side) {
    return changes.stream().mapToDouble(side).average().orElse(Double.NaN);
  }

  Quantity quantity() {
    return quantity;
  }

  List<BeforeAndAfter> changes() {
    return positions.stream().flatMap(at -> at.each.stream()).toList();
  }

  /** Returns the change that gains least, of those that have a value. */
  Optional<BeforeAndAfter> least() {
    return changes().stream()
        .filter(change -> !Double.isNaN(change.gain(quantity)))
        .min(Comparator.comparingDouble(change -> change.gain(quantity)));
  }

  boolean helps(BeforeAndAfter change) {
    return change.gain(quantity) >= NOTICEABLE_DB;
  }

  boolean helpsAtEveryPosition() {
    return positions.stream().map(AtPosition::overall).allMatch(this::helps);
  }

  private boolean harms(BeforeAndAfter change) {
    return change.gain(quantity) <= -NOTICEABLE_DB;
  }

  /** Returns such words as "unevenness goes from 2.30 dB to 1.27 dB (microphone 18)". */
  String inWords(BeforeAndAfter change) {
    return "%s goes from %s to %s%s"
        .formatted(
            quantity.label(),
            Text.decibels(change.before()),
            Text.decibels(change.after()),
            changes().size() == 1 ? "" : change.place().inBrackets());
  }

  /**
   * Adds a row for each position.
   *
   * @param toleratedDb the loss beyond which a row is marked as bad
   */
  void addRows(FindingsSection section, boolean shown, double toleratedDb) {
    for (AtPosition at : positions) {
      section.compare(
          new Comparison(
              quantity, at.overall, at.each, shown ? outcome(at.each, toleratedDb) : null));
    }
  }

  private Cell outcome(List<BeforeAndAfter> each, double toleratedDb) {
    if (each.stream().anyMatch(change -> Double.isNaN(change.after()))) {
      return new Cell("no value", Tone.BAD);
    }
    long worse = each.stream().filter(this::harms).count();
    long better = each.stream().filter(this::helps).count();
    if (each.stream().anyMatch(change -> change.gain(quantity) < -toleratedDb)) {
      return new Cell("worse" + share(worse, each), Tone.BAD);
    }
    if (better > 0 && better >= worse) {
      return new Cell(
          "better" + share(better, each), better == each.size() ? Tone.GOOD : Tone.PLAIN);
    }
    if (worse > 0) {
      return Cell.of("a little worse" + share(worse, each));
    }
    return new Cell(Double.isNaN(each.get(0).before()) ? "" : "the same", Tone.MUTED);
  }

  private static String share(long count, List<BeforeAndAfter> all) {
    return count == all.size() ? "" : " in " + count + " of " + all.size();
  }
}
