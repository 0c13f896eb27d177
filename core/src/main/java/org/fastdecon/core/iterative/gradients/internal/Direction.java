package org.fastdecon.core.iterative.gradients.internal;

/** A direction d in which to change the filters, and its image Ad. */
public record Direction(Taps taps, Taps image) {
  /** Returns this + factor·other, whose image needs no product with A. */
  public Direction plus(double factor, Direction other) {
    return new Direction(taps.plus(factor, other.taps), image.plus(factor, other.image));
  }

  /** Returns dᵀAd. */
  public double curvature() {
    return taps.dot(image);
  }
}
