package org.fastdecon.gpu.internal.algebra;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.fastdecon.core.SingularBinException;
import org.fastdecon.core.spi.Contract;
import org.fastdecon.gpu.internal.algebra.SolveKernel.Size;
import org.fastdecon.gpu.internal.driver.CommandQueue.Access;
import org.fastdecon.gpu.internal.driver.CommandQueue.Window;
import org.fastdecon.gpu.internal.driver.Context.Memory;
import org.fastdecon.gpu.internal.engine.DeviceSpectra;
import org.fastdecon.gpu.internal.engine.Engine;
import org.fastdecon.gpu.internal.engine.Launch;
import org.fastdecon.gpu.internal.engine.Launcher.Slice;
import org.fastdecon.gpu.internal.engine.Slabs;
import org.jspecify.annotations.Nullable;

/**
 * The regularised solve: a fast kernel for every bin, and then, only if it asks, a stable kernel
 * for the bins that it does not trust. {@code solve.h} gives the protocol, and {@link SolveKernel}
 * chooses the kernels.
 */
public final class KernelSolver implements AutoCloseable {
  private static final int STATUS_BYTES = 2 * Integer.BYTES;

  private final Engine engine;
  private final Map<Size, SolveKernel> fastKernels = new HashMap<>();
  private @Nullable Memory status;
  private int ticket;

  /** The last β and its roots on the device. Iterative designs use the same many times. */
  private double[] beta = {};

  private @Nullable Memory rootBeta;
  private boolean betaPerBin;

  public KernelSolver(Engine engine) {
    this.engine = engine;
  }

  /** Solves for a target, or for the identity if there is none. */
  public DeviceSpectra solve(DeviceSpectra plant, @Nullable DeviceSpectra target, double[] beta) {
    uploadRoots(plant, beta);
    int signals = target == null ? plant.outputs() : target.inputs();
    Size size = new Size(plant.outputs(), plant.inputs(), signals, target == null);
    DeviceSpectra operand = target == null ? plant : target;
    DeviceSpectra filters = DeviceSpectra.allocate(engine, plant.inputs(), signals, plant.bins());
    filters
        .slabs()
        .fill(
            () -> {
              if (solveFast(size, plant, operand, filters)) {
                solveStably(size, plant, operand, filters);
              }
            });
    return filters;
  }

  /** Tells whether the fast kernel hands over any bin of a plant without regularisation. */
  boolean doubts(Size size, DeviceSpectra plant, DeviceSpectra target) {
    uploadRoots(plant, new double[plant.bins()]);
    try (DeviceSpectra filters =
        DeviceSpectra.allocate(engine, size.columns(), size.signals(), plant.bins())) {
      return solveFast(size, plant, target, filters);
    }
  }

  /** Returns whether any bin was handed over. */
  private boolean solveFast(
      Size size, DeviceSpectra plant, DeviceSpectra target, DeviceSpectra filters) {
    ticket++;
    launch(fastKernels.computeIfAbsent(size, this::triedFastKernel), size, plant, target, filters);
    return readStatus(0) == ticket;
  }

  private SolveKernel triedFastKernel(Size size) {
    SolveKernel kernel = SolveKernel.fast(engine, size);
    engine.trials.require(
        "a solve for " + size,
        () -> List.of(kernel.source()),
        new SolveTrial(engine, size)::fastError);
    return kernel;
  }

  private void solveStably(
      Size size, DeviceSpectra plant, DeviceSpectra target, DeviceSpectra filters) {
    SolveKernel kernel = SolveKernel.stable(engine, size);
    engine.trials.require(
        "a stable solve for " + size,
        () -> List.of(kernel.source()),
        new SolveTrial(engine, size)::stableError);
    resetStatus(status());
    launch(kernel, size, plant, target, filters);
    int singular = readStatus(1);
    if (singular < plant.bins()) {
      throw new SingularBinException(singular);
    }
  }

  private void launch(
      SolveKernel kernel,
      Size size,
      DeviceSpectra plant,
      DeviceSpectra target,
      DeviceSpectra filters) {
    Slabs.forEachRun(
        List.of(plant.slabs(), target.slabs(), filters.slabs()),
        engine.mostInLaunch(size.operations() * engine.tile),
        (first, tiles) -> {
          int bins = plant.binsIn(first, tiles);
          Launch launch =
              engine
                  .main
                  .prepare(kernel.source())
                  .with("plants", plant.slabs().at(first))
                  .with("targets", target.slabs().at(first))
                  .with("filters", filters.slabs().at(first))
                  .with("rootBetas", new Slice(requireNonNull(rootBeta), first * engine.tile))
                  .with("betaPerBin", betaPerBin)
                  .with("status", status())
                  .with("ticket", ticket)
                  .with("bins", bins)
                  .with("rows", size.rows())
                  .with("columns", size.columns())
                  .with("signals", size.signals())
                  .with("identity", size.identity());
          kernel.starter().start(launch, bins, first * engine.tile);
        });
  }

  private void uploadRoots(DeviceSpectra plant, double[] wanted) {
    Memory held = rootBeta;
    if (held != null && wanted.length == plant.bins() && Arrays.equals(beta, wanted)) {
      Contract.order(plant);
      return;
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
  }

  private Memory status() {
    if (status == null) {
      status = engine.pool.take(STATUS_BYTES);
      resetStatus(status);
    }
    return status;
  }

  private void resetStatus(Memory words) {
    try (Window window = engine.main.queue.map(words, 0, STATUS_BYTES, Access.OVERWRITE)) {
      window.bytes().putInt(0, 0).putInt(Integer.BYTES, Integer.MAX_VALUE);
    }
  }

  private int readStatus(int word) {
    try (Window window = engine.main.queue.map(status(), 0, STATUS_BYTES, Access.READ)) {
      return window.bytes().getInt(word * Integer.BYTES);
    }
  }

  @Override
  public void close() {
    Stream.of(status, rootBeta).filter(Objects::nonNull).forEach(engine.pool::give);
    status = null;
    rootBeta = null;
  }
}
