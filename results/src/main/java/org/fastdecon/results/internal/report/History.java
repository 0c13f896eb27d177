package org.fastdecon.results.internal.report;

import static java.util.stream.Collectors.groupingBy;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.fastdecon.results.internal.html.Axis;
import org.fastdecon.results.internal.html.Chart;
import org.fastdecon.results.internal.html.Page;
import org.fastdecon.results.internal.run.BenchmarkResult;
import org.fastdecon.results.internal.run.DeviceInfo;
import org.fastdecon.results.internal.run.RunRecord;

/** Each workload's time from record to record, wherever several come from the same hardware. */
final class History {
  private History() {}

  static void add(Page page, List<NamedRecord> records) {
    List<NamedRecord> ordered =
        records.stream()
            .sorted(Comparator.comparing(named -> Objects.toString(named.record().time(), "")))
            .toList();
    Map<String, List<Column>> byHardware =
        Column.of(ordered, RunRecord::benchmarks).stream()
            .collect(groupingBy(History::hardware, LinkedHashMap::new, Collectors.toList()));
    List<Chart> charts = new ArrayList<>();
    byHardware.forEach(
        (hardware, runs) -> {
          if (runs.size() > 1) {
            charts.add(chart(hardware, runs));
          }
        });
    if (!charts.isEmpty()) {
      page.section("History").charts(charts);
    }
  }

  private static String hardware(Column column) {
    RunRecord record = column.record();
    String device = record.device(column.backend()).map(DeviceInfo::name).orElse("");
    return "%s, %s: %s on %s; workloads of version %s"
        .formatted(
            column.backend(),
            column.precision(),
            device,
            record.machine(),
            record.workloadsVersion());
  }

  private static Chart chart(String hardware, List<Column> runs) {
    Map<String, List<Chart.Point>> series = new LinkedHashMap<>();
    for (int run = 0; run < runs.size(); run++) {
      for (BenchmarkResult row : runs.get(run).timed()) {
        if (row.sweep() == null) {
          series
              .computeIfAbsent(row.workload(), any -> new ArrayList<>())
              .add(new Chart.Point(run, row.seconds(), ""));
        }
      }
    }
    List<String> times =
        runs.stream().map(run -> Objects.toString(run.record().time(), run.label())).toList();
    Chart chart = new Chart(hardware, Axis.categories(times), Axis.log("seconds"));
    series.forEach((workload, points) -> chart.add(Chart.Style.LINE_WITH_DOTS, workload, points));
    return chart;
  }
}
