package org.fastdecon.results.internal.report;

import com.fasterxml.jackson.dataformat.csv.CsvFactory;
import com.fasterxml.jackson.dataformat.csv.CsvGenerator;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.fastdecon.core.spi.AtomicFile;
import org.fastdecon.results.internal.run.BenchmarkResult;
import org.fastdecon.results.internal.run.BenchmarkResult.Paced;
import org.fastdecon.results.internal.run.BenchmarkResult.Phases;
import org.fastdecon.results.internal.run.BenchmarkResult.Work;
import org.fastdecon.results.internal.run.CheckResult;
import org.fastdecon.results.internal.run.DeviceInfo;
import org.fastdecon.results.internal.run.Machine;
import org.fastdecon.results.internal.run.Row;
import org.fastdecon.results.internal.run.RunRecord;
import org.jspecify.annotations.Nullable;

/** Records as one table for a spreadsheet, with a line for each benchmark, peer and check. */
public final class RecordCsv {
  /**
   * The start of a cell that a spreadsheet would run as a formula, quoted or not. One that expects
   * semicolons sees no quotes within a line, and starts a cell after each semicolon or line break.
   */
  private static final Pattern BEFORE_FORMULA =
      Pattern.compile("(?<![^;\t\r\n])(?=[\\p{Z}\"]*[-+=@－＋＝＠])");

  private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\p{Cs}&&[^\t\r\n]]");

  private record Line(NamedRecord source, String kind, Row row) {
    RunRecord record() {
      return source.record();
    }

    Optional<Machine> machine() {
      return Optional.ofNullable(record().machine());
    }

    Optional<DeviceInfo> device() {
      return record().device(row.backend());
    }

    Optional<BenchmarkResult> benchmark() {
      return row instanceof BenchmarkResult result ? Optional.of(result) : Optional.empty();
    }

    Optional<List<Double>> samples() {
      return benchmark().map(BenchmarkResult::samplesS).filter(samples -> !samples.isEmpty());
    }

    Optional<Phases> phases() {
      return benchmark().map(BenchmarkResult::phases);
    }

    Optional<Paced> paced() {
      return benchmark().map(BenchmarkResult::paced);
    }

    Optional<Work> work() {
      return benchmark().map(BenchmarkResult::work);
    }

    Optional<CheckResult> check() {
      return row instanceof CheckResult result ? Optional.of(result) : Optional.empty();
    }
  }

  private record Column(String heading, Function<Line, Optional<?>> value) {}

  private static final List<Column> COLUMNS =
      List.of(
          new Column("record", line -> Optional.of(line.source.name())),
          new Column("time", line -> Optional.ofNullable(line.record().time())),
          new Column("commit", line -> Optional.ofNullable(line.record().commit())),
          new Column("processor", line -> line.machine().map(Machine::processor)),
          new Column("cores", line -> line.machine().map(Machine::cores)),
          new Column("os", line -> line.machine().map(Machine::os)),
          new Column("kind", line -> Optional.of(line.kind)),
          new Column("workload", line -> line.benchmark().map(BenchmarkResult::workload)),
          new Column(
              "workloads_version",
              line -> line.benchmark().map(any -> line.record().workloadsVersion())),
          new Column("check", line -> line.check().map(CheckResult::id)),
          new Column("backend", line -> Optional.of(line.row.backend())),
          new Column("device", line -> line.device().map(DeviceInfo::name)),
          new Column(
              "driver",
              line ->
                  line.device()
                      .map(DeviceInfo::driver)
                      .or(
                          () ->
                              line.benchmark()
                                  .map(BenchmarkResult::peer)
                                  .map(BenchmarkResult.Peer::version))),
          new Column("precision", line -> Optional.of(line.row.precision())),
          new Column("status", line -> Optional.of(line.row.status())),
          new Column("median_s", line -> line.benchmark().map(BenchmarkResult::medianS)),
          new Column("min_s", line -> line.samples().map(Collections::min)),
          new Column("max_s", line -> line.samples().map(Collections::max)),
          new Column("samples", line -> line.samples().map(List::size)),
          new Column("end_to_end_s", line -> line.phases().map(Phases::endToEndS)),
          new Column("device_s", line -> line.phases().map(Phases::deviceS)),
          new Column("upload_s", line -> line.phases().map(Phases::uploadS)),
          new Column("kernel_s", line -> line.phases().map(Phases::kernelS)),
          new Column("download_s", line -> line.phases().map(Phases::downloadS)),
          new Column("build_s", line -> line.phases().map(Phases::buildS)),
          new Column("bytes", line -> line.work().map(Work::bytes)),
          new Column("operations", line -> line.work().map(Work::operations)),
          new Column("worst_block_s", line -> line.benchmark().map(BenchmarkResult::worstBlockS)),
          new Column(
              "peak_memory_bytes", line -> line.benchmark().map(BenchmarkResult::peakMemoryBytes)),
          new Column("channels", line -> line.paced().map(Paced::channels)),
          new Column("deadline_s", line -> line.paced().map(Paced::deadlineS)),
          new Column("p99_s", line -> line.paced().map(Paced::p99S)),
          new Column("missed", line -> line.paced().map(Paced::missed)),
          new Column("expected", line -> line.check().map(CheckResult::expected)),
          new Column("actual", line -> line.check().map(CheckResult::actual)),
          new Column("error", line -> line.check().map(CheckResult::error)),
          new Column("tolerance", line -> line.check().map(CheckResult::tolerance)),
          new Column(
              "reason",
              line ->
                  line.check()
                      .map(CheckResult::reason)
                      .or(() -> line.benchmark().map(BenchmarkResult::reason))));

  private RecordCsv() {}

  /** Writes the table in UTF-8; the file is replaced whole or not at all. */
  public static void write(List<NamedRecord> records, Path file) {
    AtomicFile.write(
        file,
        stream -> {
          try (CsvGenerator csv = new CsvFactory().createGenerator(stream)) {
            csv.writeArray(
                COLUMNS.stream().map(Column::heading).toArray(String[]::new), 0, COLUMNS.size());
            for (NamedRecord named : records) {
              write(csv, named, "benchmark", named.record().benchmarks());
              write(csv, named, "peer", named.record().peers());
              write(csv, named, "check", named.record().checks());
            }
          }
        });
  }

  private static void write(
      CsvGenerator csv, NamedRecord source, String kind, List<? extends Row> rows)
      throws IOException {
    for (Row row : rows) {
      Line line = new Line(source, kind, row);
      csv.writeStartArray();
      for (Column column : COLUMNS) {
        writeCell(csv, column.value.apply(line).orElse(null));
      }
      csv.writeEndArray();
    }
  }

  private static void writeCell(CsvGenerator csv, @Nullable Object value) throws IOException {
    if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
      csv.writeNumber(number.toString());
    } else {
      String text = CONTROL.matcher(value == null ? "" : value.toString()).replaceAll(" ");
      csv.writeString(BEFORE_FORMULA.matcher(text).replaceAll("'"));
    }
  }
}
