package org.fastdecon.core.spi;

import java.util.Arrays;
import org.fastdecon.core.Precision;

/** Moves samples between arrays, each of which is a {@code float[]} or a {@code double[]}. */
public final class SampleArrays {
  private SampleArrays() {}

  /** Returns an array of zeros. */
  public static Object zeros(Precision precision, int length) {
    return precision == Precision.SINGLE ? new float[length] : new double[length];
  }

  /** Returns channels of zeros, as a {@code float[][]} or a {@code double[][]}. */
  public static Object[] channels(Precision precision, int channels, int frames) {
    return precision == Precision.SINGLE
        ? new float[channels][frames]
        : new double[channels][frames];
  }

  public static double get(Object from, int index) {
    return from instanceof float[] floats ? floats[index] : ((double[]) from)[index];
  }

  public static void set(Object into, int index, double value) {
    if (into instanceof float[] floats) {
      floats[index] = (float) value;
    } else {
      ((double[]) into)[index] = value;
    }
  }

  public static void clear(Object samples, int start, int count) {
    if (samples instanceof float[] floats) {
      Arrays.fill(floats, start, start + count, 0);
    } else {
      Arrays.fill((double[]) samples, start, start + count, 0);
    }
  }

  public static void copy(Object from, int start, Object into, int at, int count) {
    if (from instanceof float[] floats && into instanceof double[] doubles) {
      for (int n = 0; n < count; n++) {
        doubles[at + n] = floats[start + n];
      }
    } else if (from instanceof double[] doubles && into instanceof float[] floats) {
      for (int n = 0; n < count; n++) {
        floats[at + n] = (float) doubles[start + n];
      }
    } else {
      System.arraycopy(from, start, into, at, count);
    }
  }

  /** Adds one array's samples to those of another. */
  public static void add(Object from, int start, Object into, int at, int count) {
    if (from instanceof float[] terms && into instanceof float[] sums) {
      for (int n = 0; n < count; n++) {
        sums[at + n] += terms[start + n];
      }
    } else if (into instanceof float[] sums) {
      for (int n = 0; n < count; n++) {
        sums[at + n] += (float) ((double[]) from)[start + n];
      }
    } else {
      double[] sums = (double[]) into;
      for (int n = 0; n < count; n++) {
        sums[at + n] +=
            from instanceof float[] terms ? terms[start + n] : ((double[]) from)[start + n];
      }
    }
  }
}
