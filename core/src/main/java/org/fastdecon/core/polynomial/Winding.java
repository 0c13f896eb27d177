package org.fastdecon.core.polynomial;

import org.fastdecon.core.spi.Require;

/**
 * Counts how often a matrix's determinant goes round the origin as z goes round a circle. A root
 * near the circle turns it by almost π at once, so each large step is halved until its sense is
 * clear.
 */
final class Winding {
  static final int OVERSAMPLING = 8;

  private static final double CLEAR_RADIANS = 1;
  private static final int MOST_HALVINGS = 30;
  private static final double MOST_OPERATIONS = 2e9;

  private final PolynomialMatrix matrix;
  private final double radius;
  private double operations;

  Winding(PolynomialMatrix matrix, double radius) {
    this.matrix = matrix;
    this.radius = radius;
  }

  int count() {
    Circle circle = Circle.holding(OVERSAMPLING * Math.max(16, matrix.order() * matrix.reach()));
    double[][] values = matrix.determinants(circle, radius);
    double step = 2 * Math.PI / circle.points();
    double turned = 0;
    // The coefficients are real, so the lower half of the circle turns as far as the upper.
    for (int point = 0; point < circle.points() / 2; point++) {
      turned +=
          turn(
              point * step,
              step,
              Math.atan2(values[1][point], values[0][point]),
              Math.atan2(values[1][point + 1], values[0][point + 1]),
              0);
    }
    return (int) Math.round(turned / Math.PI);
  }

  /** The phases are those of z⁻ʳᵉᵃᶜʰ·M, whose delay is taken out. */
  private double turn(double angle, double step, double from, double to, int halvings) {
    double turn =
        Math.IEEEremainder(to - from + step * matrix.order() * matrix.reach(), 2 * Math.PI);
    if (Math.abs(turn) <= CLEAR_RADIANS) {
      return turn;
    }
    operations += 2.0 * matrix.reach() * matrix.order() * matrix.order();
    Require.that(
        halvings < MOST_HALVINGS && operations <= MOST_OPERATIONS,
        "poles lie too near a radius of %s to count them",
        radius);
    double middle = matrix.determinantAt(radius, angle + step / 2).getArgument();
    return turn(angle, step / 2, from, middle, halvings + 1)
        + turn(angle + step / 2, step / 2, middle, to, halvings + 1);
  }
}
