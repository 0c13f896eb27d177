package org.fastdecon.core.internal;

/** Rough counts of the arithmetic that a backend's operations do on a matrix of spectra. */
public record Operations(int outputs, int inputs, long bins) {
  /** A complex multiplication and addition. */
  private static final double PER_PRODUCT = 8;

  /** The reference takes about eight sweeps, each like two products of the matrix with itself. */
  private static final double SWEEP_PRODUCTS = 16;

  /** A design or an analysis of a large matrix seldom does less for each byte of its files. */
  private static final double PER_BYTE = 150;

  /** Guesses at work of which only the size of the files is known yet. */
  public static double onFiles(long bytes) {
    return PER_BYTE * bytes;
  }

  public double transforms() {
    return 10.0
        * outputs
        * inputs
        * bins
        * Long.numberOfTrailingZeros(Long.highestOneBit(2 * bins));
  }

  /** Counts the product with so many columns. */
  public double product(double columns) {
    return PER_PRODUCT * bins * outputs * inputs * columns;
  }

  public double solve(int signals) {
    return 2 * product(order() + signals);
  }

  public double singularValues() {
    return SWEEP_PRODUCTS * product(order());
  }

  public double largestSingularValue() {
    return 2 * product(order());
  }

  /** Counts a product with so many signals, and their transforms. */
  public double stage(int signals) {
    return product(signals) + new Operations(outputs + inputs, signals, bins).transforms();
  }

  private int order() {
    return Math.min(outputs, inputs);
  }
}
