package org.fastdecon.validation.internal.conformance.algebra;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.fastdecon.core.SpectrumMatrix;
import org.fastdecon.validation.internal.common.Expect;
import org.fastdecon.validation.internal.common.Noise;

/** One bin's matrix, with the plain arithmetic of the oracles. No backend shares this code. */
public final class ComplexMatrix {
  final int rows;
  final int columns;
  private final double[][] re;
  private final double[][] im;

  private ComplexMatrix(int rows, int columns) {
    this.rows = rows;
    this.columns = columns;
    this.re = new double[rows][columns];
    this.im = new double[rows][columns];
  }

  static ComplexMatrix real(double[][] values) {
    ComplexMatrix matrix = new ComplexMatrix(values.length, values[0].length);
    for (int row = 0; row < matrix.rows; row++) {
      matrix.re[row] = values[row].clone();
    }
    return matrix;
  }

  static ComplexMatrix identity(int order) {
    ComplexMatrix matrix = new ComplexMatrix(order, order);
    for (int k = 0; k < order; k++) {
      matrix.re[k][k] = 1;
    }
    return matrix;
  }

  static ComplexMatrix random(int rows, int columns, SplittableRandom random) {
    ComplexMatrix matrix = new ComplexMatrix(rows, columns);
    for (int row = 0; row < rows; row++) {
      matrix.re[row] = Noise.samples(columns, random);
      matrix.im[row] = Noise.samples(columns, random);
    }
    return matrix;
  }

  /** Returns random orthonormal columns. Gram-Schmidt needs two passes to reach full accuracy. */
  static ComplexMatrix orthonormal(int rows, int columns, SplittableRandom random) {
    ComplexMatrix vectors = random(/* rows= */ columns, /* columns= */ rows, random);
    for (int k = 0; k < columns; k++) {
      for (int step = 0; step < 2 * k; step++) {
        vectors.removeFromRow(k, step % k);
      }
      vectors.scaleRow(k, 1 / Math.sqrt(vectors.rowEnergy(k)));
    }
    return vectors.adjoint();
  }

  /** Returns each bin of some spectra. */
  public static List<ComplexMatrix> binsOf(SpectrumMatrix spectra) {
    return IntStream.range(0, spectra.bins()).mapToObj(bin -> binOf(spectra, bin)).toList();
  }

  private static ComplexMatrix binOf(SpectrumMatrix spectra, int bin) {
    ComplexMatrix matrix = new ComplexMatrix(spectra.outputs(), spectra.inputs());
    for (int row = 0; row < matrix.rows; row++) {
      for (int column = 0; column < matrix.columns; column++) {
        matrix.re[row][column] = spectra.re(bin, row, column);
        matrix.im[row][column] = spectra.im(bin, row, column);
      }
    }
    return matrix;
  }

  /** Returns spectra with the given bins. */
  static SpectrumMatrix spectraOf(List<ComplexMatrix> bins) {
    SpectrumMatrix spectra = new SpectrumMatrix(bins.get(0).rows, bins.get(0).columns, bins.size());
    for (int bin = 0; bin < bins.size(); bin++) {
      ComplexMatrix matrix = bins.get(bin);
      for (int row = 0; row < matrix.rows; row++) {
        for (int column = 0; column < matrix.columns; column++) {
          spectra.set(bin, row, column, matrix.re[row][column], matrix.im[row][column]);
        }
      }
    }
    return spectra;
  }

  ComplexMatrix adjoint() {
    ComplexMatrix adjoint = new ComplexMatrix(/* rows= */ columns, /* columns= */ rows);
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < columns; column++) {
        adjoint.re[column][row] = re[row][column];
        adjoint.im[column][row] = -im[row][column];
      }
    }
    return adjoint;
  }

  ComplexMatrix times(ComplexMatrix right) {
    Expect.equal("rows", columns, right.rows);
    ComplexMatrix product = new ComplexMatrix(rows, right.columns);
    for (int row = 0; row < rows; row++) {
      for (int k = 0; k < columns; k++) {
        product.addToRow(row, re[row][k], im[row][k], right, k);
      }
    }
    return product;
  }

  ComplexMatrix times(double factor) {
    return timesRows(IntStream.range(0, rows).mapToDouble(row -> factor).toArray());
  }

  /** Returns diag(factors) times this matrix. */
  ComplexMatrix timesRows(double[] factors) {
    ComplexMatrix product = new ComplexMatrix(rows, columns);
    for (int row = 0; row < rows; row++) {
      product.addToRow(row, factors[row], 0, this, row);
    }
    return product;
  }

  public ComplexMatrix minus(ComplexMatrix other) {
    Expect.equal("rows", rows, other.rows);
    Expect.equal("columns", columns, other.columns);
    ComplexMatrix difference = times(1);
    for (int row = 0; row < rows; row++) {
      difference.addToRow(row, -1, 0, other, row);
    }
    return difference;
  }

  /** Returns the Frobenius norm. */
  public double norm() {
    return Math.sqrt(IntStream.range(0, rows).mapToDouble(this::rowEnergy).sum());
  }

  private double rowEnergy(int row) {
    double energy = 0;
    for (int k = 0; k < columns; k++) {
      energy += re[row][k] * re[row][k] + im[row][k] * im[row][k];
    }
    return energy;
  }

  private void scaleRow(int row, double factor) {
    for (int k = 0; k < columns; k++) {
      re[row][k] *= factor;
      im[row][k] *= factor;
    }
  }

  /** Removes from one row its projection on another of unit length. */
  private void removeFromRow(int row, int unit) {
    double dotRe = 0;
    double dotIm = 0;
    for (int k = 0; k < columns; k++) {
      dotRe += re[unit][k] * re[row][k] + im[unit][k] * im[row][k];
      dotIm += re[unit][k] * im[row][k] - im[unit][k] * re[row][k];
    }
    addToRow(row, -dotRe, -dotIm, this, unit);
  }

  private void addToRow(int row, double factorRe, double factorIm, ComplexMatrix from, int source) {
    for (int k = 0; k < columns; k++) {
      re[row][k] += factorRe * from.re[source][k] - factorIm * from.im[source][k];
      im[row][k] += factorRe * from.im[source][k] + factorIm * from.re[source][k];
    }
  }
}
