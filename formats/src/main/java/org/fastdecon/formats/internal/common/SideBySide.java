package org.fastdecon.formats.internal.common;

import java.util.concurrent.ConcurrentNavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.IntConsumer;
import org.fastdecon.core.spi.Workers;

/** Works on several files, or sections of one, at once. */
public final class SideBySide {
  private SideBySide() {}

  /** Of several failures it throws the first item's, so a message does not depend on timing. */
  public static void forEach(int items, IntConsumer work) {
    ConcurrentNavigableMap<Integer, RuntimeException> failures = new ConcurrentSkipListMap<>();
    Workers.forRuns(
        items,
        (start, end) -> {
          for (int item = start; item < end && failures.lowerKey(item) == null; item++) {
            try {
              work.accept(item);
            } catch (RuntimeException failure) {
              failures.put(item, failure);
            }
          }
        });
    if (!failures.isEmpty()) {
      throw failures.firstEntry().getValue();
    }
  }
}
