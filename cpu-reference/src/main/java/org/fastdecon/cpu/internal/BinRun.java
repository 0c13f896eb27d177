package org.fastdecon.cpu.internal;

import org.fastdecon.core.SpectrumMatrix;

/**
 * A copy of a few neighbouring bins, each in one array. Every path has an array of its own, so
 * moving one bin at a time would miss the cache at every element.
 */
final class BinRun {
  /** Four cache lines of each path. */
  static final int LENGTH = 16;

  final int outputs;
  final int inputs;
  private final SpectrumMatrix matrix;
  private final double[][] bins;

  BinRun(SpectrumMatrix matrix) {
    this.outputs = matrix.outputs();
    this.inputs = matrix.inputs();
    this.matrix = matrix;
    this.bins = new double[Math.min(LENGTH, matrix.bins())][2 * matrix.paths()];
  }

  /** Returns a bin of the run, column by column, with real and imaginary parts in turn. */
  double[] bin(int bin) {
    return bins[bin % LENGTH];
  }

  /** Takes the bins from {@code start} to before {@code end} from the matrix. */
  void read(int start, int end) {
    for (int input = 0, part = 0; input < inputs; input++) {
      for (int output = 0; output < outputs; output++, part += 2) {
        double[] path = matrix.path(output, input);
        for (int bin = start; bin < end; bin++) {
          bin(bin)[part] = path[2 * bin];
          bin(bin)[part + 1] = path[2 * bin + 1];
        }
      }
    }
  }

  /** Puts the bins from {@code start} to before {@code end} into the matrix. */
  void write(int start, int end) {
    for (int input = 0, part = 0; input < inputs; input++) {
      for (int output = 0; output < outputs; output++, part += 2) {
        double[] path = matrix.path(output, input);
        for (int bin = start; bin < end; bin++) {
          path[2 * bin] = bin(bin)[part];
          path[2 * bin + 1] = bin(bin)[part + 1];
        }
      }
    }
  }
}
