package org.fastdecon.benchmarks.internal.peers;

import java.util.List;
import org.fastdecon.benchmarks.internal.Effort;
import org.fastdecon.benchmarks.internal.process.OnBackend;
import org.fastdecon.benchmarks.internal.process.ProcessTrial;
import org.fastdecon.benchmarks.internal.process.Program;
import org.fastdecon.benchmarks.internal.process.Scratch;
import org.fastdecon.benchmarks.internal.process.WholeProcess;
import org.fastdecon.benchmarks.internal.trial.Trial;
import org.fastdecon.benchmarks.internal.trial.Workload;
import org.fastdecon.benchmarks.internal.workloads.ApplyProcess;

/** {@code cp} of the audio, which is all that is left of {@code apply} if kernels are free. */
final class FileCopy implements Peer {
  @Override
  public String label() {
    return "cp";
  }

  @Override
  public String install() {
    return "apt install coreutils";
  }

  @Override
  public boolean isInstalled() {
    return Driver.succeeds(List.of("cp", "--version"));
  }

  @Override
  public boolean takes(Workload workload) {
    return workload instanceof OnBackend named
        && named.command() instanceof ApplyProcess apply
        && apply.job().rows() == apply.job().columns()
        && named.isStandIn();
  }

  @Override
  public Result measure(Workload workload, Effort effort) {
    WholeProcess apply = (WholeProcess) workload;
    try (Scratch scratch = new Scratch()) {
      apply.writeInputs(scratch);
      String version = new Program(scratch, List.of("cp", "--version")).run().get(0);
      List<String> command =
          List.of("cp", "--reflink=never", ApplyProcess.AUDIO, WholeProcess.OUTPUT);
      Trial copy = new ProcessTrial(apply, scratch, new Program(scratch, command));
      copy.run();
      return Driver.time(copy, version, "whole process", effort);
    }
  }
}
