package org.fastdecon.gpu.internal.algebra;

import java.util.Arrays;
import org.fastdecon.core.Matrix;
import org.fastdecon.gpu.internal.driver.Context.Memory;
import org.fastdecon.gpu.internal.engine.Engine;
import org.fastdecon.gpu.internal.engine.Launch;
import org.fastdecon.gpu.internal.engine.Launcher.Slice;
import org.fastdecon.kernels.internal.KernelSource;

/**
 * Launches {@code singular_values_team.cl} on matrices of one shape.
 *
 * @param rough whether it computes in single precision on an engine that stores doubles
 */
record Bidiagonalisation(Engine engine, Matrix shape, boolean rough) {
  static KernelSource source(Engine engine, Teams teams, boolean rough) {
    KernelSource source = teams.source(engine, "algebra/singular_values_team");
    return rough ? source.with("DOUBLE", false).with("STORES_DOUBLES", true) : source;
  }

  KernelSource source() {
    return source(engine, teams(), rough);
  }

  /** Returns the work for one bin. */
  double operations() {
    return 32.0 * shape.paths() * order() + 2000.0 * order() * order();
  }

  /** Stores the {@code wanted} largest values of each bin. */
  void run(Slice matrices, int bins, int wanted, Slice values) {
    start(prepare(matrices, wanted, values).with("listed", false), values.memory(), bins);
  }

  /** Stores the largest value of some bins, in the order of their list. Lanes cannot do this. */
  void run(Slice matrices, int[] bins, Slice values) {
    // The last group has teams beyond the list, which take bin 0.
    Memory list = engine.upload(Arrays.copyOf(bins, Engine.roundUp(bins.length, engine.tile)));
    try {
      start(prepare(matrices, 1, values).with("listed", true), list, bins.length);
    } finally {
      engine.pool.give(list);
    }
  }

  private Launch prepare(Slice matrices, int wanted, Slice values) {
    return engine
        .main
        .prepare(source())
        .with("matrices", matrices)
        .with("values", values)
        .with("rows", shape.outputs())
        .with("columns", shape.inputs())
        .with("wanted", wanted)
        .with("share", share());
  }

  private void start(Launch launch, Memory list, int bins) {
    teams()
        .launch(
            engine,
            launch.with("list", list),
            Engine.ceilDiv(bins, engine.lanes),
            share() * engine.lanes,
            operations());
  }

  private Teams teams() {
    return Teams.of(engine, rough ? Float.BYTES : engine.realBytes, order(), share(), share());
  }

  private int share() {
    return (Math.max(shape.outputs(), shape.inputs()) * (order() | 1) + order()) | 1;
  }

  private int order() {
    return Math.min(shape.outputs(), shape.inputs());
  }
}
