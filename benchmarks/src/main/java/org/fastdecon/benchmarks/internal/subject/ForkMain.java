package org.fastdecon.benchmarks.internal.subject;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import org.fastdecon.benchmarks.internal.WorkloadBenchmark;
import org.fastdecon.core.Precision;

/**
 * The program of a {@link Fork}. It sets a workload up, and then obeys the protocol's {@code run}
 * and {@code save}. Its answers give the seconds by its own clock.
 *
 * <p>This one class file is put in front of another build's jars, which need know nothing of it. So
 * it may have no nested class, and may use only the public members of {@link WorkloadBenchmark},
 * which every release has.
 */
public final class ForkMain {
  /** Marks an answer, as drivers may print on stdout too. */
  static final String ANSWER = "fastdecon-fork: ";

  /** Asks for the details, and ends the fork. */
  static final String SAVE = "save";

  private ForkMain() {}

  /** Takes the workload, the device, the precision, whether to find details, and the report. */
  public static void main(String[] arguments) throws IOException {
    WorkloadBenchmark benchmark = new WorkloadBenchmark();
    benchmark.workload = arguments[0];
    benchmark.device = arguments[1];
    benchmark.precision = Precision.valueOf(arguments[2]);
    benchmark.details = Boolean.parseBoolean(arguments[3]);
    benchmark.reportFile = arguments[4];
    try {
      serve(benchmark);
    } catch (RuntimeException | LinkageError | OutOfMemoryError failure) {
      System.err.println(failure);
    }
    // A driver's threads may keep the JVM alive.
    System.exit(0);
  }

  private static void serve(WorkloadBenchmark benchmark) throws IOException {
    benchmark.prepareAndCheck();
    System.out.println(ANSWER + 0);
    BufferedReader orders = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    for (String order = orders.readLine(); order != null; order = orders.readLine()) {
      if (order.equals(SAVE)) {
        benchmark.measureDetails();
        System.out.println(ANSWER + 0);
        return;
      }
      System.out.println(
          ANSWER + seconds(benchmark, Long.parseLong(order.substring("run ".length()))));
    }
  }

  private static double seconds(WorkloadBenchmark benchmark, long runs) {
    long start = System.nanoTime();
    for (long run = 0; run < runs; run++) {
      benchmark.run();
    }
    return (System.nanoTime() - start) * 1e-9;
  }
}
