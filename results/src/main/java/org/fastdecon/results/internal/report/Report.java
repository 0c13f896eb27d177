package org.fastdecon.results.internal.report;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Objects;
import org.fastdecon.results.internal.html.Page;
import org.fastdecon.results.internal.html.Table;
import org.fastdecon.results.internal.run.RunRecord;

/** The page of {@code fastdecon report}. A section for which no record has data is left out. */
public final class Report {
  private Report() {}

  /** Returns the page for some records. */
  public static Page of(List<NamedRecord> records) {
    Page page = new Page("fastdecon report");
    page.section("Machines").table(machines(records));
    CheckSections.add(page, Column.of(records, RunRecord::checks));
    new SpeedSections(page, records).add();
    History.add(page, records);
    return page;
  }

  private static Table machines(List<NamedRecord> records) {
    Table table = new Table("record", "time", "commit", "machine", "Java", "devices");
    for (NamedRecord named : records) {
      RunRecord record = named.record();
      String devices =
          record.devices().stream()
              .map(device -> device.id() + ": " + device.name() + " (" + device.driver() + ")")
              .collect(joining("; "));
      table.row(
          named.name(),
          Objects.toString(record.time(), ""),
          Objects.toString(record.commit(), ""),
          Objects.toString(record.machine(), ""),
          Objects.toString(record.jvm(), ""),
          devices);
    }
    return table;
  }
}
