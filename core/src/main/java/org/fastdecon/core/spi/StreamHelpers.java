package org.fastdecon.core.spi;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/**
 * The threads that work ahead for the streams of one backend. They take the tasks of the shortest
 * blocks first, as those are due soonest. No stream depends on them: its caller does what they have
 * left.
 */
public final class StreamHelpers implements AutoCloseable {
  /** A thread takes longer to wake than many waits last, so it first looks for this long. */
  private static final long SPIN_NANOS = 100_000;

  private final Helper[] helpers;
  private volatile Tasks[] offered = {};
  private volatile boolean closed;
  private final List<Thread> started = new ArrayList<>();

  /** Prepares so many threads, each of which starts with the first stream that could use it. */
  public StreamHelpers(int threads) {
    helpers = Stream.generate(Helper::new).limit(threads).toArray(Helper[]::new);
  }

  /** Returns a thread for each core but the caller's. */
  public static StreamHelpers forSpareCores() {
    return new StreamHelpers(Runtime.getRuntime().availableProcessors() - 1);
  }

  synchronized void offer(List<Tasks> work) {
    offered =
        Stream.concat(Arrays.stream(offered), work.stream())
            .sorted(Comparator.comparingInt(Tasks::blockFrames))
            .toArray(Tasks[]::new);
    int useful = Math.min(helpers.length, Arrays.stream(offered).mapToInt(Tasks::count).sum());
    while (!closed && started.size() < useful) {
      Thread thread = helpers[started.size()].thread;
      thread.setDaemon(true);
      thread.start();
      started.add(thread);
    }
  }

  synchronized void withdraw(List<Tasks> work) {
    offered = Arrays.stream(offered).filter(each -> !work.contains(each)).toArray(Tasks[]::new);
  }

  /** Wakes one thread, which wakes the next if there is work for that too. */
  void wake() {
    for (Helper helper : helpers) {
      if (helper.asleep) {
        helper.asleep = false;
        LockSupport.unpark(helper.thread);
        return;
      }
    }
  }

  private boolean runOne() {
    for (Tasks tasks : offered) {
      if (tasks.runNext()) {
        if (tasks.isReady()) {
          wake();
        }
        return true;
      }
    }
    return false;
  }

  @Override
  public synchronized void close() {
    closed = true;
    started.forEach(LockSupport::unpark);
    started.forEach(Workers::awaitEnd);
    offered = new Tasks[0];
  }

  private final class Helper {
    final Thread thread = new Thread(this::work, "fastdecon-convolver");
    volatile boolean asleep;

    private void work() {
      long idleSince = System.nanoTime();
      while (!closed) {
        if (runOne()) {
          asleep = false;
          idleSince = System.nanoTime();
        } else if (System.nanoTime() - idleSince < SPIN_NANOS) {
          Thread.onSpinWait();
        } else if (asleep) {
          LockSupport.park(this);
          idleSince = System.nanoTime();
        } else {
          // It looks once more before it parks, or work that came just now would wake nobody.
          asleep = true;
        }
      }
    }
  }
}
