package org.fastdecon.results.internal.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.fastdecon.results.internal.run.BenchmarkResult;
import org.fastdecon.results.internal.run.Status;

/**
 * Entrants, which are machines or backends, in order of speed on one workload, in one precision and
 * one version of the workloads. Each is represented by its fastest result.
 *
 * @param places by entrant, the fastest first; one on which the workload only failed comes last
 */
record Ranking(String title, Map<String, Timing> places) {
  /** Returns a ranking for each workload that some entrant has a time for. */
  static List<Ranking> of(List<Timing> timings, Function<Timing, String> entrant) {
    List<Timing> ran =
        timings.stream().filter(timing -> timing.row().status() != Status.SKIP).toList();
    boolean severalVersions = ran.stream().map(Timing::version).distinct().count() > 1;
    Map<String, Map<String, Map<String, Timing>>> byWorkload = new LinkedHashMap<>();
    for (Timing timing : ran) {
      String title =
          timing.row().workload()
              + ", "
              + timing.row().precision()
              + (severalVersions ? ", version " + timing.version() : "");
      byWorkload
          .computeIfAbsent(timing.row().workload(), any -> new LinkedHashMap<>())
          .computeIfAbsent(title, any -> new LinkedHashMap<>())
          .merge(
              entrant.apply(timing),
              timing,
              (first, next) -> cost(next) < cost(first) ? next : first);
    }
    List<Ranking> rankings = new ArrayList<>();
    for (Map<String, Map<String, Timing>> byTitle : byWorkload.values()) {
      byTitle.forEach((title, best) -> rankings.add(new Ranking(title, fastestFirst(best))));
    }
    return rankings.stream().filter(ranking -> ranking.winner().hasTime()).toList();
  }

  private static Map<String, Timing> fastestFirst(Map<String, Timing> best) {
    Map<String, Timing> sorted = new LinkedHashMap<>();
    best.entrySet().stream()
        .sorted(Map.Entry.comparingByValue(Comparator.comparingDouble(Ranking::cost)))
        .forEachOrdered(place -> sorted.put(place.getKey(), place.getValue()));
    return sorted;
  }

  /** A search for the most channels is won by playing the most, whatever one of them takes. */
  private static double cost(Timing timing) {
    if (!timing.hasTime()) {
      return Double.POSITIVE_INFINITY;
    }
    return channels(timing.row())
        .map(most -> Math.min(Double.MAX_VALUE, 1.0 / most))
        .orElse(timing.row().seconds());
  }

  static Optional<Integer> channels(BenchmarkResult row) {
    return Optional.ofNullable(row.paced()).map(BenchmarkResult.Paced::channels);
  }

  Timing winner() {
    return places.values().iterator().next();
  }

  boolean isSweep() {
    return winner().row().sweep() != null;
  }

  Optional<Timing> of(String entrant) {
    return Optional.ofNullable(places.get(entrant));
  }

  /** Returns the place from 1; equals share theirs. */
  long rank(Timing place) {
    return 1 + places.values().stream().filter(other -> cost(other) < cost(place)).count();
  }

  /**
   * Returns how many times slower than the winner an entrant is; NaN if it did none of the work.
   */
  double factor(Timing place) {
    return cost(place) < Double.MAX_VALUE ? cost(place) / cost(winner()) : Double.NaN;
  }
}
