package org.fastdecon.core.polynomial;

/**
 * A pole or a zero in the z plane.
 *
 * @param re the real part
 * @param im the imaginary part
 */
public record Root(double re, double im) {
  /** Returns the distance from the origin. */
  public double modulus() {
    return Math.hypot(re, im);
  }

  /** Returns the angle in radians, from −π to π. */
  public double angle() {
    return Math.atan2(im, re);
  }

  /**
   * Returns τ = 1/|ln |z||: the samples in which a pole's response falls by a factor of e, forward
   * in time inside the unit circle and backward outside. Near the circle this is Kirkeby, Rubak and
   * Farina's Eq. 4, the reciprocal of the distance from it.
   */
  public double timeConstant() {
    return 1 / Math.abs(Math.log(modulus()));
  }
}
