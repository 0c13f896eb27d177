package org.fastdecon.gpu.internal;

import java.util.List;
import org.fastdecon.gpu.internal.tuning.Parameter;
import org.fastdecon.kernels.internal.KernelSource;

/** Matrix products bin by bin, by {@code multiply.cl}. */
record Products(Engine engine) {
  DeviceSpectra multiply(DeviceSpectra left, boolean adjoint, DeviceSpectra right) {
    int rows = adjoint ? left.inputs() : left.outputs();
    DeviceSpectra product = DeviceSpectra.allocate(engine, rows, right.inputs(), left.bins());
    product.slabs().fill(() -> multiply(engine.main, left, adjoint, right, 0, product));
    return product;
  }

  /** Multiplies by a matrix whose rows are a ring that starts at {@code rotation}. */
  void multiply(
      Launcher launcher,
      DeviceSpectra left,
      boolean adjoint,
      DeviceSpectra right,
      int rotation,
      DeviceSpectra product) {
    KernelSource source =
        inBlocks(engine, engine.source("multiply"), product.outputs(), product.inputs())
            .with("ADJOINT", adjoint);
    int blockColumns = blockColumns(engine, product.inputs());
    int jobsInTile = Engine.ceilDiv(product.inputs(), blockColumns) * engine.tile / engine.lanes;
    Slabs.forEachRun(
        List.of(left.slabs(), right.slabs(), product.slabs()),
        (first, tiles) ->
            launcher.forJobs(
                source,
                tiles * jobsInTile,
                left.slabs().at(first),
                right.slabs().at(first),
                product.slabs().at(first),
                left.binsIn(first, tiles),
                product.outputs(),
                right.outputs(),
                right.inputs(),
                rotation));
  }

  /** Sets the block of {@code block.h} for a product. Each size is another kernel to compile. */
  static KernelSource inBlocks(Engine engine, KernelSource source, int rows, int columns) {
    return source
        .with("BLOCK_ROWS", rows <= 2 ? 2 : engine.tuning.get(Parameter.BLOCK_ROWS))
        .with("BLOCK_COLUMNS", blockColumns(engine, columns));
  }

  private static int blockColumns(Engine engine, int columns) {
    return columns == 1 ? 1 : engine.tuning.get(Parameter.BLOCK_COLUMNS);
  }
}
