package org.fastdecon.results.internal.report;

import static java.util.stream.Collectors.groupingBy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fastdecon.results.internal.Text;
import org.fastdecon.results.internal.html.Table;
import org.fastdecon.results.internal.run.BenchmarkResult;
import org.fastdecon.results.internal.run.Roofline;
import org.fastdecon.results.internal.run.RunRecord;
import org.fastdecon.results.internal.run.Status;

/**
 * A record's benchmarks, each with its share of the roofline and its lead over the fastest peer.
 */
public final class BenchmarkTable {
  private static final List<String> HEADINGS =
      List.of("workload", "backend", "precision", "median", "spread", "of roofline", "notes");

  private BenchmarkTable() {}

  /** Returns the table in aligned columns, and the rooflines. */
  public static String text(RunRecord record) {
    List<List<String>> rows = new ArrayList<>(List.of(HEADINGS));
    rows.addAll(rows(record));
    StringBuilder text = new StringBuilder(Text.columns(rows));
    for (Roofline roof : record.rooflines()) {
      text.append(
          "roofline of %s, %s: %s GB/s, %s GFLOP/s%s\n"
              .formatted(
                  roof.backend(),
                  roof.precision(),
                  Text.number(roof.bytesPerS() / 1e9),
                  Text.number(roof.operationsPerS() / 1e9),
                  roof.busBytesPerS() == null
                      ? ""
                      : ", bus " + Text.number(roof.busBytesPerS() / 1e9) + " GB/s"));
    }
    return text.toString();
  }

  static Table html(RunRecord record) {
    Table table = new Table(HEADINGS);
    rows(record).forEach(row -> table.row(row.toArray(String[]::new)));
    return table;
  }

  private static List<List<String>> rows(RunRecord record) {
    return Stream.concat(record.benchmarks().stream(), record.peers().stream())
        .collect(groupingBy(BenchmarkResult::workload, LinkedHashMap::new, Collectors.toList()))
        .values()
        .stream()
        .flatMap(List::stream)
        .map(row -> cells(record, row))
        .toList();
  }

  private static List<String> cells(RunRecord record, BenchmarkResult row) {
    List<String> cells =
        new ArrayList<>(List.of(row.workload(), row.backend(), row.precision().toString()));
    if (row.status() != Status.PASS) {
      cells.addAll(
          List.of(
              row.status() == Status.FAIL ? "FAIL" : "skip",
              "",
              "",
              Objects.toString(row.reason(), "")));
      return cells;
    }
    double range = Collections.max(row.samplesS()) - Collections.min(row.samplesS());
    cells.add(Text.seconds(row.seconds()));
    cells.add("±" + percent(range / 2 / row.seconds()));
    cells.add(
        record
            .roofline(row.backend(), row.precision())
            .flatMap(roof -> Optional.ofNullable(row.work()).map(roof::leastSeconds))
            .map(least -> percent(least / row.seconds()))
            .orElse(""));
    cells.add(String.join("; ", notes(record, row)));
    return cells;
  }

  private static List<String> notes(RunRecord record, BenchmarkResult row) {
    List<String> notes = new ArrayList<>();
    if (row.peer() != null) {
      Stream.of(row.peer().version(), row.peer().settings())
          .filter(Objects::nonNull)
          .forEach(notes::add);
    } else {
      for (BenchmarkResult peer : record.timedPeers(row)) {
        notes.add(Text.number(peer.seconds() / row.seconds()) + "× " + peer.backend());
      }
    }
    if (row.phases() != null) {
      notes.addAll(otherTimes(row.phases()));
    }
    if (row.paced() != null) {
      notes.add(pacing(row.paced()));
    }
    if (row.worstBlockS() != null) {
      notes.add("worst block " + Text.seconds(row.worstBlockS()));
    }
    if (row.peakMemoryBytes() != null) {
      notes.add(Math.round(row.peakMemoryBytes() / (1 << 20)) + " MiB");
    }
    return notes;
  }

  private static List<String> otherTimes(BenchmarkResult.Phases phases) {
    List<String> notes = new ArrayList<>();
    if (phases.deviceS() != null) {
      notes.add("kernels " + Text.seconds(phases.deviceS()));
    } else if (phases.eventClockRatio() != null) {
      notes.add("events ignored, at " + Text.number(phases.eventClockRatio()) + "× the wall clock");
    }
    if (phases.endToEndS() != null) {
      notes.add("host to host " + Text.seconds(phases.endToEndS()));
    }
    return notes;
  }

  private static String pacing(BenchmarkResult.Paced paced) {
    Integer channels = paced.channels();
    long stalled = Objects.requireNonNullElse(paced.stalled(), 0L);
    String lead =
        channels == null
            ? "paced"
            : channels == 0
                ? "not even 1 channel plays"
                : "plays " + channels + (channels == 1 ? " channel" : " channels");
    return lead
        + ": "
        + paced.missed()
        + " of "
        + paced.blocks()
        + " blocks missed their "
        + Text.seconds(paced.deadlineS())
        + (stalled > 0 ? " (" + stalled + " through the machine's stalls)" : "")
        + ", 99% took at most "
        + Text.seconds(paced.p99S());
  }

  private static String percent(double share) {
    return Math.round(100 * share) + "%";
  }
}
