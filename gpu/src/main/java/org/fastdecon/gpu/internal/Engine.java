package org.fastdecon.gpu.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.fastdecon.core.DeviceException;
import org.fastdecon.core.Precision;
import org.fastdecon.gpu.internal.driver.CommandQueue.Access;
import org.fastdecon.gpu.internal.driver.CommandQueue.Window;
import org.fastdecon.gpu.internal.driver.Context;
import org.fastdecon.gpu.internal.driver.Context.Kernel;
import org.fastdecon.gpu.internal.driver.Context.Memory;
import org.fastdecon.gpu.internal.driver.Hardware;
import org.fastdecon.gpu.internal.driver.Limits;
import org.fastdecon.gpu.internal.tuning.Parameter;
import org.fastdecon.gpu.internal.tuning.Shape;
import org.fastdecon.gpu.internal.tuning.Tuning;
import org.fastdecon.kernels.internal.KernelSource;

/** An open device in one precision and tuning: its kernels, its memory and its queues. */
final class Engine implements AutoCloseable {
  /** A GPU's warp reads this many neighbouring bins at once. */
  private static final int GPU_TILE = 32;

  /** Keeps every offset into a buffer within an int, and every buffer within a ByteBuffer. */
  private static final long MAX_BUFFER_BYTES = 1 << 30;

  /** A result of this size is assumed to outgrow the caches. */
  private static final long CACHE_BYTES = 12 << 20;

  final Limits limits;
  final Precision precision;
  final Tuning tuning;

  /** Whether the shape is {@link Shape#LANES}. */
  final boolean onCores;

  final int realBytes;
  final int lanes;
  final int tile;

  /** The most numbers in one buffer. */
  final int bufferReals;

  final MemoryPool pool;
  final Launcher main;

  private final String id;
  private final Context context;
  private final Map<KernelSource, Kernel> kernels = new HashMap<>();
  private final List<Launcher> launchers = new ArrayList<>();
  private boolean closed;

  Engine(Hardware hardware, Limits limits, Precision precision, Tuning tuning) {
    this.id = hardware.id() + " (" + hardware.name() + ")";
    this.limits = limits;
    this.precision = precision;
    this.tuning = tuning;
    onCores = tuning.shape() == Shape.LANES;
    realBytes = precision == Precision.DOUBLE ? Double.BYTES : Float.BYTES;
    lanes = onCores ? tuning.get(Parameter.VECTOR_BYTES) / realBytes : 1;
    tile = onCores ? lanes : GPU_TILE;
    bufferReals = (int) (Math.min(limits.allocation(), MAX_BUFFER_BYTES) / realBytes);
    context = hardware.opener().get();
    pool = new MemoryPool(context, limits.memory(), id);
    try {
      main = launcher(0);
    } catch (DeviceException failure) {
      context.close();
      throw failure;
    }
  }

  /** Returns a queue's launcher. The first is {@link #main}; the others run beside it. */
  Launcher launcher(int index) {
    while (launchers.size() <= index) {
      launchers.add(new Launcher(this, context.newQueue()));
    }
    return launchers.get(index);
  }

  /** Returns a kernel's source with the constants that all kernels take. */
  KernelSource source(String name) {
    return new KernelSource(
        name,
        Map.of(
            "DOUBLE",
            precision == Precision.DOUBLE ? 1 : 0,
            "ON_CORES",
            onCores ? 1 : 0,
            "LANES",
            lanes,
            "TILE",
            tile));
  }

  Kernel kernel(KernelSource source) {
    requireOpen();
    return kernels.computeIfAbsent(source, context::build);
  }

  /** Returns a buffer for some numbers, which the caller gives back to {@link #pool}. */
  Memory allocate(long reals) {
    requireOpen();
    if (reals > bufferReals) {
      throw new DeviceException(
          id
              + ": the job needs "
              + reals * realBytes
              + " bytes in one piece, beyond the largest allocation of "
              + (long) bufferReals * realBytes);
    }
    return pool.take(reals * realBytes);
  }

  /** Returns a buffer that holds some values. */
  Memory upload(double[] values) {
    Memory memory = allocate(values.length);
    try (Window window = main.queue.map(memory, values.length * realBytes, Access.OVERWRITE)) {
      reals(window).put(0, values, 0, values.length);
    }
    return memory;
  }

  Reals reals(Window window) {
    return Reals.over(window.bytes(), precision);
  }

  /**
   * Returns the numbers in a tile of bins, with the spare element that {@code spectra.h} leaves.
   */
  long tileReals(long elements) {
    return 2L * tile * (onCores && elements % 64 == 0 ? elements + 1 : elements);
  }

  boolean outgrowsCaches(long reals) {
    return reals * realBytes > CACHE_BYTES;
  }

  void requireOpen() {
    if (closed) {
      throw new IllegalStateException("the backend is closed");
    }
  }

  boolean isClosed() {
    return closed;
  }

  @Override
  public void close() {
    if (closed) {
      return;
    }
    closed = true;
    try {
      launchers.forEach(launcher -> launcher.queue.finish());
    } catch (DeviceException lost) {
      // Nobody is waiting for these results, and the device must be freed all the same.
    } finally {
      pool.close();
      context.close();
    }
  }

  static int ceilDiv(int count, int unit) {
    return (count + unit - 1) / unit;
  }

  static int roundUp(int count, int unit) {
    return ceilDiv(count, unit) * unit;
  }
}
