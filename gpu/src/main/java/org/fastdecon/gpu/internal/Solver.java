package org.fastdecon.gpu.internal;

import java.util.Arrays;
import java.util.List;
import org.fastdecon.core.SingularBinException;
import org.fastdecon.core.internal.Contract;
import org.fastdecon.gpu.internal.Launcher.Slice;
import org.fastdecon.gpu.internal.driver.CommandQueue.Access;
import org.fastdecon.gpu.internal.driver.CommandQueue.Window;
import org.fastdecon.gpu.internal.driver.Context.Memory;
import org.fastdecon.gpu.internal.tuning.Parameter;
import org.fastdecon.gpu.internal.tuning.Tuning;
import org.fastdecon.kernels.internal.KernelSource;
import org.jspecify.annotations.Nullable;

/**
 * The regularised solve: a fast kernel for every bin, and then, only if it asks, the stable kernel
 * for the bins that it does not trust. {@code solve.h} gives the protocol.
 */
final class Solver {
  private static final int SMALL_ORDER = 4;
  private static final int STATUS_BYTES = 2 * Integer.BYTES;
  private static final int PANEL_ELEMENTS = 256;

  /** The orders for which the group kernel is compiled with its factor in local memory. */
  private static final List<Integer> LOCAL_ORDERS = List.of(32, 48, 64);

  private final Engine engine;
  private @Nullable Memory status;
  private int ticket;

  /** The last β and its roots on the device. Iterative designs use the same many times. */
  private double[] beta = {};

  private @Nullable Memory rootBeta;
  private boolean betaPerBin;

  Solver(Engine engine) {
    this.engine = engine;
  }

  /** Solves for a target, or for the identity if there is none. */
  DeviceSpectra solve(DeviceSpectra plant, @Nullable DeviceSpectra target, double[] beta) {
    Memory roots = uploadRoots(plant, beta);
    int signals = target == null ? plant.outputs() : target.inputs();
    DeviceSpectra filters = DeviceSpectra.allocate(engine, plant.inputs(), signals, plant.bins());
    Problem problem = new Problem(plant, target, filters, roots);
    filters
        .slabs()
        .fill(
            () -> {
              ticket++;
              problem.forEachRun(problem::solveFast);
              if (readStatus(0) == ticket) {
                resetStatus(status());
                problem.forEachRun(problem::solveStably);
                int singular = readStatus(1);
                if (singular < plant.bins()) {
                  throw new SingularBinException(singular);
                }
              }
            });
    return filters;
  }

  private Memory uploadRoots(DeviceSpectra plant, double[] wanted) {
    Memory held = rootBeta;
    if (held != null && wanted.length == plant.bins() && Arrays.equals(beta, wanted)) {
      Contract.order(plant);
      return held;
    }
    Contract.solve(plant, wanted);
    rootBeta = null;
    if (held != null) {
      engine.pool.give(held);
    }
    beta = wanted.clone();
    betaPerBin = !Arrays.equals(beta, 1, beta.length, beta, 0, beta.length - 1);
    double[] roots = new double[betaPerBin ? Engine.roundUp(beta.length, engine.tile) : 1];
    Arrays.setAll(roots, bin -> Math.sqrt(beta[Math.min(bin, beta.length - 1)]));
    rootBeta = engine.upload(roots);
    return rootBeta;
  }

  private Memory status() {
    if (status == null) {
      status = engine.pool.take(STATUS_BYTES);
      resetStatus(status);
    }
    return status;
  }

  private void resetStatus(Memory words) {
    try (Window window = engine.main.queue.map(words, STATUS_BYTES, Access.OVERWRITE)) {
      window.bytes().putInt(0, 0).putInt(Integer.BYTES, Integer.MAX_VALUE);
    }
  }

  private int readStatus(int word) {
    try (Window window = engine.main.queue.map(status(), STATUS_BYTES, Access.READ)) {
      return window.bytes().getInt(word * Integer.BYTES);
    }
  }

  private final class Problem {
    private final DeviceSpectra plant;
    private final DeviceSpectra target;
    private final boolean identity;
    private final DeviceSpectra filters;
    private final Memory roots;
    private final int order;

