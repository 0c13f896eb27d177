package org.fastdecon.formats.internal.common;

import org.fastdecon.core.spi.Require;

/** The sizes beyond which a file is refused before anything is allocated for it. */
public final class FileLimits {
  public static final int MAX_CHANNELS = 1 << 20;
  public static final int MAX_SAMPLES = 1 << 28;
  public static final int MAX_FILE_BYTES = Integer.MAX_VALUE - 8;
  public static final int MAX_PIPE_BYTES = 1 << 28;

  /** A sample is a double, held once as read and once in the matrix. */
  private static final int BYTES_PER_SAMPLE = 2 * Double.BYTES;

  private FileLimits() {}

  /** Checks a matrix's size. The counts are doubles, as a damaged header's would overflow. */
  public static void check(double channels, double taps) {
    Require.that(
        channels <= MAX_CHANNELS,
        "%.0f channels are more than the limit of %d",
        channels,
        MAX_CHANNELS);
    checkSamples(channels * taps);
  }

  public static void checkSamples(double samples) {
    Require.that(
        samples <= MAX_SAMPLES, "%.0f samples are more than the limit of %d", samples, MAX_SAMPLES);
    long heap = Runtime.getRuntime().maxMemory();
    Require.that(
        samples * BYTES_PER_SAMPLE <= heap,
        "%.0f samples need more than Java's %d MiB; allow more with JAVA_OPTS=-Xmx<size>",
        samples,
        heap >> 20);
  }

  /** Checks an array's dimensions, and returns its number of elements. */
  public static int elements(int[] dimensions) {
    double product = 1;
    for (int dimension : dimensions) {
      Require.that(
          dimension > 0, "holds no samples: the array is %s", MessageText.shape(dimensions));
      product *= dimension;
    }
    checkSamples(product);
    return (int) product;
  }
}
