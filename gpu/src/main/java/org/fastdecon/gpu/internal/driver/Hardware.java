package org.fastdecon.gpu.internal.driver;

import java.util.Optional;
import java.util.Set;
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
    Set<Trait> traits,
    DeviceLimits limits,
    Supplier<Context> opener,
    Optional<Hardware> inline) {

  /** What sets some devices apart from the others of their kind. */
  public enum Trait {
    /** A GPU that shares the host's memory. */
    INTEGRATED,
    /** A GPU for computing, on which double precision is nearly as fast as single. */
    FAST_DOUBLES,

    /** The profiler's driver. It counts what kernels would do, and has no answers to check. */
    COUNTS_ONLY
  }

  /** Returns the id of a backend's device: {@code opencl}, then {@code opencl:1}. */
  public static String id(String backend, int index) {
    return index == 0 ? backend : backend + ":" + index;
  }

  /** Returns what messages call the device. */
  public String label() {
    return label(id, name);
  }

  /** Like {@link #label()}, for a device that is still being described. */
  public static String label(String id, String name) {
    return id + " (" + name + ")";
  }
}
