package org.fastdecon.results.internal.report;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fastdecon.results.internal.html.Axis;
import org.fastdecon.results.internal.html.Chart;
import org.fastdecon.results.internal.html.Page;
import org.fastdecon.results.internal.html.Table;
import org.fastdecon.results.internal.html.Table.Cell;
import org.fastdecon.results.internal.html.Table.Tone;
import org.fastdecon.results.internal.run.CheckResult;
import org.fastdecon.results.internal.run.Status;

/** The pass matrix, and each check's error against its tolerance. */
final class CheckSections {
  /** Errors below this share of their tolerance, exact results among them, are drawn at it. */
  private static final double LEAST_SHARE = 1e-4;

  private CheckSections() {}

  /** Adds a column for each backend and precision of one machine. */
  static void addByDevice(Page page, Host host) {
    Map<String, List<CheckResult>> columns =
        host.checks().stream()
            .collect(groupingBy(CheckSections::target, LinkedHashMap::new, Collectors.toList()));
    if (!columns.isEmpty()) {
      page.section("Checks")
          .table(matrix(columns))
          .abridged(listed(List.of(host), Status.FAIL))
          .folded("Skipped checks", listed(List.of(host), Status.SKIP))
          .chart(errors(columns, nearestItsTolerance(host).stream().toList()));
    }
  }

  /** Adds a row for each machine, and every failure. */
  static void addByMachine(Page page, List<Host> hosts) {
    List<Host> checked = hosts.stream().filter(host -> !host.checks().isEmpty()).toList();
    if (!checked.isEmpty()) {
      Table table = new Table("machine", "checks", "skipped altogether");
      checked.forEach(
          host ->
              table.row(
                  List.of(
                      Cell.of(host.label()), tally(host.checks()), Cell.of(idleBackends(host)))));
      page.section("Checks").table(table).abridged(listed(checked, Status.FAIL));
    }
  }

  /** A machine that has lost its GPU still passes every check that ran. */
  private static String idleBackends(Host host) {
    return host.checks().stream()
        .collect(groupingBy(CheckResult::backend, TreeMap::new, Collectors.toList()))
        .entrySet()
        .stream()
        .filter(
            backend -> backend.getValue().stream().allMatch(check -> check.status() == Status.SKIP))
        .map(Map.Entry::getKey)
        .collect(joining(", "));
  }

  static String target(CheckResult check) {
    return check.backend() + ", " + check.precision();
  }

  private static List<String> groups(Map<String, List<CheckResult>> columns) {
    return columns.values().stream()
        .flatMap(List::stream)
        .map(CheckSections::group)
        .distinct()
        .toList();
  }

  /** Returns the first two parts of an id, such as {@code conformance/fft}. */
  private static String group(CheckResult check) {
    return Arrays.stream(check.id().split("/")).limit(2).collect(joining("/"));
  }

  private static Table matrix(Map<String, List<CheckResult>> columns) {
    Table table = new Table(Stream.concat(Stream.of("checks"), columns.keySet().stream()).toList());
    for (String group : groups(columns)) {
      List<Cell> cells = new ArrayList<>(List.of(Cell.of(group)));
      for (List<CheckResult> column : columns.values()) {
        cells.add(tally(column.stream().filter(check -> group(check).equals(group)).toList()));
      }
      table.row(cells);
    }
    return table;
  }

  private static Cell tally(List<CheckResult> checks) {
    Map<Status, Long> counts =
        checks.stream()
            .collect(groupingBy(CheckResult::status, TreeMap::new, Collectors.counting()));
    String text =
        counts.entrySet().stream()
            .map(count -> count.getValue() + " " + count.getKey())
            .collect(joining(", "));
    return new Cell(
        text,
        counts.containsKey(Status.FAIL)
            ? Tone.BAD
            : counts.containsKey(Status.PASS) ? Tone.GOOD : Tone.MUTED);
  }

  private static Table listed(List<Host> hosts, Status status) {
    Table table = new Table(status == Status.FAIL ? "failed check" : "check", "on", "detail");
    for (Host host : hosts) {
      String machine = hosts.size() > 1 ? host.label() + ": " : "";
      host.checks().stream()
          .filter(check -> check.status() == status)
          .forEach(check -> table.row(check.id(), machine + target(check), check.detail()));
    }
    return table;
  }

  /** Returns a check's error over its tolerance, or NaN if it has none. */
  static double share(CheckResult check) {
    return check.error() != null && check.tolerance() != null && check.tolerance() > 0
        ? check.error() / check.tolerance()
        : Double.NaN;
  }

  /** Returns the check that passed with the least to spare. */
  static Optional<CheckResult> nearestItsTolerance(Host host) {
    return host.checks().stream()
        .filter(check -> check.status() == Status.PASS && share(check) > 0)
        .max(Comparator.comparingDouble(CheckSections::share));
  }

  private static Chart errors(Map<String, List<CheckResult>> columns, List<CheckResult> nearest) {
    List<String> groups = groups(columns);
    Chart chart =
        new Chart(
                "Error as a share of the tolerance: a check passes up to 1",
                Axis.log("error / tolerance"),
                Axis.categories(groups))
            .reference(1);
    columns.forEach((name, checks) -> chart.add(Chart.Style.CIRCLES, name, points(checks, groups)));
    return nearest.isEmpty()
        ? chart
        : chart.add(
            Chart.Style.CROSSES,
            Chart.Meaning.GOAL,
            "the pass nearest its tolerance",
            points(nearest, groups));
  }

  private static List<Chart.Point> points(List<CheckResult> checks, List<String> groups) {
    return checks.stream()
        .filter(check -> !Double.isNaN(share(check)))
        .map(
            check ->
                new Chart.Point(
                    Math.max(LEAST_SHARE, share(check)), groups.indexOf(group(check)), check.id()))
        .toList();
  }
}
