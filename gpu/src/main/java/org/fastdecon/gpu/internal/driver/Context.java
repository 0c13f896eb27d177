package org.fastdecon.gpu.internal.driver;

import java.util.List;
import org.fastdecon.kernels.internal.KernelSource;

/**
 * An open device. Every fault is a {@link org.fastdecon.core.DeviceException} that names it.
 * Closing frees the kernels and queues, but its memory must be closed first.
 */
public interface Context extends AutoCloseable {
  /** A buffer on the device. */
  interface Memory extends AutoCloseable {
    long bytes();

    @Override
    void close();
  }

  /** A compiled kernel. */
  interface Kernel {
    /** Returns the most items in a work-group, which may be far below the device's limit. */
    int groupLimit();
  }

  Memory allocate(long bytes);

  Kernel build(KernelSource source);

  /** Compiles kernels side by side if the driver can, so that {@link #build} only loads them. */
  default void compileAhead(List<KernelSource> sources) {}

  /** Names the compiler and its target, if they are not the driver's own. */
  default String compiler() {
    return "";
  }

  CommandQueue newQueue();

  @Override
  void close();
}