    Problem(
        DeviceSpectra plant, @Nullable DeviceSpectra target, DeviceSpectra filters, Memory roots) {
      this.plant = plant;
      this.target = target == null ? plant : target;
      this.identity = target == null;
      this.filters = filters;
      this.roots = roots;
      this.order = Math.min(plant.outputs(), plant.inputs());
    }

    void forEachRun(Slabs.Run run) {
      Slabs.forEachRun(List.of(plant.slabs(), target.slabs(), filters.slabs()), run);
    }

    void solveFast(int first, int tiles) {
      Tuning tuning = engine.tuning;
      boolean wide = plant.outputs() < plant.inputs();
      if (tuning.takesGroups(order)) {
        solveByGroups(first, tiles);
      } else if (order <= SMALL_ORDER && !wide) {
        engine.main.forJobs(
            engine.source("solve_small").with("ORDER", order),
            vectors(first, tiles),
            arguments(first, tiles));
      } else {
        int blockColumns = tuning.get(Parameter.BLOCK_COLUMNS);
        KernelSource source =
            engine
                .source("solve_blocked")
                .with("WIDE", wide)
                .with("BLOCK_ROWS", tuning.get(Parameter.BLOCK_ROWS))
                .with("BLOCK_COLUMNS", blockColumns);
        engine.main.withScratch(
            source,
            vectors(first, tiles),
            order * (order + 1 + blockColumns),
            arguments(
                first,
                tiles,
                engine.outgrowsCaches(filters.slabs().reals() + plant.slabs().reals())));
      }
    }

    private void solveByGroups(int first, int tiles) {
      long spareElements =
          engine.limits.localMemory() / (2L * engine.realBytes)
              - PANEL_ELEMENTS
              - Contract.MAX_ORDER;
      int localElements =
          LOCAL_ORDERS.stream()
              .filter(most -> most >= order)
              .map(most -> most * (most + 1) / 2)
              .filter(elements -> elements <= spareElements)
              .findFirst()
              .orElse(0);
      KernelSource source =
          engine
              .source("solve_group")
              .with("PANEL_ELEMENTS", PANEL_ELEMENTS)
              .with("LOCAL_ELEMENTS", localElements);
      long scratchEach = 2L * order * (order + 1 + Math.max(order, filters.inputs()));
      int bins = plant.binsIn(first, tiles);
      int most = Math.min(bins, engine.main.fitting(scratchEach));
      Memory scratch = engine.main.scratch(0, most * scratchEach);
      for (int bin = 0; bin < bins; bin += most) {
        engine.main.forGroups(
            source, Math.min(most, bins - bin), arguments(first, tiles, bin, scratch));
      }
    }

    void solveStably(int first, int tiles) {
      int elementsEach = (plant.outputs() + plant.inputs() + order + 1) * (order + 1);
      // A display's driver stops long launches, so each takes only the bins that have scratch at
      // once.
      int most = engine.onCores ? tiles : engine.main.fitting(2L * engine.tile * elementsEach);
      for (int tile = first; tile < first + tiles; tile += most) {
        int count = Math.min(most, first + tiles - tile);
        engine.main.withScratch(
            engine.source("solve_stable"),
            vectors(tile, count),
            elementsEach,
            arguments(tile, count, tile * engine.tile));
      }
    }

    private int vectors(int first, int tiles) {
      return Engine.ceilDiv(plant.binsIn(first, tiles), engine.lanes);
    }

    /** Returns SOLVE_PARAMETERS, and then a kernel's own. */
    private Object[] arguments(int first, int tiles, Object... own) {
      Object[] shared = {
        plant.slabs().at(first),
        target.slabs().at(first),
        filters.slabs().at(first),
        new Slice(roots, first * engine.tile),
        betaPerBin,
        status(),
        ticket,
        plant.binsIn(first, tiles),
        plant.outputs(),
        plant.inputs(),
        filters.inputs(),
        identity
      };
      Object[] all = Arrays.copyOf(shared, shared.length + own.length);
      System.arraycopy(own, 0, all, shared.length, own.length);
      return all;
    }
  }
}
