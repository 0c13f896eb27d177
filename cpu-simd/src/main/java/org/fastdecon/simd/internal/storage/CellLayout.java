package org.fastdecon.simd.internal.storage;

/**
 * Where the elements of complex matrices lie in an array. An element is a cell: the real parts of a
 * vector of bins, and then their imaginary parts. The cells of one such vector follow each other,
 * column by column. Each step is a distance in numbers.
 */
public record CellLayout(int rowStep, int columnStep, int vectorStep) {
  /** Neighbours that are a multiple of so many cells apart would share a few sets of the cache. */
  public static final int CROWDED_CELLS = 16;

  /** A matrix takes as much room as its transpose, so that filters can use a plant's arrays. */
  public static CellLayout of(int lanes, int rows, int columns) {
    int cell = 2 * lanes;
    int cells = Math.max(spaced(rows) * columns, spaced(columns) * rows);
    return new CellLayout(cell, spaced(rows) * cell, spaced(cells) * cell);
  }

  private static int spaced(int cells) {
    return cells % CROWDED_CELLS == 0 ? cells + 1 : cells;
  }
}
