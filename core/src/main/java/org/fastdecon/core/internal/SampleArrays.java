package org.fastdecon.core.internal;

/** Copies between a convolver's doubles and its caller's {@code float[]} or {@code double[]}. */
public final class SampleArrays {
  private SampleArrays() {}

  public static void read(Object samples, int start, double[] into, int at, int count) {
    if (samples instanceof float[] floats) {
      for (int n = 0; n < count; n++) {
        into[at + n] = floats[start + n];
      }
    } else {
      System.arraycopy(samples, start, into, at, count);
    }
  }

  public static void write(double[] from, int at, Object samples, int start, int count) {
    if (samples instanceof float[] floats) {
      for (int n = 0; n < count; n++) {
        floats[start + n] = (float) from[at + n];
      }
    } else {
      System.arraycopy(from, at, samples, start, count);
    }
  }

  public static void add(double[] from, int at, Object samples, int start, int count) {
    if (samples instanceof float[] floats) {
      for (int n = 0; n < count; n++) {
        floats[start + n] += (float) from[at + n];
      }
    } else {
      double[] doubles = (double[]) samples;
      for (int n = 0; n < count; n++) {
        doubles[start + n] += from[at + n];
      }
    }
  }
}
