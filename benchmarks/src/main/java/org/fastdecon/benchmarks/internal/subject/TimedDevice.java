package org.fastdecon.benchmarks.internal.subject;

import org.fastdecon.core.Backend;
import org.fastdecon.core.Device;
import org.fastdecon.core.Precision;
import org.fastdecon.external.internal.ExternalDevice;

/** One device in one precision. */
public record TimedDevice(Device device, Precision precision) {
  public Backend open() {
    return device.open(precision);
  }

  public boolean isExternal() {
    return device instanceof ExternalDevice;
  }

  @Override
  public String toString() {
    return device.id() + ", " + precision;
  }
}
