package org.fastdecon.benchmarks.internal.peers;

import org.fastdecon.benchmarks.internal.subject.Contender;
import org.fastdecon.benchmarks.internal.subject.Round;
import org.fastdecon.benchmarks.internal.trial.Workload;
import org.fastdecon.benchmarks.internal.workloads.Convolution;
import org.fastdecon.benchmarks.internal.workloads.Transform;
import org.fastdecon.core.Precision;

/** FFTW's transforms, and overlap-save in C++ on them. */
final class Fftw implements Peer {

  private final Wisdom wisdom = new Wisdom();

  @Override
  public String id() {
    return "fftw";
  }

  @Override
  public String install() {
    return "apt install g++ libfftw3-dev";
  }

  @Override
  public boolean isInstalled() {
    return CppCompiler.finds("fftw3.h");
  }

  @Override
  public boolean takes(Workload workload) {
    return workload instanceof Transform
        || (workload instanceof Convolution convolution && !convolution.isStream());
  }

  @Override
  public Contender start(Round round) {
    String name = round.workload() instanceof Transform ? "fftw" : "overlap_save";
    String options =
        round.precision() == Precision.DOUBLE
            ? "-fopenmp -lfftw3_omp -lfftw3"
            : "-fopenmp -lfftw3f_omp -lfftw3f";
    return Driver.start(
        round,
        scratch ->
            CppCompiler.build(scratch, name, round.precision(), options)
                .with(wisdom.variable(name + "-" + round.precision(), round.effort())));
  }
}
