package org.fastdecon.results.internal.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.analysis.HeardPath;
import org.fastdecon.core.analysis.Listening;
import org.fastdecon.results.internal.figures.BeforeAndAfter;
import org.fastdecon.results.internal.figures.Place;
import org.jspecify.annotations.Nullable;

/** What is heard at one position, without the filters and with them. */
final class Hearing {
  /** One signal at one microphone; {@code before} is null if it cannot bypass the filters. */
  record Path(Place place, int signal, @Nullable HeardPath before, HeardPath after) {
    BeforeAndAfter change(ToDoubleFunction<HeardPath> figure) {
      return new BeforeAndAfter(
          place,
          before == null ? Double.NaN : figure.applyAsDouble(before),
          figure.applyAsDouble(after));
    }
  }

  /** A circuit's paths together, as crosstalk is measured. */
  record Sides(@Nullable Listening before, Listening after) {
    BeforeAndAfter change(Place place, ToDoubleFunction<Listening> figure) {
      return new BeforeAndAfter(
          place,
          before == null ? Double.NaN : figure.applyAsDouble(before),
          figure.applyAsDouble(after));
    }
  }

  private final Setup setup;
  private final Position position;
  private final List<Sides> circuits = new ArrayList<>();
  private final Map<Integer, List<Path>> bySignal = new TreeMap<>();

  Hearing(Setup setup, Position position) {
    this.setup = setup;
    this.position = position;
  }

  /** Adds a circuit as it is heard through its filters, and listens to it without them. */
  void add(Circuit circuit, Listening after) {
    FilterMatrix bypass = circuit.bypass();
    Listening before = bypass == null ? null : setup.listening(circuit, bypass);
    circuits.add(new Sides(before, after));
    List<HeardPath> with = after.paths();
    List<HeardPath> without = before == null ? null : before.paths();
    boolean oneEach = with.stream().map(HeardPath::signal).distinct().count() == with.size();
    for (int at = 0; at < with.size(); at++) {
      HeardPath path = with.get(at);
      int signal = circuit.firstSignal() + path.signal();
      String seat = oneEach ? "" : position.seats().get(path.microphone());
      bySignal
          .computeIfAbsent(signal, any -> new ArrayList<>())
          .add(
              new Path(
                  new Place(position.name(), seat, setup.channel(signal), ""),
                  signal,
                  without == null ? null : without.get(at),
                  path));
    }
  }

  Place place() {
    return Place.at(position.name());
  }

  /** Returns the first circuit, which is the only one where signals mix. */
  Sides whole() {
    return circuits.get(0);
  }

  /** Returns the signals that the target asks for. */
  List<Integer> signals() {
    return List.copyOf(bySignal.keySet());
  }

  List<Path> paths(int signal) {
    return bySignal.getOrDefault(signal, List.of());
  }

  List<Path> paths() {
    return bySignal.values().stream().flatMap(List::stream).toList();
  }

  /** Returns a figure's mean over those of a signal's seats at which it has a value. */
  BeforeAndAfter mean(int signal, ToDoubleFunction<HeardPath> figure) {
    List<BeforeAndAfter> each = paths(signal).stream().map(path -> path.change(figure)).toList();
    ToDoubleFunction<ToDoubleFunction<BeforeAndAfter>> mean =
        side ->
            each.stream().mapToDouble(side).filter(Double::isFinite).average().orElse(Double.NaN);
    return new BeforeAndAfter(
        place().on(setup.channel(signal)),
        mean.applyAsDouble(BeforeAndAfter::before),
        mean.applyAsDouble(BeforeAndAfter::after));
  }
}
