package org.fastdecon.results.internal.analysis;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.analysis.Band;
import org.fastdecon.core.analysis.HeardPath;
import org.fastdecon.core.analysis.Reproduction;
import org.fastdecon.core.analysis.internal.Chain;
import org.fastdecon.core.analysis.internal.Levels;
import org.fastdecon.core.internal.Envelopes;
import org.fastdecon.results.internal.Text;
import org.fastdecon.results.internal.figures.BeforeAndAfter;
import org.fastdecon.results.internal.figures.Fault;
import org.fastdecon.results.internal.figures.Figure;
import org.jspecify.annotations.Nullable;

/**
 * Finds what is wrong with single signals. Each signal's own figures may be perfect although it is
 * silent, late or inverted, so these faults show only between the signals.
 */
final class Faults {
  /** A signal or a range that the filters take this far below the others sounds half as loud. */
  private static final double LOST_DB = 10;

  /** What lies this far below the passband is no longer heard beside it. */
  private static final double CUT_OFF_DB = 20;

  private static final double LOWEST_HZ = 20;
  private static final double SEMITONE = Math.pow(2, 1.0 / 12);

  /** This far below the loudest, a signal is as good as silent. */
  private static final double SILENT_DB = 60;

  /** A third of the time between the ears, which moves a binaural image. */
  private static final double LATE_FOR_TARGET_SECONDS = 0.00025;

  /** From this delay on, a stereo image lies wholly at the earlier loudspeaker. */
  private static final double LATE_IN_ROOM_SECONDS = 0.001;

  /** Picks the figure that asks whether filters do harm anywhere. */
  static final Predicate<Figure> WORST_CHANGE =
      figure -> figure.name().equals("listening.worst_change");

  private static final Pattern OF_PLANT = Pattern.compile("(plant|ideal_filter|sweep)\\..*");

  /**
   * When a signal arrives without the filters and with them, in samples.
   *
   * @param polarity 1, −1, or 0 if it is not clear
   */
  private record Arrival(int signal, double before, double after, int polarity) {}

  private final Setup setup;
  private final Hearing heard;
  private final Reach reach;
  private final List<Fault> found = new ArrayList<>();
  private final List<Integer> sounding = new ArrayList<>();

  /** Judges the signals at the plant's own position. */
  Faults(Setup setup, Hearing heard, Reach reach) {
    this.setup = setup;
    this.heard = heard;
    this.reach = reach;
  }

  /**
   * Returns the faults, the gravest first.
   *
   * @param matched the response against its target, if it is like enough to that to be timed by it
   */
  List<Fault> find(@Nullable Reproduction matched) {
    addLevels();
    addIdleLoudspeakers();
    if (matched == null) {
      // In a room the largest peak may be a reflection of either sign, so the filter's sign counts.
      addTiming(directSounds(signal -> polarity(setup.filtersOf(signal))), LATE_IN_ROOM_SECONDS);
    } else if (setup.target() == null && !setup.wiring().mixes()) {
      // One filter cannot make its loudspeaker arrive with the others at every seat.
      addTiming(directSounds(signal -> polarity(matched.signal(signal))), LATE_FOR_TARGET_SECONDS);
    } else {
      addTiming(arrivalsAgainstTarget(matched), LATE_FOR_TARGET_SECONDS);
    }
    return List.copyOf(found);
  }

  private void addLevels() {
    Map<Integer, BeforeAndAfter> levels = new LinkedHashMap<>();
    heard
        .signals()
        .forEach(at -> levels.put(at, heard.mean(at, path -> path.levelDb(reach.passband(at)))));
    List<Fault> quiet = new ArrayList<>();
    levels.forEach(
        (signal, level) -> {
          double fallDb = fallDb(level, levels.values());
          if (fallDb > SILENT_DB || isSilent(signal)) {
            found.add(new Fault(name(signal) + " is silent", figure -> concerns(figure, signal)));
            return;
          }
          sounding.add(signal);
          if (fallDb > LOST_DB) {
            quiet.add(
                new Fault(
                    name(signal) + " falls by " + Text.decibels(fallDb) + " against the loudest",
                    WORST_CHANGE));
          }
        });
    found.addAll(quiet);
  }

  private void addIdleLoudspeakers() {
    FilterMatrix filters = setup.filters();
    for (int loudspeaker = 0;
        setup.wiring().mixes() && loudspeaker < filters.outputs();
        loudspeaker++) {
      int row = loudspeaker;
      if (IntStream.range(0, filters.inputs()).noneMatch(at -> Chain.sounds(filters, row, at))) {
        add("loudspeaker " + (row + 1) + " gets no signal");
      }
    }
  }

  private boolean isSilent(int signal) {
    return heard.paths(signal).stream().allMatch(path -> path.after().isSilent());
  }

  private boolean concerns(Figure figure, int signal) {
    String channel = figure.place().channel();
    return !OF_PLANT.matcher(figure.name()).matches()
        && (channel.isEmpty() || channel.equals(setup.channel(signal)));
  }

  /** Returns how much further below the highest of some levels one lies than it did before. */
  private static double fallDb(BeforeAndAfter level, Collection<BeforeAndAfter> all) {
    double before = belowHighest(level, all, BeforeAndAfter::before);
    return belowHighest(level, all, BeforeAndAfter::after) - (Double.isNaN(before) ? 0 : before);
  }

