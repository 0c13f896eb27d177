package org.fastdecon.simd.internal.vector;

import org.fastdecon.core.Precision;
import org.fastdecon.core.spi.SampleArrays;

/**
 * The inner loops of one precision.
 *
 * @param lanes the numbers in a vector: 2, 4, 8 or 16
 * @param fused whether the processor is known to have a fused multiply-add; without one, Java
 *     computes it in software, thousands of times slower
 */
public record Kernels(
    Precision precision, int lanes, boolean fused, Butterflies butterflies, Products products) {
  /** Returns the loops for this processor's vectors. The Vector API must have been loaded. */
  public static Kernels of(Precision precision) {
    // Java prefers 256 bits only with AVX2, which came together with the fused multiply-add.
    boolean fused = VectorShapes.bits() >= 256 || System.getProperty("os.arch").equals("aarch64");
    return precision == Precision.SINGLE
        ? new Kernels(
            precision,
            VectorShapes.bits() / Float.SIZE,
            fused,
            new FloatButterflies(),
            new FloatProducts())
        : new Kernels(
            precision,
            VectorShapes.bits() / Double.SIZE,
            fused,
            new DoubleButterflies(),
            new DoubleProducts());
  }

  /** Returns the width of the vectors. The Vector API must have been loaded. */
  public static int bits() {
    return VectorShapes.bits();
  }

  /** Returns an array of zeros. */
  public Object zeros(int length) {
    return SampleArrays.zeros(precision, length);
  }

  /** Returns the least whole number of vectors that holds so many numbers, in numbers. */
  public int roundUp(int numbers) {
    return (numbers + lanes - 1) & -lanes;
  }
}
