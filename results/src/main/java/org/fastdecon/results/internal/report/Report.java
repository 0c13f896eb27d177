package org.fastdecon.results.internal.report;

import static java.util.stream.Collectors.joining;

import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.fastdecon.results.internal.Text;
import org.fastdecon.results.internal.html.Page;
import org.fastdecon.results.internal.html.Table;
import org.fastdecon.results.internal.html.Table.Cell;
import org.fastdecon.results.internal.html.Table.Tone;
import org.fastdecon.results.internal.run.DeviceInfo;
import org.fastdecon.results.internal.run.Machine;
import org.fastdecon.results.internal.run.Row;
import org.fastdecon.results.internal.run.RunRecord;
import org.fastdecon.results.internal.run.Status;

/**
 * The page of {@code fastdecon report}. It shows each machine's newest results; older ones make its
 * history. A section for which no record has data is left out.
 */
public final class Report {
  private Report() {}

  /** Returns the page for some records. */
  public static Page of(List<NamedRecord> records) {
    List<Host> found = Host.of(records);
    RankingSection ranking = RankingSection.ofMachines(found);
    List<Host> hosts =
        found.stream()
            .sorted(Comparator.comparingDouble(host -> ranking.meanFactor(host.label())))
            .toList();
    Page page = new Page("fastdecon report: " + subject(hosts));
    new Overview(hosts).addTo(page);
    page.section("Machines").table(machines(hosts));
    page.folded("The records", records(hosts));
    if (hosts.size() == 1) {
      addDetails(page, hosts.get(0));
      History.add(page, hosts);
      return page;
    }
    ranking.addTo(page);
    CheckSections.addByMachine(page, hosts);
    History.add(page, hosts);
    page.section("Each machine");
    hosts.forEach(host -> page.folded(host.label(), () -> addDetails(page, host)));
    return page;
  }

  private static String subject(List<Host> hosts) {
    String machines =
        hosts.size() == 1 ? hosts.get(0).label() : Text.count(hosts.size(), "machine");
    return hosts.stream()
        .map(Host::newest)
        .filter(named -> !named.time().isEmpty())
        .map(NamedRecord::instant)
        .max(Comparator.naturalOrder())
        .map(newest -> machines + ", " + LocalDate.ofInstant(newest, ZoneOffset.UTC))
        .orElse(machines);
  }

  private static void addDetails(Page page, Host host) {
    CheckSections.addByDevice(page, host);
    new SpeedSections(page, host).add();
  }

  private static Table machines(List<Host> hosts) {
    Table table = new Table("machine", "processor and system", "devices", "records", "newest");
    for (Host host : hosts) {
      table.row(
          host.label(),
          Objects.toString(host.machine(), ""),
          host.devices().stream()
              .map(device -> device.id() + (isProcessor(host, device) ? "" : ": " + device.name()))
              .collect(joining("; ")),
          String.valueOf(host.records().size()),
          host.newest().time());
    }
    return table;
  }

  private static boolean isProcessor(Host host, DeviceInfo device) {
    Machine machine = host.machine();
    return machine != null && machine.processor().equals(device.name());
  }

  private static Table records(List<Host> hosts) {
    Table table = new Table("record", "machine", "time", "commit", "Java", "drivers", "failures");
    for (Host host : hosts) {
      for (NamedRecord named : host.records()) {
        RunRecord record = named.record();
        long failures =
            Stream.<Row>concat(record.checks().stream(), record.benchmarks().stream())
                .filter(row -> row.status() == Status.FAIL)
                .count();
        table.row(
            List.of(
                Cell.of(named.name()),
                Cell.of(host.label()),
                Cell.of(named.time()),
                Cell.of(Objects.toString(record.commit(), "")),
                Cell.of(Objects.toString(record.jvm(), "")),
                Cell.of(
                    record.devices().stream()
                        .map(device -> device.id() + ": " + device.driver())
                        .collect(joining("; "))),
                new Cell(String.valueOf(failures), failures > 0 ? Tone.BAD : Tone.MUTED)));
      }
    }
    return table;
  }
}
