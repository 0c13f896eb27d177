package org.fastdecon.cpu.internal;

import java.util.stream.IntStream;

/** Spreads bins or paths over the processor's cores. */
final class Threads {
  /** Below this many arithmetic operations, waking a thread costs more than it saves. */
  private static final long LEAST_SHARED_WORK = 200_000;

  private static final int RANGES_PER_CORE = 4;

  /** Work on the items from {@code start} up to but without {@code end}. */
  interface Range {
    void run(int start, int end);
  }

  private Threads() {}

  static void forRanges(int items, long operationsPerItem, Range range) {
    int ranges = Math.min(items, RANGES_PER_CORE * Runtime.getRuntime().availableProcessors());
    if (items * operationsPerItem < LEAST_SHARED_WORK) {
      range.run(0, items);
      return;
    }
    IntStream.range(0, ranges)
        .parallel()
        .forEach(
            i -> range.run((int) ((long) items * i / ranges), (int) ((i + 1L) * items / ranges)));
  }
}
