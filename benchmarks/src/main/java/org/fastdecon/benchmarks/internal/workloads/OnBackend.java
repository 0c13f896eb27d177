package org.fastdecon.benchmarks.internal.workloads;

import java.util.List;
import java.util.stream.Stream;
import org.fastdecon.benchmarks.internal.trial.OutputCheck;
import org.fastdecon.benchmarks.internal.trial.Workload;
import org.fastdecon.core.Backends;
import org.fastdecon.core.Precision;
import org.fastdecon.external.internal.process.Scratch;

/** A command that is told its backend, by an id such as {@code simd} or {@code opencl:1}. */
public record OnBackend(WholeProcess command, String id) implements WholeProcess {
  /** The name of the card in {@code tools/gpu-profile}. */
  private static final String STAND_IN = "Stand-in for counting";

  /** Tells whether the device is the profiler's, whose output is noise and cannot be checked. */
  public boolean isStandIn() {
    return Backends.device(id).name().equals(STAND_IN);
  }

  /** A stand-in's time must not pass for a GPU's. */
  @Override
  public String backend() {
    return isStandIn() ? "stand-in" : Backends.device(id).id();
  }

  @Override
  public Precision precision() {
    return command.precision();
  }

  @Override
  public Workload in(Precision precision) {
    return command;
  }

  @Override
  public List<String> writeInputs(Scratch scratch) {
    return Stream.concat(command.writeInputs(scratch).stream(), Stream.of("--backend", id))
        .toList();
  }

  @Override
  public OutputCheck check(Scratch scratch, List<String> printed) {
    return isStandIn() ? new OutputCheck(0, 0) : command.check(scratch, printed);
  }
}
