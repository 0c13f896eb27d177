package org.fastdecon.core;

import java.util.List;
import java.util.Map;

/** Something to compute on. */
public interface Device {
  /** What sort of hardware a device is. */
  enum Kind {
    /** The host's processor. */
    CPU,
    /** A graphics processor or another accelerator. */
    GPU,
    /** A simulator or stand-in: its answers count, its timings do not. */
    SIMULATED
  }

  /**
   * Returns the name that {@code --backend} takes and records store: {@code cpu}, {@code opencl}
   * for a backend's first device, {@code opencl:1} for its second.
   */
  String id();

  /** Returns the hardware's name. */
  String name();

  /** Returns the name and version of the driver or library. */
  String driver();

  /** Returns the sort of hardware. */
  Kind kind();

  /** Tells whether this is a GPU that shares the host's memory, as a laptop's first one does. */
  default boolean isIntegrated() {
    return false;
  }

  /**
   * Returns how many times as long a GPU takes in double precision as in single. The default is a
   * graphics card's.
   */
  default double doubleSlowdown() {
    return 32;
  }

  /** Tells whether the device has built code in a precision before, and so starts sooner. */
  default boolean hasBuilt(Precision precision) {
    return false;
  }

  /** Returns the precisions on offer, best first. */
  List<Precision> precisions();

  /** Returns the device's limits by name, in the order and form in which to show them. */
  Map<String, String> limits();

  /**
   * Opens a backend in one of {@link #precisions}.
   *
   * @throws DeviceException if the device cannot be used
   */
  Backend open(Precision precision);
}
