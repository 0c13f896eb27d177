package org.fastdecon.gpu.internal.algebra;

import java.util.List;
import org.fastdecon.core.SpectrumMatrix;
import org.fastdecon.gpu.internal.engine.DeviceSpectra;
import org.fastdecon.gpu.internal.engine.Engine;
import org.fastdecon.gpu.internal.engine.Launcher;
import org.fastdecon.gpu.internal.engine.Slabs;
import org.fastdecon.gpu.internal.engine.Transfers;
import org.fastdecon.gpu.internal.engine.TrialData;
import org.fastdecon.gpu.internal.tuning.Parameter;
import org.fastdecon.kernels.internal.KernelSource;

/** Matrix products bin by bin, by {@code multiply.cl}. */
public record ProductKernels(Engine engine) {
  /** A trial's product has up to this many rows and columns: a whole block, and part of another. */
  private static final int TRIAL_SIZE = 5;

  /** This leaves a warp eight neighbouring bins, which fill a sector in single precision. */
  private static final int MOST_ROW_LANES = 4;

  public DeviceSpectra multiply(DeviceSpectra left, boolean adjoint, DeviceSpectra right) {
    int rows = adjoint ? left.inputs() : left.outputs();
    requireTrial(rows, right.inputs(), adjoint);
    DeviceSpectra product = DeviceSpectra.allocate(engine, rows, right.inputs(), left.bins());
    product.slabs().fill(() -> multiply(engine.main, left, adjoint, right, 0, product));
    return product;
  }

  /**
   * Multiplies by a matrix whose rows are a ring that starts at {@code rotation}. The caller has
   * called {@link #requireTrial}.
   */
  public void multiply(
      Launcher launcher,
      DeviceSpectra left,
      boolean adjoint,
      DeviceSpectra right,
      int rotation,
      DeviceSpectra product) {
    KernelSource source = source(product.outputs(), product.inputs(), adjoint);
    int blockColumns = blockColumns(engine, product.inputs());
    int rowLanes = rowLanes(product.outputs());
    int jobsInTile =
        Engine.ceilDiv(product.inputs(), blockColumns) * rowLanes * engine.tile / engine.lanes;
    Slabs.forEachRun(
        List.of(left.slabs(), right.slabs(), product.slabs()),
        engine.mostInLaunch(8.0 * engine.tile * product.paths() * right.outputs()),
        (first, tiles) ->
            launcher
                .prepare(source)
                .with("lefts", left.slabs().at(first))
                .with("rights", right.slabs().at(first))
                .with("products", product.slabs().at(first))
                .with("bins", left.binsIn(first, tiles))
                .with("rows", product.outputs())
                .with("inner", right.outputs())
                .with("columns", right.inputs())
                .with("rotation", rotation)
                .with("rowLanes", rowLanes)
                .forJobs(tiles * jobsInTile));
  }

  /** Requires the trial of the kernel for products of rows × columns. */
  public void requireTrial(int rows, int columns, boolean adjoint) {
    int trialRows = Math.min(rows, TRIAL_SIZE);
    int trialColumns = Math.min(columns, TRIAL_SIZE);
    engine.trials.require(
        (adjoint ? "an adjoint" : "a") + " product of " + trialRows + "×" + trialColumns,
        () -> List.of(source(rows, columns, adjoint)),
        () -> trialError(trialRows, trialColumns, adjoint));
  }

  public KernelSource source(int rows, int columns, boolean adjoint) {
    return inBlocks(engine, engine.source("algebra/multiply"), rows, columns)
        .with("ADJOINT", adjoint);
  }

  /** Sets the block of {@code block.h} for a product. Each size is another kernel to compile. */
  public static KernelSource inBlocks(Engine engine, KernelSource source, int rows, int columns) {
    return source
        .with("BLOCK_ROWS", blockRows(engine, rows))
        .with("BLOCK_COLUMNS", blockColumns(engine, columns));
  }

  public static int blockRows(Engine engine, int rows) {
    return rows <= 2 ? 2 : engine.tuning.get(Parameter.BLOCK_ROWS);
  }

  private int rowLanes(int rows) {
    int blocks = Engine.ceilDiv(rows, engine.tuning.get(Parameter.BLOCK_ROWS));
    return engine.onCores ? 1 : Math.min(MOST_ROW_LANES, Integer.highestOneBit(blocks));
  }

  private static int blockColumns(Engine engine, int columns) {
    int tuned = engine.tuning.get(Parameter.BLOCK_COLUMNS);
    return columns <= 2 ? Math.min(columns, tuned) : tuned;
  }

  /** The ring of the right factor has its last row first. */
  private double trialError(int rows, int columns, boolean adjoint) {
    int inner = 3;
    int bins = HostAlgebra.trialBins(rows, columns);
    SpectrumMatrix left =
        TrialData.spectra(adjoint ? inner : rows, adjoint ? rows : inner, bins, 1);
    SpectrumMatrix ring = TrialData.spectra(inner, columns, bins, 1);
    SpectrumMatrix unwinding = new SpectrumMatrix(inner, inner, bins);
    for (int bin = 0; bin < bins; bin++) {
      for (int row = 0; row < inner; row++) {
        unwinding.set(bin, row, (row + 1) % inner, 1, 0);
      }
    }
    Transfers transfers = new Transfers(engine);
    try (DeviceSpectra x = transfers.upload(left);
        DeviceSpectra y = transfers.upload(ring);
        DeviceSpectra product = DeviceSpectra.allocate(engine, rows, columns, bins)) {
      multiply(engine.main, x, adjoint, y, 1, product);
      return HostAlgebra.relativeError(
          HostAlgebra.product(left, adjoint, HostAlgebra.product(unwinding, false, ring)),
          transfers.download(product));
    }
  }
}
