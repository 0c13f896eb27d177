package org.fastdecon.gpu.internal.engine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.fastdecon.core.DeviceException;
import org.fastdecon.core.Precision;
import org.fastdecon.core.UnfitDeviceException;
import org.fastdecon.gpu.internal.driver.CommandQueue;
import org.fastdecon.gpu.internal.driver.CommandQueue.Access;
import org.fastdecon.gpu.internal.driver.CommandQueue.Window;
import org.fastdecon.gpu.internal.driver.Context;
import org.fastdecon.gpu.internal.driver.Context.Kernel;
import org.fastdecon.gpu.internal.driver.Context.Memory;
import org.fastdecon.gpu.internal.driver.DeviceLimits;
import org.fastdecon.gpu.internal.driver.DriverCalls;
import org.fastdecon.gpu.internal.driver.Hardware;
import org.fastdecon.gpu.internal.tuning.KernelShape;
import org.fastdecon.gpu.internal.tuning.Parameter;
import org.fastdecon.gpu.internal.tuning.Tuning;
import org.fastdecon.kernels.internal.KernelSignature;
import org.fastdecon.kernels.internal.KernelSource;

/**
 * An open device in one precision and tuning: its kernels, its memory and its queues.
 *
 * <p>Nothing on an engine is thread-safe by itself, and nor is setting a kernel's arguments.
 * Whatever a user can call holds the engine's monitor, as {@link #inTurn} does.
 */
public final class Engine implements AutoCloseable {
  /** A GPU's warp reads this many neighbouring bins at once. */
  private static final int GPU_TILE = 32;

  /** Keeps every offset into a buffer within an int, and every buffer within a ByteBuffer. */
  private static final long MAX_BUFFER_BYTES = 1 << 30;

  /** A result of this size is assumed to outgrow the caches. */
  private static final long CACHE_BYTES = 12 << 20;

  /** The most local memory that a group of any GPU gets without asking, and that kernels use. */
  private static final long MOST_LOCAL_BYTES = 48 << 10;

  /** Left for the kernels' small variables and the driver's own. */
  private static final long SPARE_LOCAL_BYTES = 512;

  /** What a slow GPU's compute unit does in about a tenth of a second. */
  private static final double LAUNCH_OPERATIONS_PER_UNIT = 2.5e8;

  public final DeviceLimits limits;
  public final Precision precision;
  public final Tuning tuning;

  /** Whether the shape is {@link KernelShape#LANES}. */
  public final boolean onCores;

  public final int realBytes;
  public final int lanes;
  public final int tile;

  /** The most numbers in one buffer. */
  public final int bufferReals;

  public final MemoryPool pool;
  public final Launcher main;
  public final Trials trials;

  private final String id;
  private final Context context;
  private final Map<KernelSource, BuiltKernel> kernels = new HashMap<>();
  private final List<Launcher> launchers = new ArrayList<>();
  private boolean closed;

  public Engine(Hardware hardware, DeviceLimits limits, Precision precision, Tuning tuning) {
    this.id = hardware.label();
    this.limits = limits;
    this.precision = precision;
    this.tuning = tuning;
    onCores = tuning.shape() == KernelShape.LANES;
    realBytes = precision == Precision.DOUBLE ? Double.BYTES : Float.BYTES;
    lanes = onCores ? tuning.get(Parameter.VECTOR_BYTES) / realBytes : 1;
    tile = onCores ? lanes : GPU_TILE;
    bufferReals = (int) (Math.min(limits.allocation(), MAX_BUFFER_BYTES) / realBytes);
    context = DriverCalls.building(id, "a context", hardware.opener());
    trials = new Trials(this, hardware);
    pool = new MemoryPool(context, limits.memory(), id);
    try {
      main = launcher(0);
      DriverTrial.require(this);
    } catch (RuntimeException | Error failure) {
      close();
      throw failure;
    }
  }

  /** Does some work while no other thread uses the engine. */
  public synchronized <T> T inTurn(Supplier<T> work) {
    requireOpen();
    return work.get();
  }

  /** Returns a queue's launcher. The first is {@link #main}; the others run beside it. */
  public Launcher launcher(int index) {
    while (launchers.size() <= index) {
      launchers.add(new Launcher(this, DriverCalls.building(id, "a queue", context::newQueue)));
    }
    return launchers.get(index);
  }

  /** Returns the queues that have been used so far. */
  public List<CommandQueue> queues() {
    return launchers.stream().map(launcher -> launcher.queue).toList();
  }

