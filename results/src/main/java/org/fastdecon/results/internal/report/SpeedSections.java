package org.fastdecon.results.internal.report;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fastdecon.results.internal.html.Axis;
import org.fastdecon.results.internal.html.Chart;
import org.fastdecon.results.internal.html.Chart.Point;
import org.fastdecon.results.internal.html.Chart.Style;
import org.fastdecon.results.internal.html.Page;
import org.fastdecon.results.internal.html.Table;
import org.fastdecon.results.internal.run.BenchmarkResult;
import org.fastdecon.results.internal.run.BenchmarkResult.Phases;
import org.fastdecon.results.internal.run.BenchmarkResult.Work;
import org.fastdecon.results.internal.run.Roofline;
import org.fastdecon.results.internal.run.Status;

/**
 * One machine's times, peers, throughput against size, rooflines and the share of the transfers.
 */
final class SpeedSections {
  private static final double GIGA = 1e9;
  private static final String WITHOUT_COPIES = "†";

  /** The rows that have a time, on one backend in one precision: a series of a chart. */
  private record Column(String label, List<Timing> timings) {
    List<BenchmarkResult> timed() {
      return timings.stream().map(Timing::row).toList();
    }

    /** Returns the newest roofline that was measured along with any of the rows. */
    Optional<Roofline> roofline() {
      BenchmarkResult any = timings.get(0).row();
      return timings.stream()
          .map(Timing::source)
          .sorted(Comparator.comparing(NamedRecord::instant).reversed())
          .flatMap(source -> source.record().roofline(any.backend(), any.precision()).stream())
          .findFirst();
    }
  }

  private final Page page;
  private final List<Timing> timings;
  private final List<Column> columns;

  SpeedSections(Page page, Host host) {
    this.page = page;
    this.timings = host.timings();
    this.columns =
        timings.stream()
            .filter(Timing::hasTime)
            .collect(groupingBy(Timing::target, LinkedHashMap::new, toList()))
            .entrySet()
            .stream()
            .map(target -> new Column(target.getKey(), target.getValue()))
            .toList();
  }

  void add() {
    if (timings.isEmpty()) {
      return;
    }
    page.section("Times");
    page.abridged(failures());
    RankingSection.addBackends(page, timings);
    byWorkload(
            "Median time of each workload, and the span of its samples",
            Axis.log("seconds"),
            timing -> timing.row().seconds(),
            true)
        .ifPresent(page::chart);
    if (timings.stream()
        .anyMatch(each -> each.hasTime() && each.row().sweep() == null && each.leavesOutCopies())) {
      page.paragraph(
          WITHOUT_COPIES
              + " These start with their data on the device, so their times leave out the copies. Transfers has them from host to host.");
    }
    timings.stream()
        .map(Timing::source)
        .distinct()
        .forEach(
            named ->
                page.folded("Every row of " + named.name(), BenchmarkTable.html(named.record())));
    byWorkload(
            "Speed against the fastest peer in the same run: above 1, fastdecon is faster",
            Axis.log("peer's time / fastdecon's"),
            SpeedSections::lead,
            false)
        .ifPresent(chart -> page.section("Peers").chart(chart.reference(1)));
    section("Throughput against size", sweeps());
    section("Rooflines", columns.stream().flatMap(column -> roofline(column).stream()).toList());
    section("Transfers", columns.stream().flatMap(column -> transfers(column).stream()).toList());
    page.abridged(besideEachOther());
  }

  private Table besideEachOther() {
    Table table = new Table("workload", "on", "host to host", "on the device");
    timings.stream()
        .filter(timing -> timing.row().sweep() == null && !timing.hostToHost().isEmpty())
        .forEach(
            timing ->
                table.row(
                    timing.row().workload(),
                    timing.target(),
                    timing.hostToHost(),
                    timing.onDevice()));
    return table;
  }

  private void section(String heading, List<Chart> charts) {
    if (!charts.isEmpty()) {
      page.section(heading).charts(charts);
    }
  }

  private Table failures() {
    Table table = new Table("failed workload", "on", "reason");
    timings.stream()
        .filter(timing -> timing.row().status() == Status.FAIL)
        .forEach(
            timing ->
                table.row(
                    timing.row().workload(),
                    timing.target(),
                    Objects.toString(timing.row().reason(), "")));
    return table;
  }

  private static double lead(Timing timing) {
    return timing.record().timedPeers(timing.row()).stream()
        .mapToDouble(peer -> peer.seconds() / timing.row().seconds())
        .min()
        .orElse(Double.NaN);
  }

