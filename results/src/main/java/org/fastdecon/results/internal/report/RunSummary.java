package org.fastdecon.results.internal.report;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.fastdecon.results.internal.Text;
import org.fastdecon.results.internal.run.BenchmarkResult;
import org.fastdecon.results.internal.run.Row;
import org.fastdecon.results.internal.run.RunRecord;
import org.fastdecon.results.internal.run.Status;

/** What a run has found, in a few plain lines. */
public record RunSummary(RunRecord record) {
  private static final Comparator<BenchmarkResult> BY_TIME =
      Comparator.comparing(BenchmarkResult::seconds);

  /** Returns whether all passed, the fastest device for each kind of job, and the capacities. */
  public List<String> lines() {
    List<String> lines = new ArrayList<>(List.of(verdict()));
    timed()
        .filter(row -> row.paced() == null)
        .collect(groupingBy(RunSummary::kindOfJob, LinkedHashMap::new, toList()))
        .values()
        .forEach(rows -> lines.add(ranking(widestField(rows))));
    timed()
        .filter(row -> channels(row).isPresent())
        .collect(groupingBy(BenchmarkResult::workload, LinkedHashMap::new, toList()))
        .forEach((workload, rows) -> lines.add(capacity(workload, rows)));
    return lines;
  }

  private String verdict() {
    List<String> failing =
        Stream.<Row>concat(record.checks().stream(), record.benchmarks().stream())
            .filter(row -> row.status() == Status.FAIL)
            .map(Row::backend)
            .distinct()
            .toList();
    String counts =
        "checks: " + tally(record.checks()) + "; benchmarks: " + tally(record.benchmarks());
    String withoutFailure =
        count(record.checks(), Status.PASS) > 0 ? "All that ran has passed" : "Nothing was checked";
    return (failing.isEmpty() ? withoutFailure : "FAILED on " + String.join(", ", failing))
        + " ("
        + counts
        + ").";
  }

  private static String tally(List<? extends Row> rows) {
    long failed = count(rows, Status.FAIL);
    long skipped = count(rows, Status.SKIP);
    return count(rows, Status.PASS)
        + " passed"
        + (failed > 0 ? ", " + failed + " failed" : "")
        + (skipped > 0 ? ", " + skipped + " skipped" : "");
  }

  private static long count(List<? extends Row> rows, Status status) {
    return rows.stream().filter(row -> row.status() == status).count();
  }

  private Stream<BenchmarkResult> timed() {
    return record.benchmarks().stream().filter(row -> row.status() == Status.PASS);
  }

  private static String kindOfJob(BenchmarkResult row) {
    return row.workload().replaceFirst("^(large-)?(single-)?([a-z]+).*", "$3");
  }

  /** Returns the rows of the workload and precision in which most compete, or the longest such. */
  private List<BenchmarkResult> widestField(List<BenchmarkResult> rows) {
    return rows.stream()
        .collect(
            groupingBy(
                row -> List.of(row.workload(), row.precision()), LinkedHashMap::new, toList()))
        .values()
        .stream()
        .map(field -> field.stream().sorted(BY_TIME).toList())
        .max(
            Comparator.comparing(
                    (List<BenchmarkResult> field) ->
                        field.size() + record.timedPeers(field.get(0)).size())
                .thenComparing(field -> field.get(0).seconds()))
        .orElseThrow();
  }

  /**
   * Takes the fastest row first. A GPU is held against the processor, and others against the next.
   */
  private String ranking(List<BenchmarkResult> field) {
    BenchmarkResult best = field.get(0);
    List<BenchmarkResult> rivals = new ArrayList<>();
    field.stream()
        .skip(1)
        .filter(row -> !isGpu(best) || !isGpu(row))
        .findFirst()
        .ifPresent(rivals::add);
    rivals.addAll(record.timedPeers(best));
    String lead =
        "%s: %s %s %s"
            .formatted(
                best.workload(),
                name(best),
                field.size() > 1 ? "is fastest, at" : "takes",
                Text.seconds(best.seconds()));
    return lead
        + rivals.stream()
            .map(
                rival ->
                    Text.number(rival.seconds() / best.seconds()) + "× the speed of " + name(rival))
            .collect(joining(", ", rivals.isEmpty() ? "" : "; ", "."));
  }

  private String capacity(String workload, List<BenchmarkResult> rows) {
    return rows.stream()
        .sorted(Comparator.comparing(row -> -channels(row).orElseThrow()))
        .map(row -> Text.count(channels(row).orElseThrow(), "channel") + " on " + name(row))
        .collect(joining(", ", workload + ": in real time, ", "."));
  }

  private static Optional<Integer> channels(BenchmarkResult row) {
    return Optional.ofNullable(row.paced()).map(BenchmarkResult.Paced::channels);
  }

  private String name(BenchmarkResult row) {
    return record
        .device(row.backend())
        .map(device -> device.id() + (isGpu(row) ? " (" + device.name() + ")" : " (processor)"))
        .orElse(row.backend());
  }

  private boolean isGpu(BenchmarkResult row) {
    return record
        .device(row.backend())
        .filter(device -> Objects.equals(device.kind(), "gpu"))
        .isPresent();
  }
}
