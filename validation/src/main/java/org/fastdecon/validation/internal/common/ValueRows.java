package org.fastdecon.validation.internal.common;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.Matrix;
import org.fastdecon.core.SpectrumMatrix;

/**
 * An operation's input or output as rows of numbers. It knows its places by name, and the shape
 * that it has in the protocol for external programs.
 */
public final class ValueRows {
  private final double[][] rows;
  private final int parts;
  private final List<Integer> shape;
  private final IntFunction<String> rowName;
  private final IntFunction<String> elementName;

  /** Whether the shape counts a row's elements first, as (bins, outputs, inputs) does. */
  private final boolean transposed;

  private ValueRows(
      double[][] rows,
      boolean complex,
      List<Integer> shape,
      boolean transposed,
      IntFunction<String> rowName,
      IntFunction<String> elementName) {
    this.rows = rows;
    this.parts = complex ? 2 : 1;
    this.shape = shape;
    this.transposed = transposed;
    this.rowName = rowName;
    this.elementName = elementName;
  }

  /** Returns (channels, frames). */
  public static ValueRows audio(double[][] channels, int block) {
    return real(channels, named("channel"), n -> "frame " + n + " in block " + n / block);
  }

  /** Returns (bins, values). */
  public static ValueRows perBin(double[][] values) {
    return real(values, named("bin"), named("value"));
  }

  /** Returns a single row, whose elements are bins or samples. */
  public static ValueRows vector(double[] values, String element) {
    return new ValueRows(
        new double[][] {values},
        false,
        List.of(values.length),
        false,
        row -> "the result",
        named(element));
  }

  /** Returns (paths, samples). */
  public static ValueRows signals(FilterMatrix signals) {
    return real(rowByRow(signals, signals::path), named("signal"), named("sample"));
  }

  /** Returns (outputs, inputs, taps). */
  public static ValueRows responses(FilterMatrix filters) {
    List<Integer> shape = List.of(filters.outputs(), filters.inputs(), filters.taps());
    return new ValueRows(
        rowByRow(filters, filters::path), false, shape, false, paths(filters), named("tap"));
  }

  /** Returns (paths, bins). */
  public static ValueRows spectra(SpectrumMatrix spectra) {
    List<Integer> shape = List.of(spectra.paths(), spectra.bins());
    return new ValueRows(
        rowByRow(spectra, spectra::path), true, shape, false, named("signal"), named("bin"));
  }

  /** Returns (bins, outputs, inputs). */
  public static ValueRows matrices(SpectrumMatrix spectra) {
    List<Integer> shape = List.of(spectra.bins(), spectra.outputs(), spectra.inputs());
    return new ValueRows(
        rowByRow(spectra, spectra::path), true, shape, true, paths(spectra), named("bin"));
  }

  private static ValueRows real(
      double[][] rows, IntFunction<String> row, IntFunction<String> element) {
    return new ValueRows(rows, false, List.of(rows.length, rows[0].length), false, row, element);
  }

  private static double[][] rowByRow(Matrix matrix, BiFunction<Integer, Integer, double[]> path) {
    double[][] rows = new double[matrix.paths()][];
    Arrays.setAll(rows, row -> path.apply(row / matrix.inputs(), row % matrix.inputs()));
    return rows;
  }

  private static IntFunction<String> named(String axis) {
    return index -> axis + " " + index;
  }

  private static IntFunction<String> paths(Matrix matrix) {
    return row -> "row " + row / matrix.inputs() + ", column " + row % matrix.inputs();
  }

  public List<Integer> shape() {
    return shape;
  }

  public boolean isComplex() {
    return parts == 2;
  }

  /** Returns a number by its place when the last index runs fastest, real parts first. */
  public double at(int place) {
    if (!transposed) {
      return rows[place / rows[0].length][place % rows[0].length];
    }
    int element = place / parts;
    return rows[element % rows.length][element / rows.length * parts + place % parts];
  }

  /** Returns the largest magnitude of any number. */
  public double peak() {
    double peak = 0;
    for (double[] row : rows) {
      for (double number : row) {
        peak = Math.abs(number) > peak ? Math.abs(number) : peak;
      }
    }
    return peak;
  }

  double[][] rows() {
    return rows;
  }

  int parts() {
    return parts;
  }

  String rowName(int row) {
    return rowName.apply(row);
  }

  String elementName(int element) {
    return elementName.apply(element);
  }
}
