package org.fastdecon.core.iterative.internal;

/** A direction d in which to change the filters, and its image Ad. */
public record SearchDirection(Taps taps, Taps image) {
  /** Returns this + factor·other, whose image needs no product with A. */
  public SearchDirection plus(double factor, SearchDirection other) {
    return new SearchDirection(taps.plus(factor, other.taps), image.plus(factor, other.image));
  }

  /** Returns dᵀAd. */
  public double curvature() {
    return taps.dot(image);
  }
}
