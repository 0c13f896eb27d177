package org.fastdecon.core.internal;

/** Moves samples between arrays, each of which is a {@code float[]} or a {@code double[]}. */
public final class SampleArrays {
  private SampleArrays() {}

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
