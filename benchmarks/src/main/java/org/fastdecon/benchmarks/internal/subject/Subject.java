package org.fastdecon.benchmarks.internal.subject;

import java.util.Optional;
import org.fastdecon.benchmarks.internal.Measurement;
import org.fastdecon.benchmarks.internal.trial.Workload;
import org.fastdecon.core.Precision;

/** Something that is timed: a backend of this build or of another, a peer, or a user's program. */
public interface Subject {
  /** Returns what records call it. */
  String id();

  /** Returns why it cannot be given a workload, if it cannot. */
  Optional<String> reasonToSkip(Workload workload, Precision precision);

  /**
   * Begins to set a round's workload up.
   *
   * @throws ProgramFailure from here on, if the subject cannot finish
   */
  Contender start(Round round);

  /** Measures a round by itself. */
  default Measurement measure(Round round) {
    return Turns.alone(this, round);
  }
}
