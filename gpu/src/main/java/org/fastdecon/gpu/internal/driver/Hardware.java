package org.fastdecon.gpu.internal.driver;

import java.util.Optional;
import java.util.function.Supplier;
import org.fastdecon.core.Device;

/**
 * A device as its driver describes it.
 *
 * @param opener creates a context on the device
 * @param inline the same processor under a driver that runs kernels on the caller's thread. A short
 *     block is done there before another thread would have woken.
 */
public record Hardware(
    String id,
    String name,
    String driver,
    Device.Kind kind,
    Limits limits,
    Supplier<Context> opener,
    Optional<Hardware> inline) {

  /** Describes a device that has no inline form. */
  public Hardware(
      String id,
      String name,
      String driver,
      Device.Kind kind,
      Limits limits,
      Supplier<Context> opener) {
    this(id, name, driver, kind, limits, opener, Optional.empty());
  }

  /** Returns the id of a backend's device: {@code opencl}, then {@code opencl:1}. */
  public static String id(String backend, int index) {
    return index == 0 ? backend : backend + ":" + index;
  }
}
