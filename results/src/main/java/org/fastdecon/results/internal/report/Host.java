package org.fastdecon.results.internal.report;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.fastdecon.results.internal.Text;
import org.fastdecon.results.internal.run.CheckResult;
import org.fastdecon.results.internal.run.DeviceInfo;
import org.fastdecon.results.internal.run.Machine;
import org.fastdecon.results.internal.run.Row;
import org.fastdecon.results.internal.run.RunRecord;
import org.jspecify.annotations.Nullable;

/**
 * One machine, with its records from the oldest on. A record holds no host name, so records are
 * taken for one machine's if they have the same processor and disagree on no device.
 */
final class Host {
  /** What makers put into a name, and a column's heading has no room for. */
  private static final Pattern NEEDLESS =
      Pattern.compile("\\((R|TM)\\)| (CPU )?@ [\\d.]+ ?GHz| \\d+-Core Processor|, model \\d+/\\d+");

  private final List<NamedRecord> records = new ArrayList<>();
  private final Map<String, DeviceInfo> devices = new LinkedHashMap<>();
  private String label = "";

  private Host() {}

  /** Sorts records into machines, and gives each a label of its own. */
  static List<Host> of(List<NamedRecord> records) {
    List<Host> hosts = new ArrayList<>();
    for (NamedRecord named :
        records.stream().sorted(Comparator.comparing(NamedRecord::instant)).toList()) {
      Host host =
          hosts.stream()
              .filter(each -> each.couldHaveMade(named.record()))
              .findFirst()
              .orElseGet(Host::new);
      if (host.records.isEmpty()) {
        hosts.add(host);
      }
      host.records.add(named);
      named.record().devices().forEach(device -> host.devices.put(device.id(), device));
    }
    hosts.forEach(host -> host.label = shortened(host.mainDevice()));
    extendSharedLabels(hosts, host -> ", " + host.besideMainDevice());
    extendSharedLabels(hosts, host -> " (" + host.newest().name() + ")");
    return hosts;
  }

  private boolean couldHaveMade(RunRecord record) {
    return Objects.equals(machine(), record.machine())
        && record.devices().stream()
            .allMatch(
                device ->
                    devices.getOrDefault(device.id(), device).identity().equals(device.identity()));
  }

  private static void extendSharedLabels(List<Host> hosts, Function<Host, String> extension) {
    Map<String, Long> uses = hosts.stream().collect(groupingBy(Host::label, counting()));
    for (Host host : hosts) {
      if (uses.getOrDefault(host.label, 0L) > 1) {
        host.label += extension.apply(host);
      }
    }
  }

  /** Machines are known by their GPU, if they have one. */
  private String mainDevice() {
    return devices.values().stream()
        .filter(device -> device.kind().equals("gpu"))
        .map(DeviceInfo::name)
        .findFirst()
        .orElseGet(this::processor);
  }

  private String besideMainDevice() {
    Machine machine = machine();
    return machine != null && label.equals(shortened(processor()))
        ? Text.count(machine.cores(), "core")
        : shortened(processor());
  }

  private static String shortened(String name) {
    return NEEDLESS.matcher(name).replaceAll("");
  }

  private String processor() {
    Machine machine = machine();
    return machine == null ? "unknown processor" : machine.processor();
  }

  String label() {
    return label;
  }

  @Nullable Machine machine() {
    return newest().record().machine();
  }

  List<DeviceInfo> devices() {
    return List.copyOf(devices.values());
  }

  List<NamedRecord> records() {
    return records;
  }

  NamedRecord newest() {
    return records.get(records.size() - 1);
  }

  /**
   * Returns the newest result of each check. What a backend passed before it was lost or failed as
   * a whole no longer counts, and neither does that failure once the backend has run again.
   */
  List<CheckResult> checks() {
    Map<Row.Key, CheckResult> newest = new LinkedHashMap<>();
    for (NamedRecord named : records) {
      List<CheckResult> checks = named.record().checks();
      Set<String> present = checks.stream().map(CheckResult::backend).collect(toSet());
      Set<String> lost =
          checks.stream().filter(Host::isOfWholeDevice).map(CheckResult::backend).collect(toSet());
      newest
          .values()
          .removeIf(old -> (isOfWholeDevice(old) ? present : lost).contains(old.backend()));
      newest.putAll(Row.byKey(checks));
    }
    return List.copyOf(newest.values());
  }

  /** Such a check, like {@code device}, belongs to no group. */
  private static boolean isOfWholeDevice(CheckResult check) {
    return !check.id().contains("/");
  }

  /**
   * Returns each benchmark's results, from the oldest on. Those from before its workloads' version
   * last changed are left out, as they timed other work.
   */
  List<List<Timing>> histories() {
    Map<Row.Key, List<Timing>> histories = new LinkedHashMap<>();
    for (NamedRecord named : records) {
      for (var row : Row.byKey(named.record().benchmarks()).values()) {
        Timing timing = new Timing(this, named, row);
        List<Timing> history = histories.computeIfAbsent(row.key(), any -> new ArrayList<>());
        if (!history.isEmpty() && !history.get(0).version().equals(timing.version())) {
          history.clear();
        }
        history.add(timing);
      }
    }
    return List.copyOf(histories.values());
  }

  /** Returns the newest result of each benchmark. */
  List<Timing> timings() {
    return histories().stream().map(history -> history.get(history.size() - 1)).toList();
  }
}
