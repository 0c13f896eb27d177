package org.fastdecon.gpu.internal.algebra;

import java.util.ArrayList;
import java.util.List;
import org.fastdecon.gpu.internal.engine.Engine;
import org.fastdecon.kernels.internal.KernelSource;

/** The algebra's kernels that can be built before a job's sizes are known. */
public final class CommonKernels {
  private CommonKernels() {}

  /** Returns the few variants with which teams solve and measure all but the extreme orders. */
  public static List<KernelSource> of(Engine engine) {
    List<KernelSource> sources = new ArrayList<>();
    if (engine.tuning.hasTeams()) {
      for (Teams teams : Teams.inLocalMemory(engine, engine.realBytes)) {
        sources.add(SolveKernel.source(engine, teams));
        sources.add(Bidiagonalisation.source(engine, teams, false));
      }
    }
    if (PeakSingularValues.suits(engine)) {
      for (Teams teams : Teams.inLocalMemory(engine, Float.BYTES)) {
        sources.add(Bidiagonalisation.source(engine, teams, true));
      }
    }
    return sources;
  }
}
