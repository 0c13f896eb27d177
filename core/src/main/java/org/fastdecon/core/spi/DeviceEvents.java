package org.fastdecon.core.spi;

/** The device's own record of when its kernels ran, which a backend may offer. */
public interface DeviceEvents {
  /**
   * Does some work that has been done on this backend before, and returns the seconds during which
   * at least one kernel was running, by the device's clock. Some drivers get that clock wrong.
   */
  double kernelSeconds(Runnable work);
}
