package org.fastdecon.gpu.internal.driver;

import java.util.function.Supplier;
import org.fastdecon.core.Device;

/**
 * A device as its driver describes it.
 *
 * @param opener creates a context on the device
 */
public record Hardware(
    String id,
    String name,
    String driver,
    Device.Kind kind,
    Limits limits,
    Supplier<Context> opener) {

  /** Returns the id of a backend's device: {@code opencl}, then {@code opencl:1}. */
  public static String id(String backend, int index) {
    return index == 0 ? backend : backend + ":" + index;
  }
}
