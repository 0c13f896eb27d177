package org.fastdecon.cli.internal.suite;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fastdecon.benchmarks.internal.Catalogue.Entry;
import org.fastdecon.benchmarks.internal.subject.TimedDevice;
import org.fastdecon.benchmarks.internal.trial.Workload;
import org.fastdecon.cli.internal.common.BackendNames;
import org.fastdecon.cli.internal.common.BuildProgress;
import org.fastdecon.core.Backend;
import org.fastdecon.core.Backends;
import org.fastdecon.core.Device;
import org.fastdecon.core.DeviceException;
import org.fastdecon.core.Precision;
import org.fastdecon.core.spi.Require;
import org.fastdecon.results.internal.run.BenchmarkResult;
import org.fastdecon.results.internal.run.CheckResult;
import org.fastdecon.results.internal.run.Status;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The choice of devices and precisions, for the commands that cover all of them by default. */
final class DeviceOptions {
  /** The message of a {@link DeviceException} begins with the id of its backend or device. */
  private static final Pattern LEADING_ID = Pattern.compile("\\w+(:\\d+)?");

  /** Why each backend or device that was passed over cannot be used, by its id. */
  private final Map<String, String> missing = new LinkedHashMap<>();

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--backend",
      paramLabel = "NAME",
      completionCandidates = BackendNames.class,
      split = ",",
      description =
          "cpu, simd, opencl, cuda, or auto for the fastest; opencl:1 names a device. Default:"
              + " every device.")
  private List<String> names = new ArrayList<>();

  @Option(
      names = "--precision",
      paramLabel = "single|double",
      description = "Default: each that the device offers.")
  private @Nullable Precision precision;

  /** Returns the chosen targets, at least one. Says on stderr why a backend has no device. */
  List<TimedDevice> targets() {
    return targetsWith(List.of());
  }

  /** The same, but of several cards of one model only the first, unless they were named. */
  List<TimedDevice> targetsOfUnlikeModels() {
    List<TimedDevice> targets = targets();
    Map<List<String>, Device> firsts = new HashMap<>();
    for (Device device : devices(targets)) {
      Device first = firsts.putIfAbsent(List.of(device.name(), device.driver()), device);
      if (first != null && names.isEmpty()) {
        note(new DeviceException(device.id() + ": it is the same model as " + first.id()));
      }
    }
    return targets.stream()
        .filter(target -> !names.isEmpty() || firsts.containsValue(target.device()))
        .toList();
  }

  /** The same with users' programs, which take the place of the default of every device. */
  List<TimedDevice> targets(ExternalOptions external) {
    return targetsWith(external.devices(precisionOr(Precision.DOUBLE)));
  }

  private List<TimedDevice> targetsWith(List<Device> programs) {
    BuildProgress.showOn(command.commandLine().getErr());
    Map<String, Device> devices = new LinkedHashMap<>();
    boolean every = names.isEmpty() && programs.isEmpty();
    for (Device device : every ? all() : names.stream().map(this::named).toList()) {
      devices.putIfAbsent(device.id(), device);
    }
    programs.forEach(program -> devices.put(program.id(), offeringPrecision(program)));
    List<TimedDevice> targets = new ArrayList<>();
    for (Device device : devices.values()) {
      device.precisions().stream()
          .filter(offered -> precision == null || offered == precision)
          .forEach(offered -> targets.add(new TimedDevice(device, offered)));
    }
    if (targets.isEmpty()) {
      throw new DeviceException("no device offers " + precision + " precision");
    }
    return targets;
  }

  /** Returns each device of the targets once. */
  static List<Device> devices(List<TimedDevice> targets) {
    return targets.stream().map(TimedDevice::device).distinct().toList();
  }

  /** Returns a skipped check for each backend or device that {@link #targets} found missing. */
  List<CheckResult> skippedChecks() {
    return missing.entrySet().stream()
        .map(
            device ->
                CheckResult.unmeasured(
                    "device",
                    device.getKey(),
                    precisionOr(Precision.DOUBLE),
                    Status.SKIP,
                    "the search for devices",
                    device.getValue()))
        .toList();
  }

  /** Returns a skipped row for each workload that a missing backend or device would have run. */
  List<BenchmarkResult> skippedBenchmarks(List<Entry> entries) {
    List<BenchmarkResult> rows = new ArrayList<>();
    for (Entry entry : entries) {
      Workload workload = entry.workload();
      if (workload.usesBackend() && !workload.isWholeProcess() && !entry.gpuOnly()) {
        missing.forEach(
            (id, reason) ->
                rows.add(
                    BenchmarkResult.of(entry.name(), id, precisionOr(workload.precision()))
                        .skipped(reason)));
      }
    }
    return rows;
  }

  private Precision precisionOr(Precision usual) {
    return precision == null ? usual : precision;
  }

  private List<Device> all() {
    List<Device> devices = Backends.devices(this::note);
    // One of a backend's drivers may offer nothing while another works.
    devices.forEach(device -> missing.remove(device.id()));
    return devices;
  }

  private Device named(String name) {
    if (name.equals("auto")) {
      try (Backend best = Backends.best(precisionOr(Precision.DOUBLE), this::note)) {
        return best.device();
      }
    }
    return offeringPrecision(Backends.device(name));
  }

  private Device offeringPrecision(Device device) {
    if (precision != null) {
      Require.precision(device, precision);
    }
    return device;
  }

  private void note(DeviceException unavailable) {
    String reason = String.valueOf(unavailable.getMessage());
    command.commandLine().getErr().println("note: skipping " + reason);
    Matcher id = LEADING_ID.matcher(reason);
    if (id.lookingAt()) {
      missing.putIfAbsent(id.group(), reason);
    }
  }
}
