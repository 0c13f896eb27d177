package org.fastdecon.benchmarks.internal.trial;

import org.fastdecon.core.Precision;

/**
 * The least that a job must do, whatever an implementation adds.
 *
 * @param bytes each input read once and each output written once
 * @param operations real additions and multiplications
 * @param busBytes what goes to a card or comes back, whichever is more, as a bus carries both at
 *     once
 */
public record Cost(double bytes, double operations, double busBytes) {
  private static final int COMPLEX_MULTIPLY_ADD = 8;

  /** Creates the cost of a job whose data stays on the device. */
  public Cost(double bytes, double operations) {
    this(bytes, operations, 0);
  }

  /** Real transforms of {@code size} points, at the customary 2.5·N·log₂N operations each. */
  public static Cost transforms(double count, int size, Precision precision) {
    int stages = Integer.numberOfTrailingZeros(size);
    return new Cost(count * (2.0 * size + 2) * bytesOf(precision), count * 2.5 * size * stages);
  }

  /** Cholesky on the normal equations; a target of no columns stands for the identity. */
  public static Cost solves(double bins, int rows, int columns, int targets, Precision precision) {
    double r = rows;
    double s = columns;
    double t = targets == 0 ? r : targets;
    double multiplyAdds = r * s * (s + 1) / 2 + r * s * targets + s * s * s / 6 + s * s * t;
    return new Cost(
        bins * 2 * (r * s + r * targets + s * t) * bytesOf(precision),
        bins * COMPLEX_MULTIPLY_ADD * multiplyAdds);
  }

  /** Overlap-save with transforms four times as long as the filters, from and to float arrays. */
  public static Cost convolution(int outputs, int inputs, int taps, double frames) {
    int size = 4 * Integer.highestOneBit(2 * taps - 1);
    double blocks = frames / (size - taps + 1);
    double transforms = transforms(inputs + outputs, size, Precision.SINGLE).operations;
    double products = COMPLEX_MULTIPLY_ADD * (size / 2.0) * outputs * inputs;
    return new Cost(
        (inputs + outputs) * frames * Float.BYTES,
        blocks * (transforms + products),
        Math.max(inputs, outputs) * frames * Float.BYTES);
  }

  public Cost plus(Cost other) {
    return new Cost(bytes + other.bytes, operations + other.operations, busBytes + other.busBytes);
  }

  public static int bytesOf(Precision precision) {
    return precision == Precision.SINGLE ? Float.BYTES : Double.BYTES;
  }
}
