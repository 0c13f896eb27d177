package org.fastdecon.core.spi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;

class RowsTest {
  private static final long LONG_ROW = 1 << 20;

  @Test
  void visitsEachRowOnce() {
    for (long numbers : new long[] {1, LONG_ROW}) {
      int[] visits = new int[37];
      Rows.forEach(visits.length, numbers, row -> visits[row]++);
      assertThat(visits).containsOnly(1);
    }
  }

  @Test
  void throwsTheFailureItselfOnceNoThreadWorks() {
    Error failure = new OutOfMemoryError("planted");
    AtomicInteger started = new AtomicInteger();
    AtomicInteger working = new AtomicInteger();
    assertThatThrownBy(
            () ->
                Rows.forEach(
                    64,
                    LONG_ROW,
                    row -> {
                      if (started.incrementAndGet() == 2) {
                        throw failure;
                      }
                      working.incrementAndGet();
                      LockSupport.parkNanos(50_000_000);
                      working.decrementAndGet();
                    }))
        .isSameAs(failure);
    assertThat(working).hasValue(0);
  }
}