  /** Returns a kernel's source with the constants that all kernels take. */
  public KernelSource source(String path) {
    return new KernelSource(
        path,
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

  BuiltKernel kernel(KernelSource source) {
    requireOpen();
    trials.noteLaunch(source);
    return kernels.computeIfAbsent(source, this::build);
  }

  /** Has kernels that will soon be needed compiled side by side, where the driver can do that. */
  public void compileAhead(List<KernelSource> sources) {
    List<KernelSource> missing =
        sources.stream().distinct().filter(source -> !kernels.containsKey(source)).toList();
    if (missing.size() < 2) {
      return;
    }
    try {
      DriverCalls.building(
          id,
          missing.size() + " kernels",
          () -> {
            context.compileAhead(missing);
            return missing;
          });
    } catch (DeviceException failure) {
      throw unfit(failure);
    }
  }

  private BuiltKernel build(KernelSource source) {
    try {
      Kernel compiled = DriverCalls.building(id, source.name(), () -> context.build(source));
      return new BuiltKernel(source.name(), compiled, new KernelSignature(source));
    } catch (DeviceException failure) {
      throw unfit(failure);
    }
  }

  /** Returns the complex numbers that a work-group may keep in local memory. */
  public int localElements() {
    return localElements(realBytes);
  }

  /** Like {@link #localElements()}, for parts of any size. */
  public int localElements(int partBytes) {
    return (int)
        ((Math.min(limits.localMemory(), MOST_LOCAL_BYTES) - SPARE_LOCAL_BYTES) / 2 / partBytes);
  }

  /**
   * Returns how many jobs one launch may take, at least one. A GPU that drives a display is reset
   * when a launch lasts about two seconds.
   */
  public int mostInLaunch(double operationsEach) {
    return onCores
        ? Integer.MAX_VALUE
        : (int) Math.max(1, LAUNCH_OPERATIONS_PER_UNIT * limits.computeUnits() / operationsEach);
  }

  /** Returns a buffer for some numbers, which the caller gives back to {@link #pool}. */
  public Memory allocate(long reals) {
    requireOpen();
    try {
      if (reals > bufferReals) {
        throw new DeviceException(
            id
                + ": the job needs "
                + reals * realBytes
                + " bytes in one piece, beyond the largest allocation of "
                + (long) bufferReals * realBytes);
      }
      return pool.take(reals * realBytes);
    } catch (DeviceException full) {
      throw unfit(full);
    }
  }

  /** Lets another device take over, unless earlier work has failed too and so spoilt the data. */
  private UnfitDeviceException unfit(DeviceException failure) {
    main.queue.finish();
    return new UnfitDeviceException(String.valueOf(failure.getMessage()), failure);
  }

  /** Returns what compiles the kernels, beside the driver. */
  String compiler() {
    return context.compiler();
  }

  /** Returns a buffer that holds some values. */
  public Memory upload(double[] values) {
    return upload(
        values.length * realBytes, window -> reals(window).put(0, values, 0, values.length));
  }

  public Memory upload(int[] values) {
    return upload(
        values.length * Integer.BYTES, window -> window.bytes().asIntBuffer().put(values));
  }

  private Memory upload(int bytes, Consumer<Window> fill) {
    Memory memory = allocate(ceilDiv(bytes, realBytes));
    try (Window window = main.queue.map(memory, 0, bytes, Access.OVERWRITE)) {
      fill.accept(window);
    }
    if (launchers.size() > 1) {
      // The other queues do not wait for this one's copies.
      main.queue.finish();
    }
    return memory;
  }

  public Reals reals(Window window) {
    return Reals.over(window.bytes(), precision);
  }

  /**
   * Returns the numbers in a tile of bins, with the spare element that {@code spectra.h} leaves.
   */
  public long tileReals(long elements) {
    return 2L * tile * (onCores && elements % 64 == 0 ? elements + 1 : elements);
  }

  public boolean outgrowsCaches(long reals) {
    return reals * realBytes > CACHE_BYTES || trials.posesAsLarge();
  }

  public void requireOpen() {
    if (closed) {
      throw new IllegalStateException("the backend is closed");
    }
  }

  public boolean isClosed() {
    return closed;
  }

  @Override
  public synchronized void close() {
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

  public static int ceilDiv(int count, int unit) {
    return (count + unit - 1) / unit;
  }

  public static int roundUp(int count, int unit) {
    return ceilDiv(count, unit) * unit;
  }
}
