package org.fastdecon.benchmarks.internal.subject;

import java.util.Optional;
import org.fastdecon.benchmarks.internal.paced.ByTheClock;
import org.fastdecon.benchmarks.internal.trial.Workload;
import org.fastdecon.core.Precision;
import org.fastdecon.external.internal.ExternalDevice;
import org.fastdecon.external.internal.protocol.Request;

/** A user's program. */
public record ProgramSubject(ExternalDevice program) implements Subject {
  @Override
  public String id() {
    return program.id();
  }

  @Override
  public Optional<String> reasonToSkip(Workload workload, Precision precision) {
    Optional<ProgramJob> job = ProgramJob.of(workload);
    if (job.isEmpty() || (workload.isWholeProcess() && !program.command().isWav())) {
      return Optional.of("the protocol has no operation for this workload");
    }
    Request request = job.get().request();
    return program.refusal(
        workload instanceof ByTheClock ? request.played(0, 1) : request, precision);
  }

  @Override
  public Contender start(Round round) {
    return new ProgramContender(program.session(), round);
  }
}
