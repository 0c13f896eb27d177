package org.fastdecon.benchmarks.internal;

/**
 * How long to measure.
 *
 * @param forks the fresh JVMs for each row; with 0, all rows share the current one
 * @param samples in each fork
 * @param sampleSeconds the least time over which a sample is averaged
 */
public record Effort(int forks, int samples, double sampleSeconds, double warmUpSeconds) {
  /** For a first look. */
  public static final Effort QUICK = new Effort(0, 5, 0.04, 0.1);

  /** Five forks are the fewest with which the rank test of {@code compare} can reach a verdict. */
  public static final Effort FULL = new Effort(5, 4, 0.1, 0.6);

  /** Returns the same effort in another number of forks. */
  public Effort withForks(int count) {
    return new Effort(count, samples, sampleSeconds, warmUpSeconds);
  }

  /** Returns how often each row is set up and measured. */
  public int rounds() {
    return Math.max(1, forks);
  }
}
