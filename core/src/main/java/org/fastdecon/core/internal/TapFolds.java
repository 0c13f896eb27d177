package org.fastdecon.core.internal;

import java.nio.DoubleBuffer;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import org.fastdecon.core.spi.Rows;

/** Folds many paths of one length into a value for each tap. */
public record TapFolds(int paths, int taps, IntFunction<DoubleBuffer> channels) {
  /** Two arrays of this many taps stay in the fastest cache. */
  private static final int STRETCH = 1024;

  public double[] energy() {
    return fold(TapFolds::addSquares);
  }

  public double[] magnitude() {
    return fold(TapFolds::raise);
  }

  /** Raises an envelope to the magnitude of one path. */
  public static void raise(double[] envelope, double[] taps) {
    for (int tap = 0; tap < taps.length; tap++) {
      envelope[tap] = Math.max(envelope[tap], Math.abs(taps[tap]));
    }
  }

  private static void addSquares(double[] energy, double[] taps) {
    for (int tap = 0; tap < taps.length; tap++) {
      energy[tap] += taps[tap] * taps[tap];
    }
  }

  /**
   * The threads take a stretch of time each, and copy it to short arrays, as Java vectorises a loop
   * only if its arrays share their index.
   */
  private double[] fold(BiConsumer<double[], double[]> step) {
    double[] values = new double[taps];
    Rows.forEach(
        (taps - 1) / STRETCH + 1,
        (long) Math.min(STRETCH, taps) * paths,
        stretch -> {
          int start = stretch * STRETCH;
          double[] folded = new double[Math.min(STRETCH, taps - start)];
          double[] part = new double[folded.length];
          for (int path = 0; path < paths; path++) {
            channels.apply(path).get(start, part);
            step.accept(folded, part);
          }
          System.arraycopy(folded, 0, values, start, folded.length);
        });
    return values;
  }
}
