package org.fastdecon.core.design.internal;

import java.util.function.DoubleUnaryOperator;
import org.fastdecon.core.BadInputException;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.internal.Blocks;
import org.fastdecon.core.internal.Envelopes;
import org.fastdecon.core.spi.Require;
import org.jspecify.annotations.Nullable;

/**
 * What the microphones should hear.
 *
 * @param matrix A, or null for the identity
 * @param magnitude multiplies it at each frequency in hertz
 * @param bypassHz below this, the signals go straight to the loudspeakers
 * @param minimumPhase whether the plant's excess phase may stay
 */
public record TargetResponse(
    @Nullable FilterMatrix matrix,
    DoubleUnaryOperator magnitude,
    double bypassHz,
    boolean minimumPhase) {
  public static final TargetResponse IDENTITY = new TargetResponse(null, FirOptions.FLAT, 0, false);

  public TargetResponse withMatrix(@Nullable FilterMatrix next) {
    return new TargetResponse(next, magnitude, bypassHz, minimumPhase);
  }

  public TargetResponse withMagnitude(DoubleUnaryOperator next) {
    return new TargetResponse(matrix, next, bypassHz, minimumPhase);
  }

  public TargetResponse withBypass(double hertz) {
    return new TargetResponse(matrix, magnitude, hertz, minimumPhase);
  }

  public TargetResponse withMinimumPhase(boolean next) {
    return new TargetResponse(matrix, magnitude, bypassHz, next);
  }

  public boolean isFlat() {
    return magnitude.equals(FirOptions.FLAT);
  }

  public double magnitudeAt(double hertz) {
    double value = magnitude.applyAsDouble(hertz);
    if (!Double.isFinite(value)) {
      throw new BadInputException("the target's magnitude is " + value + " at " + hertz + " Hz");
    }
    return value;
  }

  /**
   * Returns the share of a frequency that bypasses the filters: 48 dB an octave, and half at the
   * crossover.
   */
  double bypassed(double hertz) {
    return bypassHz == 0 ? 0 : 1 / (1 + Math.pow(hertz / bypassHz, 8));
  }

  int onset() {
    return matrix == null ? 0 : Envelopes.onset(matrix);
  }

  int peak() {
    return matrix == null ? 0 : Envelopes.peak(matrix);
  }

  public int signals(FilterMatrix plant) {
    return matrix == null ? plant.outputs() : matrix.inputs();
  }

  /** Returns A, even where it is the identity. */
  public FilterMatrix matrixFor(FilterMatrix plant) {
    return matrix == null
        ? Blocks.identity(plant.outputs(), plant.outputs(), plant.sampleRate())
        : matrix;
  }

  public void requireFits(FilterMatrix plant) {
    if (matrix != null) {
      Require.finite("target", matrix);
      Require.that(
          matrix.outputs() == plant.outputs(),
          "the target has %d microphones, but the plant has %d",
          matrix.outputs(),
          plant.outputs());
      Require.that(
          matrix.sampleRate() == plant.sampleRate(),
          "the target (%s) and the plant (%s) differ in sample rate",
          matrix,
          plant);
    }
  }
}
