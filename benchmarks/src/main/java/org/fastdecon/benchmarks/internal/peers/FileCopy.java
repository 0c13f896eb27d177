package org.fastdecon.benchmarks.internal.peers;

import java.util.List;
import org.fastdecon.benchmarks.internal.subject.Contender;
import org.fastdecon.benchmarks.internal.subject.Round;
import org.fastdecon.benchmarks.internal.trial.Workload;
import org.fastdecon.benchmarks.internal.workloads.ApplyProcess;
import org.fastdecon.benchmarks.internal.workloads.OnBackend;
import org.fastdecon.benchmarks.internal.workloads.ProcessTrial;
import org.fastdecon.benchmarks.internal.workloads.WholeProcess;
import org.fastdecon.external.internal.process.Program;

/** {@code cp} of the audio, which is all that is left of {@code apply} if kernels are free. */
final class FileCopy implements Peer {
  @Override
  public String id() {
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
  public Contender start(Round round) {
    WholeProcess apply = (WholeProcess) round.workload();
    return Driver.handingOver(
        scratch -> {
          apply.writeInputs(scratch);
          String version = Program.of(List.of("cp", "--version")).run(scratch).lines().get(0);
          Program copy =
              Program.of(List.of("cp", "--reflink=never", ApplyProcess.AUDIO, WholeProcess.OUTPUT));
          return new ProcessContender(
              scratch, new ProcessTrial(apply, scratch, copy), version, "whole process");
        });
  }
}
