package org.fastdecon.core.internal;

/**
 * The one table by which a device is chosen. Its rates are those of whole commands, in the rough
 * {@link Operations} that jobs count. The rows for GPUs are estimates.
 */
public enum Costs {
  // Seconds to start, to build, to build what an earlier run has not; operations a second; seconds
  // for each block of a stream.
  REFERENCE(0, 0, 0, 4e9, 0),
  SIMD(0, 0.4, 0, 2e10, 0),
  PROCESSOR_KERNELS(0.4, 4.4, 1.5, 3e10, 1e-4),
  INTEGRATED_GPU(0.6, 1.1, 0.3, 1e12, 2.5e-4),
  GPU(0.6, 1.1, 0.3, 8e12, 2.5e-4);

  private final double startSeconds;
  private final double buildSeconds;
  private final double rebuildSeconds;

  /** For two cores of a processor, or for the whole of a GPU in single precision. */
  private final double rate;

  private final double tripSeconds;

  Costs(double start, double build, double rebuild, double rate, double trip) {
    this.startSeconds = start;
    this.buildSeconds = build;
    this.rebuildSeconds = rebuild;
    this.rate = rate;
    this.tripSeconds = trip;
  }

  /**
   * Estimates how long work takes, from the device's start on.
   *
   * @param blocks for which a stream waits, or 0
   * @param slowdown of a GPU in the work's precision, against single
   * @param isBuilt whether the device has built code for earlier work
   */
  public double seconds(
      double operations, double blocks, int cores, double slowdown, boolean isBuilt) {
    // Cores share their memory, and the small jobs of the reference keep few of them busy.
    double scaling = Math.sqrt(cores / 2.0);
    double speed =
        switch (this) {
          case GPU, INTEGRATED_GPU -> rate / slowdown;
          // Short blocks give kernels no lead over simd.
          case PROCESSOR_KERNELS -> (blocks > 0 ? SIMD.rate : rate) * scaling;
          case SIMD -> rate * scaling;
          case REFERENCE -> rate * Math.min(1, scaling);
        };
    return startSeconds
        + (isBuilt ? rebuildSeconds : buildSeconds)
        + operations / speed
        + blocks * tripSeconds;
  }
}
