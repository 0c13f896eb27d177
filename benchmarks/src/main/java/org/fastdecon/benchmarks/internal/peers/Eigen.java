package org.fastdecon.benchmarks.internal.peers;

import org.fastdecon.benchmarks.internal.subject.Contender;
import org.fastdecon.benchmarks.internal.subject.Round;
import org.fastdecon.benchmarks.internal.trial.Workload;
import org.fastdecon.benchmarks.internal.workloads.Solve;

/** Eigen's solves, compiled for each shape. */
final class Eigen implements Peer {

  @Override
  public String id() {
    return "eigen";
  }

  @Override
  public String install() {
    return "apt install g++ libeigen3-dev";
  }

  @Override
  public boolean isInstalled() {
    return CppCompiler.finds("Eigen/Core");
  }

  @Override
  public boolean takes(Workload workload) {
    return workload instanceof Solve;
  }

  @Override
  public Contender start(Round round) {
    Solve solve = (Solve) round.workload();
    String options =
        "-fopenmp -DROWS="
            + solve.rows()
            + " -DCOLUMNS="
            + solve.columns()
            + " -DTARGETS="
            + solve.targets();
    return Driver.start(
        round, scratch -> CppCompiler.build(scratch, "eigen", round.precision(), options));
  }
}
