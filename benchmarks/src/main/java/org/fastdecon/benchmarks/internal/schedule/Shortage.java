package org.fastdecon.benchmarks.internal.schedule;

import java.util.Optional;
import org.fastdecon.benchmarks.internal.trial.Workload;
import org.fastdecon.core.Precision;

/** Says how much memory a row needs that has run out of it. */
final class Shortage {
  /**
   * The inputs, a backend's copies of them and the check's, in the two thirds of the heap that hold
   * large arrays.
   */
  private static final int HEAP_FOR_A_BYTE = 4;

  private static final double HEAP_OF_ANY_ROW = 128 << 20;

  private Shortage() {}

  /**
   * Returns a failure's reason with the need added, if it is a lack of memory. Only its words come
   * back from a fork.
   */
  static Optional<String> explain(String reason, Workload workload, Precision precision) {
    double bytes = workload.memory(precision);
    if (reason.matches("(?s).*(Java's (heap|\\d+ MiB)|Java heap space).*")) {
      long heap = mebibytes(HEAP_FOR_A_BYTE * workload.memory(Precision.DOUBLE) + HEAP_OF_ANY_ROW);
      return Optional.of(
          bytes > 0
              ? "Java's heap is too small: this row needs about "
                  + heap
                  + " MiB, which JAVA_OPTS=-Xmx"
                  + heap
                  + "m allows"
              : "Java's heap is too small; allow more with JAVA_OPTS=-Xmx<size>");
    }
    return reason.contains("out of memory") && bytes > 0
        ? Optional.of(reason + "; this row's data takes about " + mebibytes(bytes) + " MiB")
        : Optional.empty();
  }

  private static long mebibytes(double bytes) {
    return (long) Math.ceil(bytes / (1 << 20));
  }
}
