package org.fastdecon.gpu.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fastdecon.gpu.internal.driver.CommandQueue;
import org.fastdecon.gpu.internal.driver.Context.Kernel;
import org.fastdecon.gpu.internal.driver.Context.Memory;
import org.fastdecon.gpu.internal.tuning.Parameter;
import org.fastdecon.kernels.internal.KernelSource;
import org.jspecify.annotations.Nullable;

/**
 * Starts kernels on one queue, in grids that the device can take. An argument is an int, a boolean,
 * a buffer, or a {@link Slice}, which stands for a buffer and an offset.
 */
final class Launcher {
  /** A place in a buffer, counted in numbers. */
  record Slice(Memory memory, int offset) {
    Slice plus(int reals) {
      return new Slice(memory, offset + reals);
    }
  }

  /** Scratch beyond this would cost more in memory than its workers gain in speed. */
  private static final long MOST_SCRATCH_BYTES = 256 << 20;

  final CommandQueue queue;
  private final Engine engine;
  private final @Nullable Memory[] scratch = new Memory[3];

  Launcher(Engine engine, CommandQueue queue) {
    this.engine = engine;
    this.queue = queue;
  }

  /** Returns one of three buffers that serve every kernel on this queue, and so no other queue. */
  Memory scratch(int index, long reals) {
    Memory held = scratch[index];
    if (held != null && held.bytes() >= reals * engine.realBytes) {
      return held;
    }
    scratch[index] = null;
    if (held != null) {
      queue.finish();
      engine.pool.give(held);
    }
    // The pool's buffers may still be in use on the main queue.
    engine.main.queue.finish();
    Memory larger = engine.allocate(reals);
    scratch[index] = larger;
    return larger;
  }

  /** Returns for how many workers there is scratch, at least one. */
  int fitting(long realsEach) {
    long most =
        Math.min(
            Math.min(MOST_SCRATCH_BYTES, engine.limits.memory() / 16) / engine.realBytes,
            engine.bufferReals);
    return (int) Math.max(1, most / realsEach);
  }

  /** Starts a kernel whose workers share some jobs among themselves. */
  void forJobs(KernelSource source, int jobs, Object... arguments) {
    Kernel kernel = engine.kernel(source);
    int size = engine.onCores ? 1 : groupSize(kernel);
    launch(kernel, groups(jobs, size), size, arguments);
  }

  /**
   * Like {@link #forJobs}, with scratch of some complex vectors for each worker as a last argument.
   */
  void withScratch(KernelSource source, int jobs, int vectorsEach, Object... arguments) {
    Kernel kernel = engine.kernel(source);
    int workersInTile = engine.tile / engine.lanes;
    long tileReals = engine.tileReals(vectorsEach);
    int mostWorkers = fitting(tileReals) * workersInTile;
    int size = engine.onCores ? 1 : Math.min(groupSize(kernel), Integer.highestOneBit(mostWorkers));
    int groups = Math.min(groups(jobs, size), mostWorkers / size);
    Object[] all = Arrays.copyOf(arguments, arguments.length + 1);
    all[arguments.length] = scratch(0, Engine.ceilDiv(groups * size, workersInTile) * tileReals);
    launch(kernel, groups, size, all);
  }

  /** Starts a kernel whose items work together, in an exact number of groups. */
  void forGroups(KernelSource source, int groups, Object... arguments) {
    Kernel kernel = engine.kernel(source);
    launch(kernel, groups, groupSize(kernel), arguments);
  }

  /** Returns the workers that {@link #forJobs} starts when there are jobs for all. */
  int workers(KernelSource source) {
    return mostGroups() * (engine.onCores ? 1 : groupSize(engine.kernel(source)));
  }

  private int groups(int jobs, int size) {
    return Math.min(Engine.ceilDiv(jobs, size), mostGroups());
  }

  private int mostGroups() {
    return engine.limits.computeUnits() * engine.tuning.get(Parameter.GROUPS_PER_UNIT);
  }

  private int groupSize(Kernel kernel) {
    int limit = Math.min(kernel.groupLimit(), engine.limits.groupSize());
    return Integer.highestOneBit(Math.min(limit, engine.tuning.get(Parameter.GROUP_SIZE)));
  }

  private void launch(Kernel kernel, int groups, int size, Object[] arguments) {
    List<Object> flat = new ArrayList<>(2 * arguments.length);
    for (Object argument : arguments) {
      if (argument instanceof Slice slice) {
        flat.add(slice.memory());
        flat.add(slice.offset());
      } else {
        flat.add(argument instanceof Boolean flag ? Integer.valueOf(flag ? 1 : 0) : argument);
      }
    }
    queue.launch(kernel, groups, size, flat);
  }
}
