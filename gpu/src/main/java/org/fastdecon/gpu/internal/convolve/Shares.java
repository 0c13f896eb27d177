package org.fastdecon.gpu.internal.convolve;

import org.fastdecon.gpu.internal.algebra.ProductKernels;
import org.fastdecon.gpu.internal.convolve.ChunkKernels.Chunk;
import org.fastdecon.gpu.internal.engine.Engine;
import org.fastdecon.gpu.internal.engine.Launch;
import org.fastdecon.gpu.internal.tuning.Parameter;
import org.fastdecon.kernels.internal.KernelSource;

/** How {@code shares.h} cuts the sum of each of a stream's outputs: into {@code count} shares. */
record Shares(Engine engine, int outputs, int count) {
  /** With fewer terms in a share, adding the shares would be most of the work. */
  private static final int LEAST_TERMS = 8;

  /**
   * Cuts sums of some terms until a launch on some bins fills the device. One item takes a share's
   * terms in turn, and another the shares at half the cost each: √(2 · terms) shares are quickest.
   */
  static Shares filling(Engine engine, int outputs, int terms, int bins) {
    long items =
        (long) engine.limits.computeUnits()
            * engine.tuning.get(Parameter.GROUPS_PER_UNIT)
            * engine.tuning.get(Parameter.GROUP_SIZE);
    double wanted = Math.ceil((double) items / new Shares(engine, outputs, 1).jobs(bins));
    double useful = Math.min(1 + terms / LEAST_TERMS, Math.sqrt(2.0 * terms));
    return new Shares(engine, outputs, (int) Math.max(1, Math.min(wanted, useful)));
  }

  /** Returns a kernel that includes {@code shares.h}. */
  KernelSource source(String path) {
    return ProductKernels.inBlocks(engine, engine.source(path), outputs, 1);
  }

  int jobs(int bins) {
    int rowBlocks = Engine.ceilDiv(outputs, ProductKernels.blockRows(engine, outputs));
    return Engine.roundUp(bins, engine.tile) / engine.lanes * rowBlocks * count;
  }

  /** Binds what such a kernel needs for some tiles, which lie in one buffer of each operand. */
  Launch bind(Launch launch, Chunk chunk, int firstTile, int tiles) {
    return launch
        .with("ring", chunk.past().slabs().at(firstTile))
        .with("rotation", chunk.rotation())
        .with("filters", chunk.filters().slabs().at(firstTile))
        .with("partSums", chunk.sums().slabs().at(firstTile))
        .with("bins", chunk.filters().binsIn(firstTile, tiles))
        .with("outputs", outputs)
        .with("inner", chunk.filters().inputs())
        .with("shares", count);
  }
}