  private static double belowHighest(
      BeforeAndAfter level, Collection<BeforeAndAfter> all, ToDoubleFunction<BeforeAndAfter> side) {
    return all.stream().mapToDouble(side).reduce(Double.NaN, Levels::higher)
        - side.applyAsDouble(level);
  }

  /** Returns the ranges that the filters take away. One that is gone can be perfectly even. */
  List<Fault> lostRanges() {
    List<Fault> lost = new ArrayList<>();
    for (int signal : sounding) {
      lostDepth(signal).ifPresent(lost::add);
      Map<Range, BeforeAndAfter> levels = new EnumMap<>(Range.class);
      for (Range range : Range.values()) {
        reach
            .of(signal, range)
            .ifPresent(band -> levels.put(range, heard.mean(signal, path -> path.levelDb(band))));
      }
      levels.forEach(
          (range, level) -> {
            double fallDb = fallDb(level, levels.values());
            if (fallDb > LOST_DB) {
              lost.add(
                  new Fault(
                      "the %s of %s falls by %s against the rest"
                          .formatted(range, name(signal), Text.decibels(fallDb)),
                      WORST_CHANGE));
            }
          });
    }
    return lost;
  }

  /** A loudspeaker is 6 dB down where its passband ends, so it still plays a little below. */
  private Optional<Fault> lostDepth(int signal) {
    Band passband = reach.passband(signal);
    BeforeAndAfter usual = heard.mean(signal, path -> path.levelDb(passband));
    double lowest =
        Math.max(
            Math.max(LOWEST_HZ, passband.lowHz() / Math.sqrt(2)), setup.bandOr(Band.ALL).lowHz());
    for (double hertz = passband.lowHz(); hertz / SEMITONE >= lowest; hertz /= SEMITONE) {
      Band step = new Band(hertz / SEMITONE, hertz);
      BeforeAndAfter level = heard.mean(signal, path -> path.levelDb(step));
      double before = level.before() - usual.before();
      double fallDb = before - (level.after() - usual.after());
      if (hertz <= HeardPath.BASS.highHz() && before > -CUT_OFF_DB && fallDb > CUT_OFF_DB) {
        return Optional.of(
            new Fault(
                "the bass of %s is cut off by %s at %s Hz, where the loudspeaker still plays"
                    .formatted(
                        name(signal),
                        Text.decibels(fallDb),
                        Math.round(hertz / Math.sqrt(SEMITONE))),
                WORST_CHANGE));
      }
    }
    return Optional.empty();
  }

  private List<Arrival> arrivalsAgainstTarget(Reproduction matched) {
    return sounding.stream()
        .map(
            signal -> {
              Reproduction own = matched.signal(signal);
              return new Arrival(signal, 0, own.latency(), polarity(own));
            })
        .toList();
  }

  /**
   * Returns the arrivals of the direct sound, as means over the seats. A subwoofer has no clear
   * arrival, and is judged by its sum with the others.
   */
  private List<Arrival> directSounds(IntUnaryOperator polarity) {
    return sounding.stream()
        .filter(signal -> !reach.isSubwoofer(signal))
        .map(
            signal -> {
              BeforeAndAfter direct = heard.mean(signal, HeardPath::directSound);
              return new Arrival(
                  signal, direct.before(), direct.after(), polarity.applyAsInt(signal));
            })
        .toList();
  }

  private static int polarity(Reproduction own) {
    return own.inverted() ? -1 : 1;
  }

  /** Returns the sign of the main loudspeaker's largest tap, if its first large one agrees. */
  private static int polarity(FilterMatrix filters) {
    double[] taps = filters.path(Wiring.mains(filters)[0], 0);
    double largest = taps[Levels.peakIndex(taps)];
    return largest * taps[Envelopes.directSound(taps)] > 0 ? (int) Math.signum(largest) : 0;
  }

  private void addTiming(List<Arrival> arrivals, double toleratedSeconds) {
    if (arrivals.isEmpty()) {
      return;
    }
    int usual = arrivals.stream().mapToInt(Arrival::polarity).sum() < 0 ? -1 : 1;
    Arrival first = Collections.min(arrivals, Comparator.comparingDouble(Arrival::after));
    DoubleSummaryStatistics before =
        arrivals.stream().mapToDouble(Arrival::before).summaryStatistics();
    // Loudspeakers that stand at unlike distances are no fault of the filters.
    double tolerated = before.getMax() - before.getMin() + toleratedSeconds * setup.sampleRate();
    for (Arrival arrival : arrivals) {
      if (arrival.polarity == -usual) {
        Arrival other =
            arrivals.stream().filter(each -> each.polarity == usual).findFirst().orElse(null);
        if (other != null) {
          add(
              "%s has the opposite polarity to %s"
                  .formatted(name(arrival.signal), name(other.signal)));
        }
      }
      double lag = arrival.after - first.after;
      if (lag > tolerated) {
        add(
            "%s is late, by %s ms against %s"
                .formatted(
                    name(arrival.signal),
                    Text.number(1000 * lag / setup.sampleRate()),
                    name(first.signal)));
      }
    }
  }

  private void add(String words) {
    found.add(new Fault(words, WORST_CHANGE));
  }

  private String name(int signal) {
    return setup.signals() == 1 ? "the signal" : setup.channel(signal);
  }
}
