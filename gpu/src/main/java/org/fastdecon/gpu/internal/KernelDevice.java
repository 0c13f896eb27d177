package org.fastdecon.gpu.internal;

import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fastdecon.core.Backend;
import org.fastdecon.core.BadInputException;
import org.fastdecon.core.Device;
import org.fastdecon.core.Precision;
import org.fastdecon.core.spi.Require;
import org.fastdecon.gpu.internal.driver.DeviceLimits;
import org.fastdecon.gpu.internal.driver.Hardware;
import org.fastdecon.gpu.internal.engine.Engine;
import org.fastdecon.gpu.internal.engine.Trials;
import org.fastdecon.gpu.internal.tuning.KernelShape;
import org.fastdecon.gpu.internal.tuning.Settings;
import org.fastdecon.gpu.internal.tuning.Tuning;
import org.fastdecon.gpu.internal.tuning.TuningFiles;

/** A device that runs our kernels, within the limits and with the tuning that the user forces. */
public final class KernelDevice implements Device {
  private final Hardware hardware;
  private final Settings forced;
  private final DeviceLimits limits;

  public KernelDevice(Hardware hardware, Settings forced) {
    this.hardware = hardware;
    this.forced = forced;
    this.limits = forced.lowering(hardware.limits());
  }

  /** Returns devices with the settings of the environment. */
  public static List<Device> all(List<Hardware> hardware) {
    Settings forced = Settings.fromEnvironment();
    return hardware.stream().<Device>map(each -> new KernelDevice(each, forced)).toList();
  }

  public Hardware hardware() {
    return hardware;
  }

  @Override
  public String id() {
    return hardware.id();
  }

  @Override
  public String name() {
    return hardware.name();
  }

  @Override
  public String driver() {
    return hardware.driver();
  }

  @Override
  public Kind kind() {
    return hardware.kind();
  }

  @Override
  public boolean isIntegrated() {
    return hardware.traits().contains(Hardware.Trait.INTEGRATED);
  }

  @Override
  public double doubleSlowdown() {
    return hardware.traits().contains(Hardware.Trait.FAST_DOUBLES)
        ? 2
        : Device.super.doubleSlowdown();
  }

  @Override
  public boolean hasBuilt(Precision precision) {
    return Trials.anyPass(hardware, precision).read().isPresent();
  }

  @Override
  public List<Precision> precisions() {
    return limits.fp64() ? List.of(Precision.DOUBLE, Precision.SINGLE) : List.of(Precision.SINGLE);
  }

  @Override
  public Map<String, String> limits() {
    Map<String, String> shown = new LinkedHashMap<>();
    shown.put("compute units", Integer.toString(limits.computeUnits()));
    shown.put("work-group size", Integer.toString(limits.groupSize()));
    shown.put("local memory", (limits.localMemory() >> 10) + " KiB");
    shown.put("largest allocation", (limits.allocation() >> 20) + " MiB");
    shown.put("memory", (limits.memory() >> 20) + " MiB");
    for (Precision precision : precisions()) {
      try {
        shown.put(precision + " kernels", tuning(precision).toString());
      } catch (BadInputException | UncheckedIOException damaged) {
        // Opening the device says why. Records hold these texts, and must not hold a user's paths.
        shown.put(precision + " kernels", "invalid settings");
      }
    }
    return Collections.unmodifiableMap(shown);
  }

  @Override
  public Backend open(Precision precision) {
    return open(precision, tuning(precision));
  }

  /** Opens the device with a tuning, whatever is stored or forced. */
  public Backend open(Precision precision, Tuning tuning) {
    Require.precision(this, precision);
    Require.that(
        tuning.shape() != KernelShape.LANES || canRunLanes(),
        "%s has no lanes shape; it needs OpenCL's vector types",
        id());
    return new KernelBackend(
        this,
        new Engine(hardware, limits, precision, tuning),
        hardware
            .inline()
            .filter(form -> tuning.shape() == KernelShape.LANES)
            .map(
                form -> () -> new Engine(form, forced.lowering(form.limits()), precision, tuning)));
  }

  /** Returns each shape that the device can run with its defaults, the device's own first. */
  public List<Tuning> startingPoints() {
    Stream<Tuning> shapes =
        Arrays.stream(KernelShape.values())
            .filter(shape -> shape != KernelShape.LANES || kind() == Kind.CPU)
            .map(shape -> Tuning.defaults(shape, limits));
    return Stream.concat(Stream.of(Tuning.defaults(hardware)), shapes).distinct().toList();
  }

  private boolean canRunLanes() {
    return limits.vectorBytes() > 0;
  }

  private Tuning tuning(Precision precision) {
    return TuningFiles.ofUser().read(hardware, precision).with(forced, limits);
  }
}
