package org.fastdecon.results.internal.report;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fastdecon.results.internal.Text;
import org.fastdecon.results.internal.html.Page;
import org.fastdecon.results.internal.html.Table.Cell;
import org.fastdecon.results.internal.html.Table.Tone;
import org.fastdecon.results.internal.run.BenchmarkResult;
import org.fastdecon.results.internal.run.CheckResult;
import org.fastdecon.results.internal.run.Row;
import org.fastdecon.results.internal.run.Status;

/** The top of the page: whether all is well, the totals, and what a pass may hide. */
record Overview(List<Host> hosts) {
  private static final int MOST_IDLE = 6;

  /** A backend of a machine on which everything was skipped. */
  private record Idle(String name, String reason) {}

  void addTo(Page page) {
    List<CheckResult> checks = hosts.stream().flatMap(host -> host.checks().stream()).toList();
    List<BenchmarkResult> workloads =
        hosts.stream().flatMap(host -> host.timings().stream()).map(Timing::row).toList();
    List<Idle> idle = hosts.stream().flatMap(this::idle).toList();
    List<String> sentences = new ArrayList<>();
    totals("Checks", checks).ifPresent(sentences::add);
    totals("Workloads", workloads).ifPresent(sentences::add);
    idle.stream()
        .limit(MOST_IDLE)
        .forEach(each -> sentences.add("Nothing ran on " + each.name + ": " + each.reason));
    nearestItsTolerance().ifPresent(sentences::add);
    page.verdict(verdict(checks, workloads, idle)).list(sentences);
  }

  private static Cell verdict(
      List<CheckResult> checks, List<BenchmarkResult> workloads, List<Idle> idle) {
    List<String> failed = new ArrayList<>();
    if (count(checks, Status.FAIL) > 0) {
      failed.add(Text.count(count(checks, Status.FAIL), "check"));
    }
    if (count(workloads, Status.FAIL) > 0) {
      failed.add(Text.count(count(workloads, Status.FAIL), "workload"));
    }
    if (!failed.isEmpty()) {
      return new Cell(String.join(" and ", failed) + " failed.", Tone.BAD);
    }
    if (count(checks, Status.PASS) + count(workloads, Status.PASS) == 0) {
      return new Cell("Nothing ran.", Tone.BAD);
    }
    if (idle.isEmpty()) {
      return new Cell("Everything that ran passed.", Tone.GOOD);
    }
    String names =
        idle.size() > MOST_IDLE
            ? Text.count(idle.size(), "backend")
            : idle.stream().map(Idle::name).collect(joining(", "));
    return Cell.of("Everything that ran passed, but nothing ran on " + names + ".");
  }

  private static Optional<String> totals(String kind, List<? extends Row> rows) {
    return rows.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "%s: %s passed, %s failed, %s skipped."
                .formatted(
                    kind,
                    count(rows, Status.PASS),
                    count(rows, Status.FAIL),
                    count(rows, Status.SKIP)));
  }

  private static long count(List<? extends Row> rows, Status status) {
    return rows.stream().filter(row -> row.status() == status).count();
  }

  private Stream<Idle> idle(Host host) {
    Map<String, String> reasons = new TreeMap<>();
    List<Row> rows = new ArrayList<>(host.checks());
    host.checks().forEach(check -> reasons.putIfAbsent(check.backend(), check.detail()));
    for (Timing timing : host.timings()) {
      rows.add(timing.row());
      reasons.putIfAbsent(
          timing.row().backend(), Objects.toString(timing.row().reason(), "no reason given"));
    }
    rows.stream()
        .filter(row -> row.status() != Status.SKIP)
        .forEach(row -> reasons.remove(row.backend()));
    return reasons.entrySet().stream()
        .map(
            entry ->
                new Idle(
                    entry.getKey() + of(host),
                    entry.getValue().replaceFirst("^" + Pattern.quote(entry.getKey() + ": "), "")));
  }

  private Optional<String> nearestItsTolerance() {
    return hosts.stream()
        .flatMap(
            host ->
                CheckSections.nearestItsTolerance(host)
                    .map(check -> Map.entry(host, check))
                    .stream())
        .max(Comparator.comparingDouble(entry -> CheckSections.share(entry.getValue())))
        .map(
            entry ->
                "The pass nearest its tolerance is %s on %s%s, at %s%% of it."
                    .formatted(
                        entry.getValue().id(),
                        CheckSections.target(entry.getValue()),
                        of(entry.getKey()),
                        Text.number(100 * CheckSections.share(entry.getValue()))));
  }

  private String of(Host host) {
    return hosts.size() == 1 ? "" : " (" + host.label() + ")";
  }
}
