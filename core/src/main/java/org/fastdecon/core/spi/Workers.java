package org.fastdecon.core.spi;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;

/**
 * The threads that help a caller with a loop. They belong to the open backends together, and end
 * with the last of them. While no backend is open, the JDK's common pool helps instead.
 */
public final class Workers {
  private static final int CORES = Runtime.getRuntime().availableProcessors();

  /** More runs than cores let a core that is free take over from one that is busy elsewhere. */
  private static final int RUNS_PER_CORE = 4;

  /** Below this many arithmetic operations, waking a thread costs more than it saves. */
  private static final long LEAST_SHARED_OPERATIONS = 200_000;

  /**
   * A thread looks for so long before it sleeps. Waking it can take as long as a short operation,
   * and may put it on the core of the thread that woke it.
   */
  private static final long SPIN_NANOS = 300_000;

  private static final Set<Lease> LEASES = new HashSet<>();
  private static final List<Thread> THREADS = new CopyOnWriteArrayList<>();
  private static volatile ExecutorService pool = ForkJoinPool.commonPool();

  /** Work on the items from {@code start} up to but without {@code end}. */
  public interface Run {
    void accept(int start, int end);
  }

  /** A backend's share in the threads. Closing twice does no harm. */
  public static final class Lease implements AutoCloseable {
    private Lease() {}

    @Override
    public void close() {
      synchronized (LEASES) {
        if (LEASES.remove(this) && LEASES.isEmpty()) {
          pool.shutdown();
          pool = ForkJoinPool.commonPool();
          THREADS.forEach(Workers::awaitEnd);
          THREADS.clear();
        }
      }
    }
  }

  private Workers() {}

  /** Returns a share in the threads, which start only when there is work for them. */
  public static Lease lease() {
    synchronized (LEASES) {
      if (LEASES.isEmpty()) {
        int helpers = Math.max(1, CORES - 1);
        // A pool that has just been shut down drops its tasks, and the caller does their work.
        pool =
            new ThreadPoolExecutor(
                helpers,
                helpers,
                0,
                TimeUnit.SECONDS,
                new PatientQueue(),
                Workers::newThread,
                new ThreadPoolExecutor.DiscardPolicy());
      }
      Lease lease = new Lease();
      LEASES.add(lease);
      return lease;
    }
  }

  /** Like {@link #forRuns(int, Run)}, but keeps a little arithmetic on the caller's thread. */
  public static void forRuns(int items, long operationsEach, Run run) {
    if (items * operationsEach < LEAST_SHARED_OPERATIONS) {
      run.accept(0, items);
    } else {
      forRuns(items, run);
    }
  }

  /**
   * Divides items into runs, and works on them beside the helpers. A failure is thrown only when no
   * thread works any more, as the caller may then free the memory that they use.
   */
  public static void forRuns(int items, Run run) {
    int runs = Math.min(items, RUNS_PER_CORE * CORES);
    AtomicInteger next = new AtomicInteger();
    Semaphore done = new Semaphore(0);
    AtomicReference<Throwable> failure = new AtomicReference<>();
    Runnable work =
        () -> {
          for (long index = next.getAndIncrement(); index < runs; index = next.getAndIncrement()) {
            try {
              if (failure.get() == null) {
                run.accept((int) (items * index / runs), (int) (items * (index + 1) / runs));
              }
            } catch (RuntimeException | Error thrown) {
              failure.compareAndSet(null, thrown);
            } finally {
              done.release();
            }
          }
        };
    for (int helper = 1; helper < Math.min(runs, CORES); helper++) {
      pool.execute(work);
    }
    work.run();
    spinUntil(() -> done.availablePermits() == runs);
    done.acquireUninterruptibly(runs);
    if (failure.get() instanceof RuntimeException exception) {
      throw exception;
    }
    if (failure.get() instanceof Error error) {
      throw error;
    }
  }

  /** Gives way to any thread that wants the core, such as a driver's. */
  @SuppressWarnings("ThreadPriorityCheck")
  private static void spinUntil(BooleanSupplier condition) {
    long start = System.nanoTime();
    while (!condition.getAsBoolean() && System.nanoTime() - start < SPIN_NANOS) {
      Thread.yield();
    }
  }

  /** Keeps a helper awake from one operation to the next. */
  private static final class PatientQueue extends LinkedBlockingQueue<Runnable> {
    @Override
    public Runnable take() throws InterruptedException {
      spinUntil(() -> !isEmpty());
      return super.take();
    }
  }

  /** Waits for a thread that has been told to end. An interrupt ends the wait, and stays set. */
  public static void awaitEnd(Thread thread) {
    try {
      thread.join();
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private static Thread newThread(Runnable work) {
    Thread thread = new Thread(work, "fastdecon-worker");
    thread.setDaemon(true);
    THREADS.add(thread);
    return thread;
  }
}
