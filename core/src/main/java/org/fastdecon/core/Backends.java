package org.fastdecon.core;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.ServiceLoader;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.fastdecon.core.spi.Require;

/** Finds and opens the backends on the class path. Any thread may call these methods. */
public final class Backends {

  private Backends() {}

  /** Opens the fastest device that works in double precision. */
  public static Backend best() {
    return best(Precision.DOUBLE, failure -> {});
  }

  /**
   * Opens the fastest device that works in at least the given precision: a discrete GPU, else an
   * integrated one, else kernels on the processor, else simd, else the reference. If the device
   * later proves unfit for an operation, the next one takes over, and {@link Backend#device}
   * changes.
   *
   * @param onFallback is told of each device that is passed over because it failed
   */
  public static Backend best(Precision precision, Consumer<DeviceException> onFallback) {
    return forJob(Job.of(precision, Double.POSITIVE_INFINITY), onFallback);
  }

  /**
   * Like {@link #best(Precision, Consumer)}, but opens the device that will finish a job soonest,
   * its own start included. The backend counts the work that it is given. If that outgrows the
   * estimate, as in a search for a length, it moves on to a faster device.
   */
  public static Backend forJob(Job job, Consumer<DeviceException> onFallback) {
    // A driver that is not installed is nothing to warn of; one that gives wrong answers is.
    Consumer<DeviceException> onUnavailable =
        reason -> {
          if (reason instanceof UnfitDeviceException) {
            onFallback.accept(reason);
          }
        };
    DeviceLadder ladder =
        new DeviceLadder(
            job,
            Runtime.getRuntime().availableProcessors(),
            () -> devicesOf(DeviceLadder.SIMD, onFallback),
            () -> devices(onUnavailable));
    return new FailoverBackend(ladder, onFallback);
  }

  /** Returns one provider's devices, if any, without loading another's driver. */
  private static List<Device> devicesOf(String name, Consumer<DeviceException> onUnavailable) {
    try {
      for (BackendProvider provider : loader()) {
        if (provider.name().equals(name)) {
          return provider.devices();
        }
      }
      return List.of();
    } catch (DeviceException unavailable) {
      onUnavailable.accept(unavailable);
      return List.of();
    }
  }

  /** Opens a device, such as {@code cpu} or {@code opencl:1}, in its best precision. */
  public static Backend open(String id) {
    Device device = device(id);
    return device.open(device.precisions().get(0));
  }

  /** Opens a device in the given precision. It never falls back to another. */
  public static Backend open(String id, Precision precision) {
    Device device = device(id);
    Require.that(
        device.precisions().contains(precision),
        "%s computes in %s precision only",
        device.id(),
        device.precisions().get(0));
    return device.open(precision);
  }

  /**
   * Returns every device, the reference first.
   *
   * @param onUnavailable is told why a backend has no device or a device cannot be used, and what
   *     to install
   */
  public static List<Device> devices(Consumer<DeviceException> onUnavailable) {
    List<Device> devices = new ArrayList<>();
    for (BackendProvider provider : providers()) {
      try {
        devices.addAll(provider.devices(onUnavailable));
      } catch (DeviceException unavailable) {
        onUnavailable.accept(unavailable);
      }
    }
    return List.copyOf(devices);
  }

  /** Returns the device with the given {@link Device#id}; {@code opencl:0} means {@code opencl}. */
  public static Device device(String id) {
    String[] parts = id.split(":", 2);
    // Lazily, as finding every provider means opening every jar.
    for (BackendProvider provider : loader()) {
      if (provider.name().equals(parts[0])) {
        return numbered(provider, parts.length == 1 ? "0" : parts[1]);
      }
    }
    List<String> known = providers().stream().map(BackendProvider::name).toList();
    throw new BadInputException("unknown backend '" + id + "'; there are " + known);
  }

  private static Device numbered(BackendProvider provider, String number) {
    String id = provider.name() + ":" + number;
    Require.that(number.matches("[0-9]{1,6}"), "'%s' needs a device number after the colon", id);
    List<DeviceException> unavailable = new ArrayList<>();
    List<Device> devices = provider.devices(unavailable::add);
    int index = Integer.parseInt(number);
    if (unavailable.isEmpty()) {
      if (index >= devices.size()) {
        throw new DeviceException(
            id + " does not exist; the last device is " + devices.get(devices.size() - 1).id());
      }
      return devices.get(index);
    }
    // A device that cannot be used may keep its number, so the list can have gaps.
    String wanted = index == 0 ? provider.name() : provider.name() + ":" + index;
    return devices.stream()
        .filter(device -> device.id().equals(wanted))
        .findFirst()
        .orElseThrow(
            () ->
                new DeviceException(
                    wanted
                        + " is not available. "
                        + unavailable.stream()
                            .map(DeviceException::getMessage)
                            .collect(Collectors.joining(". "))));
  }

  private static ServiceLoader<BackendProvider> loader() {
    return ServiceLoader.load(BackendProvider.class, Backends.class.getClassLoader());
  }

  private static List<BackendProvider> providers() {
    List<BackendProvider> providers = new ArrayList<>();
    loader().forEach(providers::add);
    providers.sort(
        Comparator.comparing(
                (BackendProvider provider) -> !provider.name().equals(DeviceLadder.REFERENCE))
            .thenComparing(BackendProvider::name));
    return providers;
  }
}
