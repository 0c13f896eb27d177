package org.fastdecon.cpu.internal;

import org.fastdecon.core.SpectrumMatrix;

/**
 * A copy of a few neighbouring bins in one array. Every path has an array of its own, so moving one
 * bin at a time would miss the cache at every element.
 */
final class BinRun {
  /** Four cache lines of each path. */
  static final int LENGTH = 16;

  /** From a path to the next. The spare line spreads a bin's elements over all sets of a cache. */
  static final int STRIDE = 2 * LENGTH + 8;

  final int outputs;
  final int inputs;

  /** The paths column by column, each with its bins' real and imaginary parts in turn. */
  final double[] parts;

  private final SpectrumMatrix matrix;

  BinRun(SpectrumMatrix matrix) {
    this.outputs = matrix.outputs();
    this.inputs = matrix.inputs();
    this.matrix = matrix;
    this.parts = new double[STRIDE * matrix.paths()];
  }

  /** Takes the bins from {@code start} to before {@code end} from the matrix. */
  void read(int start, int end) {
    for (int input = 0, part = 0; input < inputs; input++) {
      for (int output = 0; output < outputs; output++, part += STRIDE) {
        System.arraycopy(matrix.path(output, input), 2 * start, parts, part, 2 * (end - start));
      }
    }
  }

  /** Puts the bins from {@code start} to before {@code end} into the matrix. */
  void write(int start, int end) {
    for (int input = 0, part = 0; input < inputs; input++) {
      for (int output = 0; output < outputs; output++, part += STRIDE) {
        System.arraycopy(parts, part, matrix.path(output, input), 2 * start, 2 * (end - start));
      }
    }
  }
}
