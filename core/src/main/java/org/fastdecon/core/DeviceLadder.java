package org.fastdecon.core;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.fastdecon.core.internal.Costs;
import org.jspecify.annotations.Nullable;

/**
 * The one place that chooses devices: those that by {@link Costs} would finish an amount of work
 * sooner than the one in use. Finding a device loads its code or its driver, so it is looked for
 * only once the best of its sort could win.
 */
final class DeviceLadder {
  static final String REFERENCE = "cpu";
  static final String SIMD = "simd";

  /** Stands for endless work, beside which no start counts. */
  private static final double ENDLESS_OPERATIONS = 1e18;

  /** A device, and what it costs. */
  private record Rung(Device device, Costs costs, double slowdown, boolean isBuilt) {}

  private final Job job;
  private final int cores;
  private final Supplier<List<Device>> findSimd;
  private final Supplier<List<Device>> findAll;
  private final List<Rung> tried = new ArrayList<>();
  private @Nullable List<Rung> simd;
  private @Nullable List<Rung> drivers;

  DeviceLadder(
      Job job, int cores, Supplier<List<Device>> findSimd, Supplier<List<Device>> findAll) {
    this.job = job;
    this.cores = cores;
    this.findSimd = findSimd;
    this.findAll = findAll;
  }

  /** Returns the devices to try, best first, if this much work has made any worth its start. */
  List<Supplier<Backend>> climb(double spent) {
    double work = Math.min(ENDLESS_OPERATIONS, Math.max(spent, job.operations()));
    double toBeat =
        tried.stream()
            .mapToDouble(rung -> seconds(rung, work))
            .reduce(seconds(Costs.REFERENCE, 1, true, work), Math::min);
    if (simd == null && seconds(Costs.SIMD, 1, false, work) < toBeat) {
      simd = rungs(findSimd.get().stream());
    }
    List<Rung> known = new ArrayList<>(simd == null ? List.of() : simd);
    double onHost =
        known.stream().mapToDouble(rung -> seconds(rung, work)).reduce(toBeat, Math::min);
    // A search that finds no such GPU has cost a part of that start, so it must promise a gain.
    if (drivers == null && seconds(Costs.GPU, 1, false, work) < onHost) {
      drivers = rungs(findAll.get().stream().filter(DeviceLadder::hasDriver));
    }
    if (drivers != null) {
      // On the same cores, kernels gain less over simd than moving a job's data to them costs.
      boolean keepsSimd = spent > job.operations() && !known.isEmpty();
      drivers.stream()
          .filter(rung -> seconds(rung, work) < onHost)
          .filter(rung -> !(keepsSimd && rung.costs == Costs.PROCESSOR_KERNELS))
          .forEach(known::add);
    }
    List<Rung> better =
        known.stream()
            .filter(rung -> seconds(rung, work) < toBeat)
            .sorted(Comparator.comparingDouble(rung -> seconds(rung, work)))
            .toList();
    tried.addAll(better);
    return better.stream()
        .<Supplier<Backend>>map(rung -> () -> rung.device.open(job.precision()))
        .toList();
  }

  private static boolean hasDriver(Device device) {
    return device.kind() != Device.Kind.SIMULATED
        && !List.of(REFERENCE, SIMD).contains(device.id());
  }

  private List<Rung> rungs(Stream<Device> devices) {
    Precision precision = job.precision();
    return devices
        .filter(device -> device.precisions().contains(precision))
        .map(
            device ->
                new Rung(
                    device,
                    costsOf(device),
                    precision == Precision.DOUBLE ? device.doubleSlowdown() : 1,
                    device.hasBuilt(precision)))
        .toList();
  }

  private static Costs costsOf(Device device) {
    if (device.kind() == Device.Kind.GPU) {
      return device.isIntegrated() ? Costs.INTEGRATED_GPU : Costs.GPU;
    }
    return device.id().equals(SIMD) ? Costs.SIMD : Costs.PROCESSOR_KERNELS;
  }

  private double seconds(Rung rung, double work) {
    return seconds(rung.costs, rung.slowdown, rung.isBuilt, work);
  }

  private double seconds(Costs costs, double slowdown, boolean isBuilt, double work) {
    return costs.seconds(work, work / job.operationsPerBlock(), cores, slowdown, isBuilt);
  }
}
