package org.fastdecon.formats.internal.sofa;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.fastdecon.core.spi.Require;
import org.fastdecon.formats.internal.common.MessageText;

/**
 * Picks the loudspeakers of one plant from all that a SOFA file offers. They come from one rate,
 * one pose of the listener and one distance; where the file does not allow that, a warning says so.
 */
final class LoudspeakerChoice {
  /** A source this far from the one that was asked for is worth a warning. */
  private static final double NEAR_DEGREES = 2;

  /** Poses that fit the wanted directions this nearly as well count as equally good. */
  private static final double TIE_DEGREES = 0.5;

  /** A common distance is worth missing a direction by this much more. */
  private static final double DETOUR_DEGREES = 5;

  /** Distances within this ratio count as one. */
  private static final double SAME_DISTANCE = 1.1;

  final List<String> notes = new ArrayList<>();
  final List<String> warnings = new ArrayList<>();

  private final SofaSettings settings;
  private final boolean freeField;
  private final boolean severalEmitters;

  LoudspeakerChoice(SofaSettings settings, boolean freeField, boolean severalEmitters) {
    this.settings = settings;
    this.freeField = freeField;
    this.severalEmitters = severalEmitters;
  }

  /**
   * Chooses among all the file's loudspeakers, or among those of the measurements that the user has
   * named.
   */
  List<Loudspeaker> choose(List<Loudspeaker> offered) {
    boolean named = !settings.measurements().isEmpty();
    List<Loudspeaker> candidates = named ? offered : atOneDistance(inOnePose(atOneRate(offered)));
    List<Loudspeaker> chosen = settings.sources().isEmpty() ? candidates : nearest(candidates);
    Require.that(
        distinct(chosen, Loudspeaker::sampleRate) == 1,
        "the measurements have different sample rates; nothing is resampled");
    if (!freeField && distinct(chosen, Loudspeaker::listener) > 1) {
      warnings.add(
          "the listener has turned or moved between the measurements taken, so they are not loudspeakers that stand in the room together");
    }
    if (shells(chosen).size() > 1 && (freeField || !settings.sources().isEmpty())) {
      warnings.add(
          "the loudspeakers taken are at different distances: " + distances(shells(chosen)));
    }
    return chosen;
  }

  /** The rates are judged apart, since a plant cannot mix them. */
  private List<Loudspeaker> atOneRate(List<Loudspeaker> offered) {
    List<List<Loudspeaker>> rates = groups(offered, Loudspeaker::sampleRate);
    if (rates.size() == 1) {
      return offered;
    }
    List<Loudspeaker> taken =
        rates.stream()
            .filter(group -> group.get(0).sampleRate() == settings.sampleRate())
            .findFirst()
            .orElseGet(() -> bestFit(rates));
    notes.add(
        "of its rates "
            + MessageText.list(
                rates.stream().map(group -> MessageText.exact(group.get(0).sampleRate())).toList())
            + " Hz, took "
            + MessageText.exact(taken.get(0).sampleRate())
            + "; `sampleRate()` picks another");
    return taken;
  }

  private List<Loudspeaker> inOnePose(List<Loudspeaker> offered) {
    List<List<Loudspeaker>> poses =
        new ArrayList<>(
            groups(offered, severalEmitters ? Loudspeaker::measurement : Loudspeaker::listener));
    if (poses.size() == 1) {
      return offered;
    }
    int count = poses.size();
    // Among equal fits, the listener who looks most nearly straight ahead comes first.
    poses.sort(Comparator.comparingDouble(pose -> -pose.get(0).listener().ahead().x()));
    // Turning the listener stands in for moving the loudspeaker where there is no room, or no other
    // way.
    boolean turntable =
        poses.stream()
            .allMatch(pose -> distinct(pose, each -> each.bearing().unit().rounded()) == 1);
    if (!severalEmitters && (freeField || turntable)) {
      List<List<Loudspeaker>> places =
          freeField ? List.of(offered) : groups(offered, each -> each.listener().position());
      poses.addAll(settings.sources().isEmpty() ? 0 : count, places);
    }
    List<Loudspeaker> taken = bestFit(poses);
    if (taken.size() < offered.size()) {
      notes.add(
          "its listener has "
              + count
              + " poses, and a plant comes from one; `measurements()` picks another");
    }
    return taken;
  }

