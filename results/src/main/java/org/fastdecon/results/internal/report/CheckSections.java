package org.fastdecon.results.internal.report;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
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

  static void add(Page page, List<Column> columns) {
    if (columns.isEmpty()) {
      return;
    }
    List<String> groups =
        columns.stream()
            .flatMap(column -> column.checks().stream())
            .map(CheckSections::group)
            .distinct()
            .toList();
    page.section("Checks").table(matrix(columns, groups));
    page.table(listed(columns, Status.FAIL)).folded("Skipped checks", listed(columns, Status.SKIP));
    page.chart(errors(columns, groups));
  }

  /** Returns the first two parts of an id, such as {@code conformance/fft}. */
  private static String group(CheckResult check) {
    return Arrays.stream(check.id().split("/")).limit(2).collect(joining("/"));
  }

  private static Table matrix(List<Column> columns, List<String> groups) {
    Table table =
        new Table(Stream.concat(Stream.of("checks"), columns.stream().map(Column::label)).toList());
    for (String group : groups) {
      List<Cell> cells = new ArrayList<>(List.of(Cell.of(group)));
      columns.forEach(
          column ->
              cells.add(
                  tally(
                      column.checks().stream()
                          .filter(check -> group(check).equals(group))
                          .toList())));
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

  private static Table listed(List<Column> columns, Status status) {
    Table table = new Table(status == Status.FAIL ? "failed check" : "check", "on", "detail");
    for (Column column : columns) {
      column.checks().stream()
          .filter(check -> check.status() == status)
          .forEach(check -> table.row(check.id(), column.label(), check.detail()));
    }
    return table;
  }

  private static Chart errors(List<Column> columns, List<String> groups) {
    Chart chart =
        new Chart(
            "Error as a share of the tolerance: a check passes up to 1",
            Axis.log("error / tolerance"),
            Axis.categories(groups));
    for (Column column : columns) {
      List<Chart.Point> points = new ArrayList<>();
      for (CheckResult check : column.checks()) {
        if (check.error() != null && check.tolerance() != null && check.tolerance() > 0) {
          points.add(
              new Chart.Point(
                  Math.max(LEAST_SHARE, check.error() / check.tolerance()),
                  groups.indexOf(group(check)),
                  check.id()));
        }
      }
      chart.add(Chart.Style.CIRCLES, column.label(), points);
    }
    return chart;
  }
}
