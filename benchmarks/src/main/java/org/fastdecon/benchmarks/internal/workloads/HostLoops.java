package org.fastdecon.benchmarks.internal.workloads;

import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.fastdecon.core.Precision;
import org.fastdecon.core.spi.RooflineKernels;

/** The host's limits as plain Java loops on all cores reach them, for backends without probes. */
final class HostLoops implements RooflineKernels {
  /** Few enough for the first cache, and enough to fill the vector units' pipelines. */
  private static final int ELEMENTS = 2048;

  private static final int OPERATIONS_PER_ELEMENT = 8;

  private final int threads = Runtime.getRuntime().availableProcessors();
  private final Precision precision;

  HostLoops(Precision precision) {
    this.precision = precision;
  }

  @Override
  public Runnable streamBytes(long bytes) {
    int length = (int) (bytes / 2 / Double.BYTES / threads);
    double[][] from = new double[threads][length];
    double[][] to = new double[threads][length];
    return onEachThread(thread -> System.arraycopy(from[thread], 0, to[thread], 0, length));
  }

  @Override
  public Runnable multiplyAdd(long operations) {
    long passes = operations / OPERATIONS_PER_ELEMENT / ELEMENTS / threads;
    double[][] doubles = new double[threads][ELEMENTS];
    float[][] floats = new float[threads][ELEMENTS];
    return onEachThread(
        thread -> {
          for (long pass = 0; pass < passes; pass++) {
            if (precision == Precision.DOUBLE) {
              iterate(doubles[thread], 0.75, 0.125);
            } else {
              iterate(floats[thread], 0.75f, 0.125f);
            }
          }
        });
  }

  private Runnable onEachThread(IntConsumer job) {
    return () -> IntStream.range(0, threads).parallel().forEach(job);
  }

  private static void iterate(double[] x, double a, double b) {
    for (int i = 0; i < x.length; i++) {
      x[i] = (((x[i] * a + b) * a + b) * a + b) * a + b;
    }
  }

  private static void iterate(float[] x, float a, float b) {
    for (int i = 0; i < x.length; i++) {
      x[i] = (((x[i] * a + b) * a + b) * a + b) * a + b;
    }
  }
}
