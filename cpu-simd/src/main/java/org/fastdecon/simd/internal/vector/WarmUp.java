package org.fastdecon.simd.internal.vector;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.fastdecon.core.Precision;
import org.fastdecon.core.spi.Workers;

/**
 * Has Java compile the loops of a job before it starts. Until then they run hundreds of times
 * slower. On real data they would get nothing done, fill the heap, and keep the compiler from its
 * core. Many short calls make it start soonest.
 */
public enum WarmUp {
  TRANSFORMS,
  CONVOLUTION,
  ALGEBRA,
  TRIDIAGONALS;

  /** Compiled, the longest loop takes about 6 ns for each vector. Before, it takes over 1,000. */
  private static final long COMPILED_NANOS_PER_VECTOR = 30;

  private static final int TIMED_VECTORS = 32;
  private static final int CALLS_PER_ROUND = 200;

  /** The pause between rounds leaves the core to the compilers and to the caller. */
  private static final long PAUSE_NANOS = 5_000_000;

  /** A JVM that emulates the vectors never gets fast, and the job then starts all the same. */
  private static final long PATIENCE_NANOS = 2_000_000_000;

  @SuppressWarnings("ImmutableEnumChecker") // What has been compiled is a fact about the JVM.
  private final Map<Precision, Thread> begun = new ConcurrentHashMap<>();

  /** Starts on another thread, so that the caller can prepare its job meanwhile. */
  public void begin(Kernels kernels) {
    begun.computeIfAbsent(kernels.precision(), any -> inBackground(() -> run(loops(kernels))));
  }

  /** Begins each when the one before it has ended, so that the first is ready soonest. */
  public static void beginInTurn(Kernels kernels, WarmUp... all) {
    all[0].begin(kernels);
    inBackground(() -> Arrays.stream(all).forEach(each -> each.await(kernels)));
  }

  private static Thread inBackground(Runnable work) {
    Thread thread = new Thread(work, "fastdecon-warm-up");
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  public boolean hasBegun(Precision precision) {
    return begun.containsKey(precision);
  }

  /** Returns when the loops are fast. After the first call in a JVM, that is at once. */
  public void await(Kernels kernels) {
    begin(kernels);
    Workers.awaitEnd(requireNonNull(begun.get(kernels.precision())));
  }

  private static void run(List<IntConsumer> slow) {
    long start = System.nanoTime();
    while (!slow.isEmpty() && System.nanoTime() - start < PATIENCE_NANOS) {
      slow.removeIf(WarmUp::isCompiled);
      for (IntConsumer loop : slow) {
        for (int call = 0; call < CALLS_PER_ROUND; call++) {
          loop.accept(1 + call % 2);
        }
      }
      LockSupport.parkNanos(slow.isEmpty() ? 0 : PAUSE_NANOS);
    }
  }

  private static boolean isCompiled(IntConsumer loop) {
    // The first call after a pause finds the caches cold.
    loop.accept(TIMED_VECTORS);
    long start = System.nanoTime();
    loop.accept(TIMED_VECTORS);
    return System.nanoTime() - start < COMPILED_NANOS_PER_VECTOR * TIMED_VECTORS;
  }

  /** Returns each loop as a function of its number of turns. */
  private List<IntConsumer> loops(Kernels kernels) {
    Butterflies fft = kernels.butterflies();
    Products products = kernels.products();
    int lanes = kernels.lanes();
    int cell = 2 * lanes;
    int plane = 4 * TIMED_VECTORS * lanes;
    Object x = kernels.zeros(2 * plane);
    Object y = kernels.zeros(2 * plane);
    List<IntConsumer> loops = new ArrayList<>();
    if (this == TRIDIAGONALS) {
      loops.add(n -> products.sweepColumn(x, 0, y, 0, n - 1));
      return loops;
    }
    if (this != ALGEBRA) {
      loops.add(n -> fft.split4(x, 0, plane, n * lanes, y, 0));
      loops.add(n -> fft.splitPairs(x, 0, plane, n * cell, 1, y, 0));
      loops.add(n -> fft.split2(x, 0, plane, n * lanes, y));
    }
    if (this == TRANSFORMS) {
      loops.add(n -> fft.splitGathered(x, new int[2 * n], y, lanes, plane, 1, x));
      loops.add(n -> fft.gather(x, 0, new int[n], y, 0));
      loops.add(n -> fft.reverse(x, 0, y, 0, n * lanes));
      loops.add(n -> fft.untangle(x, 0, x, x, y, 0, plane, n * lanes, 1, 1));
    }
    loops.add(n -> products.copy(x, 0, cell, lanes, y, 0, lanes, plane, n, 1));
    if (this == CONVOLUTION) {
      loops.add(n -> fft.join4(x, 0, plane, n * lanes, y, 0));
      loops.add(n -> fft.joinPairs(x, 0, plane, n * cell, 1, y, 0));
      loops.add(n -> fft.join2(x, 0, plane, n * lanes, y));
      loops.add(n -> products.addFiltered(x, y, y, plane, 0, n * lanes, y, 0));
    }
    if (this == ALGEBRA) {
      loops.add(n -> products.addProducts(x, 0, cell, y, 0, cell, y, 0, cell, n, 1));
      loops.add(n -> products.scale(x, 0, cell, y, 0, cell, n));
      loops.add(n -> products.reciprocalRoots(x, 0, cell, n));
      if (kernels.fused()) {
        loops.add(n -> products.addBlock(x, 0, 0, 0, y, 0, 0, y, 0, 0, n, 1));
      }
    }
    return loops;
  }
}
