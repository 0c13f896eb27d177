package org.fastdecon.results.internal.report;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.fastdecon.results.internal.Text;
import org.fastdecon.results.internal.html.Page;
import org.fastdecon.results.internal.html.Table;
import org.fastdecon.results.internal.html.Table.Cell;
import org.fastdecon.results.internal.html.Table.Tone;

/** Which machine, or which backend of one machine, is fastest. */
final class RankingSection {
  private final List<Ranking> rankings;
  private final List<Ranking> main;

  /** The rankings in which every entrant has a place, and from which the overall order comes. */
  private final List<Ranking> shared;

  private final List<String> bestFirst;

  static RankingSection ofMachines(List<Host> hosts) {
    List<Timing> timings = hosts.stream().flatMap(host -> host.timings().stream()).toList();
    return new RankingSection(
        Ranking.of(timings, timing -> timing.host().label()),
        hosts.stream().map(Host::label).toList());
  }

  /** Adds a table of one machine's backends, on the workloads that several of them ran. */
  static void addBackends(Page page, List<Timing> timings) {
    List<Ranking> contested =
        Ranking.of(timings, timing -> timing.row().backend()).stream()
            .filter(each -> each.places().size() > 1)
            .toList();
    RankingSection backends =
        new RankingSection(
            contested,
            contested.stream()
                .flatMap(each -> each.places().keySet().stream())
                .distinct()
                .toList());
    if (!contested.isEmpty()) {
      page.paragraph(backends.inWords())
          .folded(
              "The backends on each workload", backends.withMean(backends.overview(backends.main)));
    }
  }

  private String inWords() {
    String wins =
        bestFirst.stream()
            .map(
                entrant ->
                    entrant
                        + " in "
                        + main.stream()
                            .flatMap(each -> each.of(entrant).map(each::rank).stream())
                            .filter(rank -> rank == 1)
                            .count())
            .collect(joining(", "));
    String means =
        bestFirst.stream()
            .filter(entrant -> !Double.isNaN(meanFactor(entrant)))
            .map(entrant -> entrant + " " + inWords(meanFactor(entrant)))
            .collect(joining(", "));
    return "Several backends ran %s. The fastest is %s."
            .formatted(Text.count(main.size(), "workload"), wins)
        + (shared.isEmpty()
            ? ""
            : " On the %s that all ran, their mean times against the fastest are %s."
                .formatted(shared.size(), means));
  }

  private RankingSection(List<Ranking> rankings, List<String> entrants) {
    this.rankings = rankings;
    List<Ranking> withoutSweeps = rankings.stream().filter(each -> !each.isSweep()).toList();
    main = withoutSweeps.isEmpty() ? rankings : withoutSweeps;
    List<String> ranked =
        entrants.stream()
            .filter(entrant -> main.stream().anyMatch(each -> each.of(entrant).isPresent()))
            .toList();
    shared =
        main.stream()
            .filter(each -> each.places().size() == ranked.size())
            .filter(
                each -> each.places().values().stream().allMatch(place -> each.factor(place) >= 1))
            .toList();
    bestFirst = entrants.stream().sorted(Comparator.comparingDouble(this::meanFactor)).toList();
  }

  /** Returns the geometric mean of an entrant's factors in the shared rankings, or NaN. */
  double meanFactor(String entrant) {
    return Math.exp(
        shared.stream()
            .mapToDouble(each -> Math.log(each.of(entrant).map(each::factor).orElse(Double.NaN)))
            .average()
            .orElse(Double.NaN));
  }

  /** Adds the machines: all workloads in one table, and then each in a table of its own. */
  void addTo(Page page) {
    if (rankings.isEmpty()) {
      return;
    }
    page.section("Ranking")
        .paragraph(
            "How many times longer each machine takes than the fastest, by the newest result of"
                + " its best device.");
    page.table(withMean(overview(main)).compact());
    addEach(page, main);
    List<Ranking> sweeps = rankings.stream().filter(each -> !main.contains(each)).toList();
    if (!sweeps.isEmpty()) {
      page.folded("The sweeps", () -> addEach(page.table(overview(sweeps).compact()), sweeps));
    }
  }

  private Table withMean(Table overview) {
    return shared.isEmpty()
        ? overview
        : overview.row(
            Stream.concat(
                    Stream.of("mean of the " + shared.size() + " that all ran"),
                    bestFirst.stream().map(entrant -> inWords(meanFactor(entrant))))
                .toArray(String[]::new));
  }

  private Table overview(List<Ranking> shown) {
    Table table = new Table(Stream.concat(Stream.of("workload"), bestFirst.stream()).toList());
    for (Ranking ranking : shown) {
      List<Cell> cells = new ArrayList<>(List.of(Cell.of(ranking.title())));
      for (String entrant : bestFirst) {
        cells.add(
            ranking
                .of(entrant)
                .map(place -> cell(ranking, place))
                .orElse(new Cell("–", Tone.MUTED)));
      }
      table.row(cells);
    }
    return table;
  }

  private static Cell cell(Ranking ranking, Timing place) {
    if (!place.hasTime()) {
      return new Cell("failed", Tone.BAD);
    }
    boolean wins = ranking.rank(place) == 1 && ranking.places().size() > 1;
    return new Cell(inWords(ranking.factor(place)), wins ? Tone.GOOD : Tone.PLAIN);
  }

  private static void addEach(Page page, List<Ranking> shown) {
    for (Ranking ranking : shown) {
      Table table =
          new Table(
              "rank",
              "machine",
              "backend",
              "result",
              "against the best",
              "host to host",
              "on the device",
              "commit");
      for (Timing place : ranking.places().values()) {
        table.row(
            List.of(
                Cell.of(place.hasTime() ? String.valueOf(ranking.rank(place)) : ""),
                Cell.of(place.host().label()),
                Cell.of(place.row().backend()),
                Cell.of(result(place)),
                cell(ranking, place),
                Cell.of(place.hostToHost()),
                Cell.of(place.onDevice()),
                Cell.of(Objects.toString(place.record().commit(), ""))));
      }
      Timing winner = ranking.winner();
      page.folded(ranking.title() + ": " + result(winner) + " on " + winner.host().label(), table);
    }
  }

  private static String result(Timing place) {
    if (!place.hasTime()) {
      return Objects.toString(place.row().reason(), "");
    }
    return Ranking.channels(place.row())
        .map(most -> Text.count(most, "channel"))
        .orElse(Text.seconds(place.row().seconds()));
  }

  private static String inWords(double factor) {
    return Double.isNaN(factor)
        ? "–"
        : String.format(Locale.ROOT, factor < 9.995 ? "%.2f×" : "%.0f×", factor);
  }
}
