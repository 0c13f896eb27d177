package org.fastdecon.benchmarks.internal.workloads;

/** Convolution by its definition, in loops that Java vectorises. */
public final class DirectConvolution {
  private static final int CHUNK = 1024;

  private DirectConvolution() {}

  /** Adds h ∗ x, from its sample {@code first} on, to a sum. */
  public static void add(double[] h, double[] x, double[] sum, int first) {
    double[] shifted = new double[CHUNK];
    double[] chunk = new double[CHUNK];
    double[] padded = new double[h.length + Math.max(x.length, first + sum.length) + CHUNK];
    System.arraycopy(x, 0, padded, h.length, x.length);
    for (int start = 0; start < sum.length; start += CHUNK) {
      int count = Math.min(CHUNK, sum.length - start);
      System.arraycopy(sum, start, chunk, 0, count);
      for (int tap = 0; tap < h.length; tap++) {
        // Only arrays with one index between them are vectorised, which is worth a copy.
        System.arraycopy(padded, h.length + first + start - tap, shifted, 0, count);
        double factor = h[tap];
        for (int n = 0; n < count; n++) {
          chunk[n] += factor * shifted[n];
        }
      }
      System.arraycopy(chunk, 0, sum, start, count);
    }
  }
}
