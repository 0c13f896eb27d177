package org.fastdecon.validation.internal.conformance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.fastdecon.core.Matrix;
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
    this.re = new double[rows][];
    this.im = new double[rows][];
    // Java makes an array of two dimensions far more slowly than its rows.
    for (int row = 0; row < rows; row++) {
      re[row] = new double[columns];
      im[row] = new double[columns];
    }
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

  static ComplexMatrix diagonal(Matrix shape, double[] values) {
    ComplexMatrix matrix = new ComplexMatrix(shape.outputs(), shape.inputs());
    for (int k = 0; k < values.length; k++) {
      matrix.re[k][k] = values[k];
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

  static ComplexMatrix binOf(SpectrumMatrix spectra, int bin) {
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
    return spectraOf(bins.size(), bins::get);
  }

  /** Asks for each bin once, on several threads. */
  static SpectrumMatrix spectraOf(int bins, IntFunction<ComplexMatrix> matrices) {
    ComplexMatrix first = matrices.apply(0);
    SpectrumMatrix spectra = new SpectrumMatrix(first.rows, first.columns, bins);
    first.putInto(spectra, 0);
    IntStream.range(1, bins).parallel().forEach(bin -> matrices.apply(bin).putInto(spectra, bin));
    return spectra;
  }

  private void putInto(SpectrumMatrix spectra, int bin) {
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < columns; column++) {
        spectra.set(bin, row, column, re[row][column], im[row][column]);
      }
    }
  }

  /** Returns (I − 2vvᴴ) times this matrix, for a random v of unit length. */
  ComplexMatrix reflected(SplittableRandom random) {
    ComplexMatrix v = orthonormal(rows, 1, random);
    return minus(v.times(v.adjoint().times(this).times(2)));
  }

  /**
   * Returns (CᴴC + βI)⁻¹CᴴA by Gauss's elimination, which a positive definite matrix allows without
   * pivoting. A wide C takes the equal Cᴴ(CCᴴ + βI)⁻¹A. The error grows as εκ².
   */
  ComplexMatrix regularisedSolution(ComplexMatrix target, double beta) {
    ComplexMatrix adjoint = adjoint();
    boolean wide = rows < columns;
    ComplexMatrix gram = wide ? times(adjoint) : adjoint.times(this);
    ComplexMatrix solution = wide ? target.times(1) : adjoint.times(target);
    for (int k = 0; k < gram.rows; k++) {
      double reciprocal = 1 / (gram.re[k][k] + beta);
      gram.scaleRow(k, reciprocal);
      solution.scaleRow(k, reciprocal);
      for (int row = k + 1; row < gram.rows; row++) {
        solution.addToRow(row, -gram.re[row][k], -gram.im[row][k], solution, k);
        gram.addToRow(row, -gram.re[row][k], -gram.im[row][k], gram, k);
      }
    }
    for (int k = gram.rows - 1; k > 0; k--) {
      for (int row = 0; row < k; row++) {
        solution.addToRow(row, -gram.re[row][k], -gram.im[row][k], solution, k);
      }
    }
    return wide ? adjoint.times(solution) : solution;
  }

  /** Returns the permutation that puts the rows in the order in which pivoting takes them. */
  ComplexMatrix pivoting() {
    ComplexMatrix rest = times(1);
    ComplexMatrix permutation = new ComplexMatrix(rows, rows);
    List<Integer> left = new ArrayList<>(IntStream.range(0, rows).boxed().toList());
    for (int k = 0; k < rows; k++) {
      Integer strongest = Collections.max(left, Comparator.comparingDouble(rest::rowEnergy));
      left.remove(strongest);
      permutation.re[k][strongest] = 1;
      double length = Math.sqrt(rest.rowEnergy(strongest));
      if (length > 0) {
        rest.scaleRow(strongest, 1 / length);
        left.forEach(row -> rest.removeFromRow(row, strongest));
      }
    }
    return permutation;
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
    double[] factors = new double[rows];
    Arrays.fill(factors, factor);
    return timesRows(factors);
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
