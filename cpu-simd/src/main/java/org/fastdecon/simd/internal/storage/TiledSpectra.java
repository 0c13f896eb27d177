package org.fastdecon.simd.internal.storage;

import static org.fastdecon.core.spi.SampleArrays.get;
import static org.fastdecon.core.spi.SampleArrays.set;

import java.util.function.IntConsumer;
import org.fastdecon.core.Spectra;
import org.fastdecon.core.SpectrumMatrix;
import org.fastdecon.core.spi.Rows;
import org.fastdecon.simd.internal.vector.Kernels;

/**
 * Spectra in the {@link CellLayout} in which the algebra works on them. A tile is an array with the
 * matrices of some neighbouring bins, whose number is a power of two. It starts with any contents.
 */
public final class TiledSpectra extends Owned<Object[]> implements Spectra {
  /** The most vectors of bins that may be worked on together. */
  public static final int LONGEST_RUN = 32;

  /** A tile has about this size, unless a single vector of bins needs more. */
  public static final int TILE_BYTES = 1 << 20;

  private final int bins;
  private final int lanes;
  private final CellLayout layout;
  private final int tileBins;
  private final int lastTileBins;

  public TiledSpectra(ArrayPool pool, int outputs, int inputs, int bins) {
    super(
        pool,
        outputs,
        inputs,
        new Object[(bins - 1) / tileBins(pool.kernels(), outputs * inputs) + 1]);
    this.bins = bins;
    lanes = pool.kernels().lanes();
    layout = CellLayout.of(lanes, outputs, inputs);
    tileBins = tileBins(pool.kernels(), paths());
    int run = Math.min(tileBins, longestRun(pool.kernels(), bins) * lanes);
    lastTileBins = ((bins - 1) % tileBins / run + 1) * run;
    Object[] tiles = contents();
    Rows.forEach(tiles.length, length(0), tile -> tiles[tile] = pool.take(length(tile)));
  }

  private static int tileBins(Kernels kernels, int paths) {
    return kernels.lanes() * vectorsIn(TILE_BYTES, paths);
  }

  /** Returns the largest power of two of vectors that fits, with so many elements in each bin. */
  public static int vectorsIn(int bytes, int elements) {
    return Integer.highestOneBit(Math.max(1, bytes / (2 * Kernels.bits() / Byte.SIZE) / elements));
  }

  /** Returns the power of two of vectors to a multiple of which the last tile is filled up. */
  public static int longestRun(Kernels kernels, int bins) {
    int vectors = kernels.roundUp(bins) / kernels.lanes();
    return Math.min(LONGEST_RUN, Integer.highestOneBit(2 * vectors - 1));
  }

  private int length(int tile) {
    return (tile == (bins - 1) / tileBins ? lastTileBins : tileBins) / lanes * layout.vectorStep();
  }

  public static TiledSpectra of(SpectrumMatrix host, ArrayPool pool) {
    TiledSpectra spectra = new TiledSpectra(pool, host.outputs(), host.inputs(), host.bins());
    spectra.forEachStretch(start -> spectra.exchange(host, start, true));
    return spectra;
  }

  public SpectrumMatrix download() {
    SpectrumMatrix host = new SpectrumMatrix(outputs(), inputs(), bins);
    forEachStretch(start -> exchange(host, start, false));
    return host;
  }

  private int stretch() {
    return LONGEST_RUN * lanes;
  }

  private void forEachStretch(IntConsumer fromBin) {
    Rows.forEach(
        (bins - 1) / stretch() + 1,
        2L * stretch() * paths(),
        index -> fromBin.accept(index * stretch()));
  }

  /** A stretch is long enough to read a path at speed, and short enough to stay in the cache. */
  private void exchange(SpectrumMatrix host, int start, boolean upwards) {
    int end = Math.min(bins, start + stretch());
    for (int path = 0; path < paths(); path++) {
      double[] parts = host.path(outputOf(path), inputOf(path));
      int cell = cell(path);
      for (int first = start; first < end; first += lanes) {
        Object tile = tile(first);
        int at = cell + place(first) - first;
        for (int bin = first; bin < Math.min(end, first + lanes); bin++) {
          if (upwards) {
            set(tile, at + bin, parts[2 * bin]);
            set(tile, at + bin + lanes, parts[2 * bin + 1]);
          } else {
            parts[2 * bin] = get(tile, at + bin);
            parts[2 * bin + 1] = get(tile, at + bin + lanes);
          }
        }
      }
    }
  }

  /**
   * Moves whole paths into the tiles or out of them. Several at a time fill their cache lines.
   *
   * @param count of paths: a power of two up to {@link CellLayout#CROWDED_CELLS} of which {@code
   *     firstPath} is a multiple, or what remains; no gap of the layout then lies among them
   * @param planar for each path, its two {@link Planes}
   */
  public void exchange(int firstPath, int count, Object planar, int plane, boolean upwards) {
    int vectors = (bins - 1) / lanes + 1;
    boolean alongBins = count < Math.min(CellLayout.CROWDED_CELLS, tileBins / lanes);
    int run = alongBins ? Math.min(LONGEST_RUN, tileBins / lanes) : 1;
    int tileStep = alongBins ? layout.vectorStep() : layout.rowStep();
    int planarStep = alongBins ? lanes : 2 * plane;
    int firstCell = cell(firstPath);
    for (int vector = 0; vector < vectors; vector += run) {
      Object tile = tile(vector * lanes);
      int cells = alongBins ? Math.min(run, vectors - vector) : count;
      for (int path = 0; path < (alongBins ? count : 1); path++) {
        int inTile = place(vector * lanes) + firstCell + path * layout.rowStep();
        int inPlanes = 2 * plane * path + vector * lanes;
        if (upwards) {
          pool.kernels()
              .products()
              .copy(tile, inTile, tileStep, lanes, planar, inPlanes, planarStep, plane, cells, 1);
        } else {
          pool.kernels()
              .products()
              .copy(planar, inPlanes, planarStep, plane, tile, inTile, tileStep, lanes, cells, 1);
        }
      }
    }
  }

  @Override
  public int bins() {
    return bins;
  }

  public CellLayout layout() {
    return layout;
  }

  /** Returns the array that holds a bin. */
  public Object tile(int bin) {
    return contents()[bin >> Integer.numberOfTrailingZeros(tileBins)];
  }

  /** Returns where in its tile a bin has the real part of its first element. */
  public int place(int bin) {
    int vector = (bin & (tileBins - 1)) >> Integer.numberOfTrailingZeros(lanes);
    return vector * layout.vectorStep() + (bin & (lanes - 1));
  }

  private int cell(int path) {
    return outputOf(path) * layout.rowStep() + inputOf(path) * layout.columnStep();
  }

  @Override
  void release(Object[] tiles) {
    for (int tile = 0; tile < tiles.length; tile++) {
      pool.give(length(tile), tiles[tile]);
    }
  }
}
