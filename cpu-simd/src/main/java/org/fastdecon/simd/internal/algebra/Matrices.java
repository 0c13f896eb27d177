package org.fastdecon.simd.internal.algebra;

import org.fastdecon.core.spi.SampleArrays;
import org.fastdecon.simd.internal.vector.Products;

/**
 * A complex matrix for each bin of a {@link BinGroup}, or a view of part of one. An element is a
 * cell of {@link Products} for each vector of bins. A bin's number here counts from the batch's
 * first.
 */
record Matrices(
    BinGroup batch,
    Object data,
    int at,
    int vectorStep,
    int rows,
    int rowStep,
    int columns,
    int columnStep) {
  /** Sums of fewer terms are not worth keeping in registers. */
  private static final int LEAST_BLOCKED_TERMS = 2;

  private static final int LEAST_RUN_SHARE = 2;

  /** An operation on runs of cells of three matrices. */
  private interface Runs {
    void apply(int at, int step, int aAt, int aStep, int bAt, int bStep, int count);
  }

  /**
   * Returns the rows from {@code top} and the columns from {@code left}, up to but without the
   * ends.
   */
  Matrices block(int top, int bottom, int left, int right) {
    return view(
        at + top * rowStep + left * columnStep, bottom - top, rowStep, right - left, columnStep);
  }

  Matrices rows(int top, int bottom) {
    return block(top, bottom, 0, columns);
  }

  Matrices columns(int left, int right) {
    return block(0, rows, left, right);
  }

  Matrices transposed() {
    return view(at, columns, columnStep, rows, rowStep);
  }

  Matrices upsideDown() {
    return view(at + (rows - 1) * rowStep, rows, -rowStep, columns, columnStep);
  }

  /** Returns the diagonal as a column. */
  Matrices diagonal() {
    return view(at, Math.min(rows, columns), rowStep + columnStep, 1, 0);
  }

  /** Repeats a single row or column to the size of other matrices. */
  private Matrices stretchedTo(Matrices size) {
    return view(
        at, size.rows, rows == 1 ? 0 : rowStep, size.columns, columns == 1 ? 0 : columnStep);
  }

  private Matrices view(int first, int height, int down, int width, int across) {
    return new Matrices(batch, data, first, vectorStep, height, down, width, across);
  }

  double re(int bin, int row, int column) {
    return SampleArrays.get(data, place(bin, row, column));
  }

  double im(int bin, int row, int column) {
    return SampleArrays.get(data, place(bin, row, column) + lanes());
  }

  void set(int bin, int row, int column, double re, double im) {
    int place = place(bin, row, column);
    SampleArrays.set(data, place, re);
    SampleArrays.set(data, place + lanes(), im);
  }

  private int place(int bin, int row, int column) {
    int vector = bin >> Integer.numberOfTrailingZeros(lanes());
    return at + vector * vectorStep + row * rowStep + column * columnStep + (bin & (lanes() - 1));
  }

  /** Clears the whole of the matrices of which this may be a view. */
  void clearAll() {
    SampleArrays.clear(data, at - at % vectorStep, batch.vectors() * vectorStep);
  }

  /** Copies other matrices, or their one element to all of these. */
  void copy(Matrices from, boolean conjugated) {
    Matrices a = from.stretchedTo(this);
    forRuns(
        a,
        a,
        (z, step, x, xStep, y, yStep, count) ->
            products()
                .copy(
                    data, z, step, lanes(), a.data, x, xStep, lanes(), count, conjugated ? -1 : 1));
  }

  /** Multiplies by the real parts of a single element, a column or a row. */
  void scale(Matrices factors) {
    Matrices a = factors.stretchedTo(this);
    forRuns(
        a,
        a,
        (z, step, x, xStep, y, yStep, count) ->
            products().scale(data, z, step, a.data, x, xStep, count));
  }

  /** Replaces a single element with the reciprocal root of its real part. */
  void reciprocalRoot() {
    products().reciprocalRoots(data, at, vectorStep, batch.vectors());
  }

  /** Adds Σ ā·b, taken over all elements of b, to a single element, or by rows to a column. */
  void addSum(Matrices a, Matrices b) {
    stretchedTo(b).addElementwise(a, b, 1);
  }

  /** Adds sign·ā·b to each element. The factors may be single elements, rows or columns. */
  void addElementwise(Matrices left, Matrices right, int sign) {
    Matrices a = left.stretchedTo(this);
    Matrices b = right.stretchedTo(this);
    forRuns(
        a,
        b,
        (z, step, x, xStep, y, yStep, count) ->
            products().addProducts(data, z, step, a.data, x, xStep, b.data, y, yStep, count, sign));
  }

  /** Adds the matrix product sign·AᴴB. */
  void addProduct(Matrices a, Matrices b, int sign) {
    if (suitBlocks(a, b)) {
      addInBlocks(a, b, sign, false);
    } else {
      for (int term = 0; term < a.rows; term++) {
        addElementwise(a.rows(term, term + 1).transposed(), b.rows(term, term + 1), sign);
      }
    }
  }

  /** Like {@link #addProduct}, where what lies below the diagonal does not matter. */
  void addUpperProduct(Matrices a, Matrices b, int sign) {
    if (suitBlocks(a, b)) {
      addInBlocks(a, b, sign, true);
    } else {
      for (int row = 0; row < rows; row++) {
        block(row, row + 1, row, columns)
            .addProduct(a.columns(row, row + 1), b.columns(row, columns), sign);
      }
    }
  }

  /** The terms of each sum must follow each other, forwards or backwards. */
  private boolean suitBlocks(Matrices a, Matrices b) {
    return a.rows >= LEAST_BLOCKED_TERMS
        && a.rowStep == b.rowStep
        && Math.abs(a.rowStep) == 2 * lanes()
        && batch.kernels().fused();
  }

  private void addInBlocks(Matrices a, Matrices b, int sign, boolean upper) {
    Products products = products();
    int lowest = Math.min(0, (a.rows - 1) * a.rowStep);
    for (int vector = 0; vector < batch.vectors(); vector++) {
      for (int row = 0; row < rows; row += 2) {
        int down = row + 1 < rows ? 1 : 0;
        for (int column = upper ? row : 0; column < columns; column += 2) {
          int across = column + 1 < columns ? 1 : 0;
          products.addBlock(
              data,
              at + vector * vectorStep + row * rowStep + column * columnStep,
              down * rowStep,
              across * columnStep,
              a.data,
              a.at + lowest + vector * a.vectorStep + row * a.columnStep,
              down * a.columnStep,
              b.data,
              b.at + lowest + vector * b.vectorStep + column * b.columnStep,
              across * b.columnStep,
              a.rows,
              sign);
        }
      }
    }
  }

  /** Does {@link Products#sweepColumn} for each column. v, w, u and p are four rows. */
  void sweep(Matrices vectors) {
    for (int vector = 0; vector < batch.vectors(); vector++) {
      for (int column = 0; column < columns; column++) {
        products()
            .sweepColumn(
                data,
                at + vector * vectorStep + column * columnStep,
                vectors.data,
                vectors.at + vector * vectors.vectorStep,
                column);
      }
    }
  }

  /** Runs down the columns as they lie in memory, unless a row or the vectors are far longer. */
  private void forRuns(Matrices a, Matrices b, Runs runs) {
    boolean turned = Math.abs(columnStep) < Math.abs(rowStep) && columnStep != 0;
    if (turned ? LEAST_RUN_SHARE * columns >= rows : columns > LEAST_RUN_SHARE * rows) {
      transposed().forColumns(a.transposed(), b.transposed(), runs);
    } else {
      forColumns(a, b, runs);
    }
  }

  private void forColumns(Matrices a, Matrices b, Runs runs) {
    boolean alongRows = rows > batch.vectors();
    int across = alongRows ? batch.vectors() : rows;
    for (int column = 0; column < columns; column++) {
      for (int k = 0; k < across; k++) {
        runs.apply(
            start(column, k, alongRows),
            step(alongRows),
            a.start(column, k, alongRows),
            a.step(alongRows),
            b.start(column, k, alongRows),
            b.step(alongRows),
            alongRows ? rows : batch.vectors());
      }
    }
  }

  private int start(int column, int run, boolean alongRows) {
    return at + column * columnStep + run * (alongRows ? vectorStep : rowStep);
  }

  private int step(boolean alongRows) {
    return alongRows ? rowStep : vectorStep;
  }

  private int lanes() {
    return batch.kernels().lanes();
  }

  private Products products() {
    return batch.kernels().products();
  }
}
