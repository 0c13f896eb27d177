package org.fastdecon.core;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The devices that are worth starting for an amount of work. The reference starts at once, simd
 * must first be compiled, and a driver must be loaded. Each rung is at the count of operations for
 * which the one below takes as long as this one's start.
 */
final class DeviceLadder {
  static final String REFERENCE = "cpu";
  static final String SIMD = "simd";

  private static final double SIMD_OPERATIONS = 2e9;

  /** Where simd cannot run, a driver has only the reference to beat. */
  private static final double ANY_DRIVER_OPERATIONS = 5e9;

  private static final double GPU_OPERATIONS = 3e10;

  /**
   * simd does this many in the time of a trip to a GPU and back, about a tenth of a millisecond.
   */
  private static final double TRIP_OPERATIONS = 5e6;

  /** A driver's kernels on the processor are up to twice as fast as simd, but slow to build. */
  private static final double PROCESSOR_KERNEL_OPERATIONS = 2e11;

  private final Job job;

  /** Each is called once at most, and as late as possible, as finding devices loads their code. */
  private final Supplier<List<Device>> findSimd;

  private final Supplier<List<Device>> findAll;

  /** The kinds of device that have had their turn. */
  private final Set<Device.Kind> tried = EnumSet.noneOf(Device.Kind.class);

  private @Nullable List<Device> simd;
  private @Nullable List<Device> drivers;
  private boolean hasGpu;

  DeviceLadder(Job job, Supplier<List<Device>> findSimd, Supplier<List<Device>> findAll) {
    this.job = job;
    this.findSimd = findSimd;
    this.findAll = findAll;
  }

  /** Returns the devices to try, best first, if this much work has reached a new rung. */
  List<Supplier<Backend>> climb(double spent) {
    double operations = Math.max(spent, job.operations());
    if (operations < SIMD_OPERATIONS) {
      return List.of();
    }
    List<Device> better = new ArrayList<>();
    if (simd == null) {
      simd = findSimd.get();
      better.addAll(simd);
    }
    boolean alone = simd.isEmpty() && operations >= ANY_DRIVER_OPERATIONS;
    boolean isStream = Double.isFinite(job.operationsPerBlock());
    if (!hasGpu && (alone || (operations >= PROCESSOR_KERNEL_OPERATIONS && !isStream))) {
      better.addAll(0, untried(Device.Kind.CPU));
    }
    if (alone || (operations >= GPU_OPERATIONS && job.operationsPerBlock() >= TRIP_OPERATIONS)) {
      hasGpu |= better.addAll(0, untried(Device.Kind.GPU));
    }
    return better.stream()
        .<Supplier<Backend>>map(device -> () -> device.open(job.precision()))
        .toList();
  }

  /** Returns the drivers' devices of a kind, discrete ones first, and only once. */
  private List<Device> untried(Device.Kind kind) {
    if (!tried.add(kind)) {
      return List.of();
    }
    if (drivers == null) {
      drivers = findAll.get();
    }
    return drivers.stream()
        .filter(device -> device.kind() == kind && !List.of(REFERENCE, SIMD).contains(device.id()))
        .filter(device -> device.precisions().contains(job.precision()))
        .sorted(Comparator.comparing(Device::isIntegrated))
        .toList();
  }
}
