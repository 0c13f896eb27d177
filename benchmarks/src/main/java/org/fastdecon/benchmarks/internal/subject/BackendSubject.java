package org.fastdecon.benchmarks.internal.subject;

import java.util.List;
import java.util.Optional;
import org.fastdecon.benchmarks.internal.Jmh;
import org.fastdecon.benchmarks.internal.Measurement;
import org.fastdecon.benchmarks.internal.trial.Workload;
import org.fastdecon.benchmarks.internal.workloads.WholeProcess;
import org.fastdecon.core.Device;
import org.fastdecon.core.Precision;
import org.jspecify.annotations.Nullable;

/**
 * One of fastdecon's backends. By itself, this build's is timed by JMH.
 *
 * @param id the device's, or for a whole process what the command is recorded under
 * @param build another build, or null for the current one
 */
public record BackendSubject(String id, Device device, @Nullable Build build) implements Subject {
  @Override
  public Optional<String> reasonToSkip(Workload workload, Precision precision) {
    if (workload.isWholeProcess() && System.getProperty(WholeProcess.LAUNCHER) == null) {
      return Optional.of("whole processes are timed only through the fastdecon launcher");
    }
    return device.kind() == Device.Kind.SIMULATED
        ? Optional.of("a simulated device is never timed")
        : Optional.empty();
  }

  @Override
  public Contender start(Round round) {
    return new Fork(
        build,
        List.of(
            round.name(), device.id(), precision(round).name(), Boolean.toString(round.details())));
  }

  @Override
  public Measurement measure(Round round) {
    return build == null
        ? Jmh.measure(round.name(), device.id(), precision(round), round.effort(), round.details())
        : Subject.super.measure(round);
  }

  /** A whole process opens its own backend, and leaves the fork's idle. */
  private Precision precision(Round round) {
    return round.workload().isWholeProcess() ? device.precisions().get(0) : round.precision();
  }
}