  private Optional<Chart> byWorkload(
      String title, Axis axis, ToDoubleFunction<Timing> value, boolean withSpans) {
    Function<Column, Stream<Timing>> shown =
        column ->
            column.timings.stream()
                .filter(
                    each -> each.row().sweep() == null && !Double.isNaN(value.applyAsDouble(each)));
    List<String> workloads =
        columns.stream().flatMap(shown).map(SpeedSections::label).distinct().toList();
    Chart chart = new Chart(title, axis, Axis.categories(workloads));
    for (Column column : columns) {
      List<Point> points =
          shown
              .apply(column)
              .map(each -> new Point(value.applyAsDouble(each), workloads.indexOf(label(each)), ""))
              .toList();
      if (!points.isEmpty()) {
        chart.add(Style.DOTS, column.label(), points);
        if (withSpans) {
          chart.add(
              Style.SPANS,
              column.label(),
              shown
                  .apply(column)
                  .flatMap(each -> span(each, workloads.indexOf(label(each))))
                  .toList());
        }
      }
    }
    return workloads.isEmpty() ? Optional.empty() : Optional.of(chart);
  }

  private static String label(Timing timing) {
    return timing.row().workload() + (timing.leavesOutCopies() ? " " + WITHOUT_COPIES : "");
  }

  private static Stream<Point> span(Timing timing, int row) {
    List<Double> samples = timing.row().samplesS();
    return Stream.of(
        new Point(Collections.min(samples), row, "fastest sample"),
        new Point(Collections.max(samples), row, "slowest sample"),
        new Point(Double.NaN, row, ""));
  }

  private List<Chart> sweeps() {
    Map<String, Chart> charts = new LinkedHashMap<>();
    for (Column column : columns) {
      Map<String, List<Point>> series = new LinkedHashMap<>();
      for (BenchmarkResult row : column.timed()) {
        BenchmarkResult.Sweep sweep = row.sweep();
        if (sweep != null && row.work() != null) {
          charts.computeIfAbsent(
              sweep.family(),
              family -> new Chart(family, Axis.log(sweep.unit()), Axis.log("GFLOP/s")));
          series
              .computeIfAbsent(sweep.family(), any -> new ArrayList<>())
              .add(
                  new Point(
                      (double) sweep.size(), row.work().operations() / row.seconds() / GIGA, ""));
        }
      }
      series.forEach(
          (family, points) ->
              requireNonNull(charts.get(family)).add(Style.LINE_WITH_DOTS, column.label(), points));
    }
    return List.copyOf(charts.values());
  }

  private static Optional<Chart> roofline(Column column) {
    return column
        .roofline()
        .map(
            roof -> {
              List<Point> points = new ArrayList<>();
              for (BenchmarkResult row : column.timed()) {
                Work work = row.work();
                if (work != null && row.sweep() == null) {
                  points.add(
                      new Point(
                          work.operations() / work.bytes(),
                          work.operations() / row.seconds() / GIGA,
                          row.workload()));
                }
              }
              double ridge = roof.operationsPerS() / roof.bytesPerS();
              double[] intensities = {Math.min(0.1, ridge), ridge, Math.max(100, ridge)};
              double[] limits =
                  Arrays.stream(intensities)
                      .map(intensity -> Math.min(intensity, ridge) * roof.bytesPerS() / GIGA)
                      .toArray();
              return new Chart(column.label(), Axis.log("operations per byte"), Axis.log("GFLOP/s"))
                  .add(
                      Style.DASHED,
                      Chart.Meaning.GOAL,
                      "measured limit",
                      IntStream.range(0, limits.length)
                          .mapToObj(at -> new Point(intensities[at], limits[at], ""))
                          .toList())
                  .add(Style.DOTS, column.label(), points);
            });
  }

  private static Optional<Chart> transfers(Column column) {
    Map<String, double[]> stages = new LinkedHashMap<>();
    for (BenchmarkResult row : column.timed()) {
      Phases phases = row.phases();
      if (row.sweep() == null
          && phases != null
          && phases.uploadS() != null
          && phases.kernelS() != null
          && phases.downloadS() != null) {
        stages.put(
            row.workload(), new double[] {phases.uploadS(), phases.kernelS(), phases.downloadS()});
      }
    }
    Chart chart =
        new Chart(
            column.label(),
            Axis.linear("% of the time from host to host").range(0, 100),
            Axis.categories(List.copyOf(stages.keySet())));
    List<String> names = List.of("upload", "kernels", "download");
    for (int stage = 0; stage < names.size(); stage++) {
      List<Point> bars = new ArrayList<>();
      for (double[] seconds : stages.values()) {
        bars.add(new Point(100 * seconds[stage] / Arrays.stream(seconds).sum(), bars.size(), ""));
      }
      chart.add(Style.STACKED_BARS, names.get(stage), bars);
    }
    return stages.isEmpty() ? Optional.empty() : Optional.of(chart);
  }
}
