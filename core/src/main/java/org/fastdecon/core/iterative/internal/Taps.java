package org.fastdecon.core.iterative.internal;

import java.util.List;
import org.fastdecon.core.FilterMatrix;

/** An immutable column of filters, as a vector. */
public final class Taps {
  private final double[][] rows;

  private Taps(double[][] rows) {
    this.rows = rows;
  }

  /** Returns one column of a matrix of filters. */
  public static Taps of(FilterMatrix filters, int column) {
    double[][] rows = new double[filters.outputs()][];
    for (int row = 0; row < rows.length; row++) {
      rows[row] = filters.path(row, column);
    }
    return new Taps(rows);
  }

  /** Returns columns of one size side by side. */
  public static FilterMatrix toFilters(List<Taps> columns) {
    Taps first = columns.get(0);
    return FilterMatrix.generate(
        first.rows(),
        columns.size(),
        first.length(),
        (row, column, taps) -> columns.get(column).copy(row, taps));
  }

  /** Returns the filters as a matrix with one input. */
  public FilterMatrix toFilters() {
    return toFilters(List.of(this));
  }

  /** Copies one filter to the start of an array. */
  public void copy(int row, double[] destination) {
    System.arraycopy(rows[row], 0, destination, 0, length());
  }

  public int length() {
    return rows[0].length;
  }

  public int rows() {
    return rows.length;
  }

  public double dot(Taps other) {
    double sum = 0;
    for (int row = 0; row < rows.length; row++) {
      sum += dot(rows[row], other.rows[row]);
    }
    return sum;
  }

  public double energy(int row) {
    return dot(rows[row], rows[row]);
  }

  /** Returns this + factor·other. */
  public Taps plus(double factor, Taps other) {
    double[][] sum = new double[rows.length][];
    for (int row = 0; row < rows.length; row++) {
      double[] values = rows[row].clone();
      double[] added = other.rows[row];
      for (int n = 0; n < values.length; n++) {
        values[n] += factor * added[n];
      }
      sum[row] = values;
    }
    return new Taps(sum);
  }

  public Taps minus(Taps other) {
    return plus(-1, other);
  }

  public Taps times(double factor) {
    return new Taps(new double[rows.length][length()]).plus(factor, this);
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int n = 0; n < a.length; n++) {
      sum += a[n] * b[n];
    }
    return sum;
  }
}
