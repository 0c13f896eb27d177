package org.fastdecon.core.spi;

import java.util.function.IntConsumer;

/** Spreads the clearing and copying of a matrix's rows over the processor's cores. */
public final class Rows {
  /** Below this many numbers, waking a thread costs more than it saves. */
  private static final long LEAST_SHARED_NUMBERS = 1 << 17;

  private Rows() {}

  /** Says whether there is enough work for several threads. */
  public static boolean areShared(int rows, long numbersEach) {
    return rows * numbersEach >= LEAST_SHARED_NUMBERS;
  }

  /** Does the work for each row, as {@link Workers} does if there is enough of it. */
  public static void forEach(int rows, long numbersEach, IntConsumer work) {
    Workers.Run run =
        (start, end) -> {
          for (int row = start; row < end; row++) {
            work.accept(row);
          }
        };
    if (areShared(rows, numbersEach)) {
      Workers.forRuns(rows, run);
    } else {
      run.accept(0, rows);
    }
  }
}
