package org.fastdecon.benchmarks.internal.trial;

/** Wall-clock seconds, for what JMH cannot time: first runs, stages, blocks and turns. */
public final class Stopwatch {
  private long start = System.nanoTime();

  /** Returns how long a job takes. */
  public static double time(Runnable job) {
    Stopwatch stopwatch = new Stopwatch();
    job.run();
    return stopwatch.seconds();
  }

  public double seconds() {
    return (System.nanoTime() - start) * 1e-9;
  }

  public double lap() {
    long previous = start;
    start = System.nanoTime();
    return (start - previous) * 1e-9;
  }
}
