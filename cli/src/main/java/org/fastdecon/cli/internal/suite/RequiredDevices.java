package org.fastdecon.cli.internal.suite;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.fastdecon.benchmarks.internal.subject.TimedDevice;
import org.fastdecon.core.Device;
import org.fastdecon.core.DeviceException;
import org.fastdecon.core.spi.Require;
import org.fastdecon.results.internal.run.DeviceInfo;
import org.fastdecon.results.internal.run.Row;
import org.fastdecon.results.internal.run.RunRecord;
import org.fastdecon.results.internal.run.Status;
import picocli.CommandLine.Option;

/** The devices without which a run has failed, so that a machine that lost one does not pass. */
final class RequiredDevices {
  private static final String GPU = "gpu";
  private static final List<String> KINDS = List.of("simd", "opencl", "cuda", GPU);

  /** The values that shell completion offers. */
  static final class Kinds implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return KINDS.iterator();
    }
  }

  @Option(
      names = "--require",
      paramLabel = "simd|opencl|cuda|gpu",
      completionCandidates = Kinds.class,
      split = ",",
      description = "Exit with 3 if no such device ran. A gpu may be of either backend.")
  private List<String> kinds = new ArrayList<>();

  /** Refuses to start without a required device. */
  void checkAmong(List<TimedDevice> targets) {
    List<Device> devices = DeviceOptions.devices(targets);
    for (String kind : kinds) {
      Require.that(
          KINDS.contains(kind), "--require takes simd, opencl, cuda or gpu, not '%s'", kind);
    }
    for (String kind : kinds) {
      if (devices.stream().map(DeviceInfo::of).noneMatch(device -> isOf(kind, device))) {
        throw new DeviceException(
            "--require %s: no such device is among those to run (%s); see 'fastdecon devices'"
                .formatted(kind, devices.stream().map(Device::id).collect(joining(", "))));
      }
    }
  }

  /** Fails if a required device was there, but got no check or workload. */
  void checkRanIn(RunRecord record) {
    for (String kind : kinds) {
      if (Stream.<Row>concat(record.checks().stream(), record.benchmarks().stream())
          .filter(row -> row.status() != Status.SKIP)
          .flatMap(row -> record.device(row.backend()).stream())
          .noneMatch(device -> isOf(kind, device))) {
        throw new DeviceException("--require " + kind + ": nothing ran on such a device");
      }
    }
  }

  private static boolean isOf(String kind, DeviceInfo device) {
    return kind.equals(kind.equals(GPU) ? device.kind() : device.id().replaceFirst(":.*", ""));
  }
}
