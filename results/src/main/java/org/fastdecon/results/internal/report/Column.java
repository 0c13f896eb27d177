package org.fastdecon.results.internal.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.fastdecon.core.Precision;
import org.fastdecon.results.internal.run.BenchmarkResult;
import org.fastdecon.results.internal.run.CheckResult;
import org.fastdecon.results.internal.run.Row;
import org.fastdecon.results.internal.run.RunRecord;
import org.fastdecon.results.internal.run.Status;

/** One backend in one precision in one record: a column of a table, or a series of a chart. */
record Column(String label, RunRecord record, String backend, Precision precision) {
  /** Returns a column for each backend and precision among some rows of each record. */
  static List<Column> of(List<NamedRecord> records, Function<RunRecord, List<? extends Row>> rows) {
    Map<String, Column> columns = new LinkedHashMap<>();
    for (NamedRecord named : records) {
      for (Row row : rows.apply(named.record())) {
        String label =
            (records.size() > 1 ? named.name() + ": " : "")
                + row.backend()
                + ", "
                + row.precision();
        columns.putIfAbsent(
            label, new Column(label, named.record(), row.backend(), row.precision()));
      }
    }
    return List.copyOf(columns.values());
  }

  List<CheckResult> checks() {
    return record.checks().stream().filter(this::holds).toList();
  }

  /** Returns the benchmarks that have a time. */
  List<BenchmarkResult> timed() {
    return record.benchmarks().stream()
        .filter(row -> holds(row) && row.status() == Status.PASS)
        .toList();
  }

  private boolean holds(Row row) {
    return row.backend().equals(backend) && row.precision() == precision;
  }
}
