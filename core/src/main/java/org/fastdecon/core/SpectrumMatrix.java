package org.fastdecon.core;

import java.util.Objects;
import org.fastdecon.core.spi.Contract;
import org.fastdecon.core.spi.Rows;
import org.fastdecon.core.spi.Workers;

/** A complex matrix per bin, in the host's memory and open to change. */
public final class SpectrumMatrix implements Matrix {
  private final int outputs;
  private final int inputs;
  private final int bins;

  /** Per path, the real and the imaginary part of each bin in turn. */
  private final double[][] parts;

  /** Creates a matrix of zeros. */
  public SpectrumMatrix(int outputs, int inputs, int bins) {
    Contract.size(outputs, inputs, bins, "bins");
    this.outputs = outputs;
    this.inputs = inputs;
    this.bins = bins;
    this.parts = new double[outputs * inputs][];
    Rows.forEach(parts.length, 2L * bins, path -> parts[path] = new double[2 * bins]);
  }

  @Override
  public int outputs() {
    return outputs;
  }

  @Override
  public int inputs() {
    return inputs;
  }

  /** Returns the number of bins. */
  public int bins() {
    return bins;
  }

  /** Returns an element's real part. */
  public double re(int bin, int output, int input) {
    return path(output, input)[2 * bin];
  }

  /** Returns an element's imaginary part. */
  public double im(int bin, int output, int input) {
    return path(output, input)[2 * bin + 1];
  }

  /** Returns an element's magnitude. */
  public double magnitude(int bin, int output, int input) {
    return Math.hypot(re(bin, output, input), im(bin, output, input));
  }

  /** Replaces an element. */
  public void set(int bin, int output, int input, double re, double im) {
    double[] path = path(output, input);
    path[2 * bin] = re;
    path[2 * bin + 1] = im;
  }

  /** Returns one path's own storage, not a copy: bin k's parts are at 2k and 2k + 1. */
  public double[] path(int output, int input) {
    return parts[channel(Objects.checkIndex(output, outputs), input)];
  }

  /** Returns a matrix with the same values and storage of its own. */
  public SpectrumMatrix copy() {
    SpectrumMatrix copy = new SpectrumMatrix(outputs, inputs, bins);
    for (int path = 0; path < parts.length; path++) {
      System.arraycopy(parts[path], 0, copy.parts[path], 0, 2 * bins);
    }
    return copy;
  }

  /** Returns Σ|X|² of all paths in each bin. */
  double[] power() {
    double[] sum = new double[bins()];
    Workers.forRuns(
        bins(),
        4L * paths(),
        (start, end) -> {
          for (int path = 0; path < paths(); path++) {
            addPower(path(outputOf(path), inputOf(path)), start, end, sum);
          }
        });
    return sum;
  }

  private static void addPower(double[] parts, int start, int end, double[] sum) {
    for (int bin = start; bin < end; bin++) {
      sum[bin] += parts[2 * bin] * parts[2 * bin] + parts[2 * bin + 1] * parts[2 * bin + 1];
    }
  }
}
