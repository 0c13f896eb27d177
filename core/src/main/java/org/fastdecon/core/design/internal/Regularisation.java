package org.fastdecon.core.design.internal;

import java.util.function.DoubleUnaryOperator;

/**
 * The weight of the filters' energy in the cost.
 *
 * @param beta the gain factor, or the largest one if each bin has its own
 * @param weight β|B|² for each frequency in hertz
 */
public record Regularisation(double beta, DoubleUnaryOperator weight) {
  /** A way to choose β for a shape factor. */
  public interface Rule {
    Regularisation choose(GainModel gains, DoubleUnaryOperator shape);
  }

  public static Regularisation shaped(double beta, DoubleUnaryOperator shape) {
    return new Regularisation(
        beta,
        hertz -> {
          double magnitude = shape.applyAsDouble(hertz);
          return beta * magnitude * magnitude;
        });
  }

  /** Returns the value between two entries of a table, or its last beyond them. */
  public static double interpolated(double[] table, double position) {
    int below = (int) position;
    return below >= table.length - 1
        ? table[table.length - 1]
        : table[below] + (position - below) * (table[below + 1] - table[below]);
  }
}
