package org.fastdecon.gpu.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.fastdecon.gpu.internal.driver.CommandQueue;
import org.fastdecon.gpu.internal.driver.CommandQueue.Access;
import org.fastdecon.gpu.internal.driver.CommandQueue.Window;
import org.fastdecon.gpu.internal.driver.Context;
import org.fastdecon.gpu.internal.driver.Context.Kernel;
import org.fastdecon.gpu.internal.driver.Context.Memory;
import org.fastdecon.gpu.internal.driver.Hardware;
import org.fastdecon.gpu.internal.tuning.Settings;
import org.fastdecon.kernels.internal.KernelSignature;
import org.fastdecon.kernels.internal.KernelSource;

/** A real context that counts its buffers and launches, and can pretend to launch one kernel. */
public final class WatchedContext implements Context {
  /** What has happened on a device so far. */
  public static final class Tally {
    public final List<Started> started = new ArrayList<>();
    public int launches;
    public int buffers;
  }

  /** One launch. */
  public record Started(String name, KernelSignature signature, List<Object> arguments) {
    public int number(String parameter) {
      return (Integer) arguments.get(signature.indexOf(parameter, false));
    }
  }

  private record WatchedMemory(Memory real, Tally tally) implements Memory {
    @Override
    public long bytes() {
      return real.bytes();
    }

    @Override
    public void close() {
      tally.buffers--;
      real.close();
    }
  }

  private record NamedKernel(Kernel real, String name, KernelSignature signature)
      implements Kernel {
    @Override
    public int groupLimit() {
      return real.groupLimit();
    }
  }

  /** So small that most transfers take several windows, as large ones do on a GPU. */
  private static final int WINDOW_BYTES = 100_000;

  private final Context real;
  private final Tally tally;
  private final String dropped;

  private WatchedContext(Context real, Tally tally, String dropped) {
    this.real = real;
    this.tally = tally;
    this.dropped = dropped;
  }

  /**
   * Returns the first OpenCL device under a driver's name, whose kernel {@code dropped} is idle.
   */
  public static KernelDevice device(String settings, String driver, Tally tally, String dropped) {
    Hardware real = ForcedDevices.device("").hardware();
    return new KernelDevice(
        new Hardware(
            real.id(),
            real.name(),
            driver,
            real.kind(),
            real.traits(),
            real.limits(),
            () -> new WatchedContext(real.opener().get(), tally, dropped),
            Optional.empty()),
        Settings.forced(settings));
  }

  @Override
  public Memory allocate(long bytes) {
    tally.buffers++;
    return new WatchedMemory(real.allocate(bytes), tally);
  }

  @Override
  public Kernel build(KernelSource source) {
    return new NamedKernel(real.build(source), source.name(), new KernelSignature(source));
  }

  @Override
  public CommandQueue newQueue() {
    CommandQueue queue = real.newQueue();
    return new CommandQueue() {
      @Override
      public Window map(Memory memory, int offset, int bytes, Access access) {
        return queue.map(((WatchedMemory) memory).real, offset, bytes, access);
      }

      @Override
      public int windowBytes() {
        return WINDOW_BYTES;
      }

      @Override
      public void launch(Kernel kernel, int groups, int groupSize, List<Object> arguments) {
        NamedKernel named = (NamedKernel) kernel;
        tally.launches++;
        tally.started.add(new Started(named.name, named.signature, List.copyOf(arguments)));
        if (!named.name.equals(dropped)) {
          queue.launch(
              named.real,
              groups,
              groupSize,
              arguments.stream()
                  .map(each -> each instanceof WatchedMemory memory ? memory.real : each)
                  .toList());
        }
      }

      @Override
      public void flush() {
        queue.flush();
      }

      @Override
      public void finish() {
        queue.finish();
      }
    };
  }

  @Override
  public void close() {
    real.close();
  }
}
