package org.fastdecon.core.spi;

import org.fastdecon.core.BadInputException;
import org.fastdecon.core.Convolver;
import org.fastdecon.core.Matrix;
import org.fastdecon.core.Spectra;

/** The argument checks of {@link org.fastdecon.core.Backend}, so that all refuse alike. */
public final class Contract {
  /** The longest transform. */
  public static final int MAX_FFT_SIZE = 1 << 22;

  /** The most rows or columns of a plant. */
  public static final int MAX_ORDER = 128;

  private static final int MAX_PATHS = 1 << 24;
  private static final int MAX_LENGTH = 1 << 29;

  private Contract() {}

  /** Checks that a matrix is not empty, and that arrays can index it. */
  public static void size(int outputs, int inputs, int length, String unit) {
    Require.that(
        outputs > 0 && inputs > 0 && (long) outputs * inputs <= MAX_PATHS,
        "a matrix needs 1 to %d paths, not %d×%d",
        MAX_PATHS,
        outputs,
        inputs);
    Require.that(
        length > 0 && length <= MAX_LENGTH,
        "a path needs 1 to %d %s, not %d",
        MAX_LENGTH,
        unit,
        length);
  }

  /** Returns the least transform size that holds {@code length} samples. */
  public static int fftSizeFor(long length) {
    Require.that(
        length <= MAX_FFT_SIZE,
        "%d samples do not fit the longest transform, of %d",
        length,
        MAX_FFT_SIZE);
    return length <= 2 ? 2 : Integer.highestOneBit((int) length - 1) << 1;
  }

  /** Checks the arguments of a forward transform. */
  public static void forward(int length, int fftSize) {
    fftSize(fftSize);
    Require.that(length <= fftSize, "%d samples do not fit a transform of %d", length, fftSize);
  }

  /** Checks the argument of an inverse transform, and returns the transform's size. */
  public static int inverse(Spectra spectra) {
    return fftSize(2 * (spectra.bins() - 1));
  }

  /** Checks the size of a transform, and returns it. */
  public static int fftSize(int size) {
    Require.that(
        size >= 2 && size <= MAX_FFT_SIZE && Integer.bitCount(size) == 1,
        "the FFT size must be a power of two from 2 to %d, not %d",
        MAX_FFT_SIZE,
        size);
    return size;
  }

  /** Checks the arguments of a download. */
  public static void download(int length, int taps) {
    Require.that(taps > 0 && taps <= length, "cannot keep %d of %d taps", taps, length);
  }

  /** Checks that a matrix is small enough to factorise. */
  public static void order(Matrix matrix) {
    Require.that(
        Math.max(matrix.outputs(), matrix.inputs()) <= MAX_ORDER,
        "a %d×%d matrix is beyond the limit of %d×%d",
        matrix.outputs(),
        matrix.inputs(),
        MAX_ORDER,
        MAX_ORDER);
  }

  /** Checks the plant and the regularisation of a solve. */
  public static void solve(Spectra plant, double[] beta) {
    order(plant);
    Require.that(beta.length == plant.bins(), "%d β for %d bins", beta.length, plant.bins());
    for (double value : beta) {
      if (!(value >= 0 && value < Double.POSITIVE_INFINITY)) {
        throw new BadInputException("β must be finite and not negative, but is " + value);
      }
    }
  }

  /** Checks that {@code right} has the bins of {@code left} and the given number of rows. */
  public static void conforming(Spectra left, Spectra right, int rows) {
    Require.that(
        left.bins() == right.bins(), "spectra of %d and %d bins", left.bins(), right.bins());
    Require.that(
        right.outputs() == rows,
        "a %d×%d matrix does not fit a %d×%d one, which needs %d rows",
        right.outputs(),
        right.inputs(),
        left.outputs(),
        left.inputs(),
        rows);
  }

  /** Checks a convolver's block length. */
  public static void blockFrames(int frames) {
    Require.that(
        frames > 0 && frames <= MAX_FFT_SIZE / 2,
        "a block needs 1 to %d frames, not %d",
        MAX_FFT_SIZE / 2,
        frames);
  }

  /**
   * Checks that two sets of {@code float[]} or {@code double[]} channels each hold a block. It
   * allocates nothing, as it runs once a block.
   */
  public static void block(
      Convolver convolver, Object[] input, int inputStart, Object[] output, int outputStart) {
    channels("input", input, convolver.inputs(), inputStart, convolver.blockFrames());
    channels("output", output, convolver.outputs(), outputStart, convolver.blockFrames());
  }

  private static void channels(String side, Object[] channels, int count, int start, int frames) {
    if (channels.length != count) {
      throw new BadInputException(
          "the " + side + " has " + channels.length + " channels, but the filters need " + count);
    }
    for (Object channel : channels) {
      int length = channel instanceof float[] floats ? floats.length : ((double[]) channel).length;
      if (start < 0 || length - start < frames) {
        throw new BadInputException(
            "the " + side + " has no block of " + frames + " frames from frame " + start);
      }
    }
  }
}
