package org.fastdecon.core;

import java.util.List;

/**
 * A family of devices, found by {@link java.util.ServiceLoader}. Creating a provider must load no
 * driver.
 */
public interface BackendProvider {
  /** Returns the family's name, such as {@code opencl}. */
  String name();

  /**
   * Returns the devices, at least one.
   *
   * @throws DeviceException saying in one line why there is none and what to install
   */
  List<Device> devices();
}
