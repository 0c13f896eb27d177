package org.fastdecon.benchmarks.internal.paced;

import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;

/**
 * Hands out blocks as a sound card does: block n arrives n periods after the first, and is due when
 * the next one arrives. A late block holds up those behind it, which may then be late too.
 *
 * @param clock gives nanoseconds
 * @param sleep waits for about so many nanoseconds, or less
 */
record Pacer(LongSupplier clock, LongConsumer sleep) {
  /** It sleeps as an audio callback does. Spinning would take a core from the backend's threads. */
  static final Pacer REAL_TIME = new Pacer(System::nanoTime, LockSupport::parkNanos);

  /** Plays blocks by their numbers, and returns the seconds at which each was done. */
  double[] play(int blocks, double periodSeconds, IntConsumer block) {
    double[] ends = new double[blocks];
    long start = clock.getAsLong();
    for (int index = 0; index < blocks; index++) {
      long arrival = start + Math.round(index * periodSeconds * 1e9);
      for (long now = clock.getAsLong(); now - arrival < 0; now = clock.getAsLong()) {
        sleep.accept(arrival - now);
      }
      block.accept(index);
      ends[index] = (clock.getAsLong() - start) * 1e-9;
    }
    return ends;
  }
}
