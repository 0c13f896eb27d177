package org.fastdecon.core.spi;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * The work of one {@link BlockFilter} as short tasks, which any thread may take without a lock. The
 * counts run on from block to block, so a thread that was held up cannot take a task of a later
 * block for the one that it saw.
 */
final class Tasks {
  /** Enough to outweigh taking a task, and still only some tens of microseconds. */
  private static final long OPERATIONS_PER_TASK = 200_000;

  private static final int SPINS_BEFORE_YIELDING = 2_000;

  /** It may start when so many tasks of its block have finished: those of the earlier phases. */
  private record Task(Workers.Run work, int start, int end, int after) {}

  private final BlockFilter filter;
  private final Task[] tasks;
  private final AtomicLong taken = new AtomicLong();
  private final AtomicLong finished = new AtomicLong();
  private volatile long released;
  private volatile @Nullable Throwable failure;

  Tasks(BlockFilter filter) {
    this.filter = filter;
    List<Task> all = new ArrayList<>();
    for (BlockFilter.Phase phase : filter.phases()) {
      int after = all.size();
      int items = (int) Math.max(1, OPERATIONS_PER_TASK / phase.operationsEach());
      for (int start = 0; start < phase.items(); start += items) {
        all.add(new Task(phase.work(), start, Math.min(start + items, phase.items()), after));
      }
    }
    tasks = all.toArray(Task[]::new);
  }

  int blockFrames() {
    return filter.blockFrames();
  }

  /** Returns the number of tasks in a block. */
  int count() {
    return tasks.length;
  }

  /** Releases the tasks of the next block. Those of the last one must have finished. */
  @SuppressWarnings("NonAtomicVolatileUpdate") // Only the stream's caller writes it.
  void begin(Object[] input, int inputStart, Object[] output, int outputStart) {
    filter.begin(input, inputStart, output, outputStart);
    released += tasks.length;
  }

  /** Tells whether a task could be taken now. */
  boolean isReady() {
    return mayStart(taken.get());
  }

  private boolean mayStart(long number) {
    int index = (int) (number % tasks.length);
    return number < released && finished.get() >= number - index + tasks[index].after;
  }

  /** Runs the next task, or returns false if none can be taken now. */
  boolean runNext() {
    long number = taken.get();
    if (!mayStart(number) || !taken.compareAndSet(number, number + 1)) {
      return false;
    }
    Task task = tasks[(int) (number % tasks.length)];
    try {
      task.work.accept(task.start, task.end);
    } catch (RuntimeException | Error thrown) {
      failure = thrown;
    } finally {
      finished.incrementAndGet();
    }
    return true;
  }

  /** Runs tasks until the share {@code part / whole} of the block's is taken, but never waits. */
  void catchUp(int part, int whole) {
    long due = released - tasks.length + (long) tasks.length * part / whole;
    boolean ran = true;
    while (ran && taken.get() < due) {
      ran = runNext();
    }
  }

  /** Completes the block, and throws what any of its tasks threw. */
  void finish() {
    for (int spins = 0; finished.get() < released; spins++) {
      if (runNext()) {
        spins = 0;
      } else if (spins < SPINS_BEFORE_YIELDING) {
        Thread.onSpinWait();
      } else {
        giveWay();
      }
    }
    if (failure instanceof RuntimeException exception) {
      throw exception;
    }
    if (failure instanceof Error error) {
      throw error;
    }
  }

  /** The thread that holds the last task may be waiting for this very core. */
  @SuppressWarnings("ThreadPriorityCheck")
  private static void giveWay() {
    Thread.yield();
  }
}
