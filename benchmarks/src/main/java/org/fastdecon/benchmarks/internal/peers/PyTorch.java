package org.fastdecon.benchmarks.internal.peers;

import org.fastdecon.benchmarks.internal.subject.Contender;
import org.fastdecon.benchmarks.internal.subject.Round;
import org.fastdecon.benchmarks.internal.trial.Portable;
import org.fastdecon.benchmarks.internal.trial.Workload;

/** PyTorch, on a GPU if it finds one and else on the processor. */
final class PyTorch implements Peer {
  private final Python python = new Python("torch_driver.py", "torch", "numpy");

  @Override
  public String id() {
    return "torch";
  }

  @Override
  public String install() {
    return "apt install python3-torch, or for a GPU pip install torch numpy";
  }

  @Override
  public boolean isInstalled() {
    return !python.interpreters().isEmpty();
  }

  @Override
  public boolean takes(Workload workload) {
    return workload instanceof Portable;
  }

  @Override
  public Contender start(Round round) {
    return python.start(round);
  }
}
