package org.fastdecon.core.room.internal;

/** Raised-cosine fades, in time or in frequency. */
public final class Fades {
  private Fades() {}

  /** Returns 0 up to the place 0, and 1 from the place 1. */
  public static double rising(double place) {
    return (1 - Math.cos(Math.PI * Math.max(0, Math.min(1, place)))) / 2;
  }

  /** Copies what fits of a filter into a path after a wait, and fades its last quarter out. */
  public static void place(double[] filter, int wait, double[] path) {
    int kept = Math.min(filter.length, path.length - wait);
    System.arraycopy(filter, 0, path, wait, kept);
    int fade = kept / 4;
    for (int fromEnd = 0; fromEnd < fade; fromEnd++) {
      path[wait + kept - 1 - fromEnd] *= rising((fromEnd + 0.5) / fade);
    }
  }
}
