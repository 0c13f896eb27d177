package org.fastdecon.core.spi;

import org.fastdecon.core.Convolver;

/** A convolver that treats floats and doubles alike. */
public interface ArrayConvolver extends Convolver {
  /** Takes arrays of floats or of doubles. */
  void processArrays(Object[] input, int inputStart, Object[] output, int outputStart);

  @Override
  default void process(float[][] input, int inputStart, float[][] output, int outputStart) {
    processArrays(input, inputStart, output, outputStart);
  }

  @Override
  default void process(double[][] input, int inputStart, double[][] output, int outputStart) {
    processArrays(input, inputStart, output, outputStart);
  }
}