  private List<Loudspeaker> atOneDistance(List<Loudspeaker> offered) {
    List<List<Loudspeaker>> shells = shells(offered);
    List<Loudspeaker> taken = offered;
    if (settings.distance() > 0) {
      taken =
          Collections.min(
              shells,
              Comparator.comparingDouble(
                  shell -> Math.abs(shell.get(0).distance() - settings.distance())));
      double ratio = taken.get(0).distance() / settings.distance();
      if (Math.max(ratio, 1 / ratio) > SAME_DISTANCE) {
        warnings.add(
            "has no source at "
                + MessageText.exact(settings.distance())
                + " m; the nearest are at "
                + distances(List.of(taken)));
      }
    } else if (settings.sources().isEmpty()) {
      // Loudspeakers in a room may well stand at different distances, but not behind each other.
      boolean repeated =
          distinct(offered, each -> each.bearing().unit().rounded()) < offered.size();
      taken = repeated ? shells.get(0) : offered;
    } else {
      List<Loudspeaker> best = bestFit(shells);
      taken = miss(best) <= miss(offered) + DETOUR_DEGREES ? best : offered;
    }
    if (taken.size() < offered.size()) {
      notes.add(
          "of its distances "
              + distances(shells)
              + ", took "
              + distances(List.of(taken))
              + "; `distance()` picks another");
    }
    return taken;
  }

  /**
   * Sorts loudspeakers into groups of one distance, the farthest first. Each keeps the file's
   * order.
   */
  private static List<List<Loudspeaker>> shells(List<Loudspeaker> loudspeakers) {
    TreeMap<Double, List<Loudspeaker>> byOuterRadius = new TreeMap<>();
    for (double radius :
        loudspeakers.stream()
            .map(Loudspeaker::distance)
            .sorted(Comparator.reverseOrder())
            .toList()) {
      if (byOuterRadius.isEmpty() || radius * SAME_DISTANCE < byOuterRadius.firstKey()) {
        byOuterRadius.put(radius, new ArrayList<>());
      }
    }
    loudspeakers.forEach(each -> byOuterRadius.ceilingEntry(each.distance()).getValue().add(each));
    return List.copyOf(byOuterRadius.descendingMap().values());
  }

  private static String distances(List<List<Loudspeaker>> shells) {
    return MessageText.list(
        shells.stream()
            .map(shell -> MessageText.rounded(shell.get(0).distance(), 2) + " m")
            .toList());
  }

  /** Returns the first group that misses the wanted directions by about the least. */
  private List<Loudspeaker> bestFit(List<List<Loudspeaker>> groups) {
    double least = groups.stream().mapToDouble(this::miss).min().orElseThrow();
    return groups.stream()
        .filter(group -> miss(group) <= least + TIE_DEGREES)
        .findFirst()
        .orElseThrow();
  }

  /** Returns the largest angle between a wanted direction and the loudspeaker nearest to it. */
  private double miss(List<Loudspeaker> group) {
    return settings.sources().stream()
        .mapToDouble(wanted -> nearest(group, wanted).bearing().degreesTo(wanted))
        .max()
        .orElse(0);
  }

  private static Loudspeaker nearest(List<Loudspeaker> group, Bearing wanted) {
    return Collections.min(
        group, Comparator.comparingDouble(each -> each.bearing().degreesTo(wanted)));
  }

  private List<Loudspeaker> nearest(List<Loudspeaker> candidates) {
    List<Loudspeaker> chosen = new ArrayList<>();
    for (Bearing wanted : settings.sources()) {
      Loudspeaker nearest = nearest(candidates, wanted);
      int earlier = chosen.indexOf(nearest);
      Require.that(
          earlier < 0 || settings.sources().get(earlier).equals(wanted),
          "%s is the nearest to both %s° and %s°%s",
          describe(nearest),
          settings.sources().get(Math.max(0, earlier)),
          wanted,
          notes.isEmpty() ? "" : "; " + String.join("; ", notes));
      if (nearest.bearing().degreesTo(wanted) > NEAR_DEGREES) {
        warnings.add("has no source at " + wanted + "°; the nearest is " + describe(nearest));
      }
      chosen.add(nearest);
    }
    return chosen;
  }

  String describe(Loudspeaker loudspeaker) {
    String emitter = severalEmitters ? "emitter " + (loudspeaker.emitter() + 1) + " of " : "";
    return emitter
        + "measurement "
        + (loudspeaker.measurement() + 1)
        + " at "
        + loudspeaker.bearing()
        + "°";
  }

  private static List<List<Loudspeaker>> groups(
      List<Loudspeaker> all, Function<Loudspeaker, ?> key) {
    Map<Object, List<Loudspeaker>> groups = new LinkedHashMap<>();
    all.forEach(
        each -> groups.computeIfAbsent(key.apply(each), any -> new ArrayList<>()).add(each));
    return List.copyOf(groups.values());
  }

  private static long distinct(List<Loudspeaker> all, Function<Loudspeaker, ?> key) {
    return all.stream().map(key).distinct().count();
  }
}
