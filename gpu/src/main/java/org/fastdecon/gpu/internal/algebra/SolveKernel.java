package org.fastdecon.gpu.internal.algebra;

import org.fastdecon.gpu.internal.engine.Engine;
import org.fastdecon.gpu.internal.engine.Launch;
import org.fastdecon.gpu.internal.tuning.Parameter;
import org.fastdecon.kernels.internal.KernelSource;

/**
 * A kernel that includes {@code solve.h}, set up for plants of one size.
 *
 * @param starter binds the kernel's own arguments and launches it
 */
record SolveKernel(KernelSource source, Starter starter) {
  /** Up to this order, a work item keeps a whole bin in its registers. */
  private static final int SMALL_ORDER = 4;

  /** A team's panel is worth having from this many columns, and gains little beyond the second. */
  private static final int LEAST_WIDTH = 6;

  private static final int MOST_WIDTH = 32;

  /** Starts a kernel on a run of bins. */
  interface Starter {
    /** Takes a launch whose SOLVE_PARAMETERS are bound, and the number of bins before the run. */
    void start(Launch launch, int bins, int binsBefore);
  }

  /** The sizes of a solve: a plant of rows × columns, and filters of columns × signals. */
  record Size(int rows, int columns, int signals, boolean identity) {
    int order() {
      return Math.min(rows, columns);
    }

    /** Returns a bound on one bin's arithmetic by any of the kernels. */
    double operations() {
      return 16.0 * (rows + columns) * order() * (order() + signals);
    }

    @Override
    public String toString() {
      return "a "
          + rows
          + "×"
          + columns
          + " plant and "
          + (identity ? "the identity" : signals + " targets");
    }
  }

  /** Returns the kernel that takes the normal equations. */
  static SolveKernel fast(Engine engine, Size size) {
    // A wide plant has no kernel that works in registers, so a team is better at any order.
    boolean wide = size.rows < size.columns;
    if (engine.tuning.solvesInGroups(size.order()) || (wide && engine.tuning.hasTeams())) {
      return byTeams(engine, size);
    }
    if (size.order() <= SMALL_ORDER && !wide) {
      return new SolveKernel(
          engine.source("algebra/solve_small").with("ORDER", size.order()),
          (launch, bins, before) -> launch.forJobs(Engine.ceilDiv(bins, engine.lanes)));
    }
    return blocked(engine, size);
  }

  /** Returns the kernel for the bins that the fast one hands over. */
  static SolveKernel stable(Engine engine, Size size) {
    if (engine.tuning.solvesInGroups(size.order()) || engine.tuning.outlastsAnItem(size.order())) {
      return stableByGroups(engine, size);
    }
    int elementsEach = (size.rows + size.columns + size.order() + 1) * (size.order() + 1);
    return new SolveKernel(
        engine.source("algebra/solve_stable"),
        (launch, bins, before) ->
            launch
                .with("binsBefore", before)
                .forJobsWithScratch(Engine.ceilDiv(bins, engine.lanes), elementsEach));
  }

  private static SolveKernel blocked(Engine engine, Size size) {
    // This kernel holds more than its block, and a larger one would spill a GPU's registers.
    int most = engine.onCores ? Integer.MAX_VALUE : 2;
    int blockColumns = Math.min(most, engine.tuning.get(Parameter.BLOCK_COLUMNS));
    long realsEach = 2L * size.columns * (size.rows + size.signals);
    return new SolveKernel(
        engine
            .source("algebra/solve_blocked")
            .with("WIDE", size.rows < size.columns)
            .with("BLOCK_ROWS", Math.min(most, engine.tuning.get(Parameter.BLOCK_ROWS)))
            .with("BLOCK_COLUMNS", blockColumns),
        (launch, bins, before) ->
            launch
                .with("pastCache", engine.outgrowsCaches(realsEach * bins))
                .forJobsWithScratch(
                    Engine.ceilDiv(bins, engine.lanes),
                    size.order() * (size.order() + 1 + blockColumns)));
  }

  static KernelSource source(Engine engine, Teams teams) {
    return teams.source(engine, "algebra/solve_team");
  }

  private static SolveKernel byTeams(Engine engine, Size size) {
    int n = size.order();
    int triangle = n * (n + 1) / 2;
    int wanted = Math.min(MOST_WIDTH, Engine.roundUp(Math.max(size.signals, LEAST_WIDTH), 2));
    Teams teams =
        Teams.of(engine, engine.realBytes, n, triangle + n * LEAST_WIDTH, triangle + n * wanted);
    int fitting = Math.min(wanted, (teams.share() - (teams.inLocal() ? triangle : 0)) / n / 2 * 2);
    // Equal panels leave the last one no emptier than the others.
    int width =
        size.signals <= fitting
            ? fitting
            : Engine.roundUp(
                Engine.ceilDiv(size.signals, Engine.ceilDiv(size.signals, fitting)), 2);
    return new SolveKernel(
        source(engine, teams),
        (launch, bins, before) ->
            teams.launch(
                engine,
                launch.with("share", teams.share()).with("width", width),
                bins,
                triangle,
                size.operations()));
  }

  private static SolveKernel stableByGroups(Engine engine, Size size) {
    int n = size.order();
    int height = size.rows + size.columns;
    int room = engine.localElements();
    return new SolveKernel(
        engine.source("algebra/solve_stable_group").with("ROOM", room).with("IN_LOCAL", true),
        (launch, bins, before) -> {
          int fitting = (room - launch.groupSize() - height) / (height + n);
          int width =
              Math.min(
                  Math.min(fitting, launch.groupSize()),
                  Math.min(MOST_WIDTH, Math.max(n, size.signals)));
          launch.with("binsBefore", before).with("width", width);
          Teams.forGroupsOfBins(
              engine, launch, bins, 1, (long) (height + n) * n, size.operations());
        });
  }
}
