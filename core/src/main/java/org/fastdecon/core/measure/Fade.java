package org.fastdecon.core.measure;

/** Half a Hann window. */
final class Fade {
  private Fade() {}

  /** Rises from 0 at 0 to 1 at 1, and stays there. */
  static double at(double share) {
    return share >= 1 ? 1 : (1 - Math.cos(Math.PI * share)) / 2;
  }
}
