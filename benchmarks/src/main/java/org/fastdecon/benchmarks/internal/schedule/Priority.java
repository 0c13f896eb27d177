package org.fastdecon.benchmarks.internal.schedule;

import org.fastdecon.benchmarks.internal.Catalogue;
import org.fastdecon.benchmarks.internal.paced.Capacity;
import org.fastdecon.benchmarks.internal.peers.Peer;

/** The order in which rows are measured when time is short. */
enum Priority {
  HEADLINE(0.45),
  PEER_IN_HEADLINE(0.6),
  CAPACITY(0.9),
  OTHER(0),
  /** The rows of {@code cpu}, which is slow by design. */
  REFERENCE(0);

  /**
   * Once this share of the benchmarks' time has passed, such rows give way to the next priority.
   * They come back when each priority has had its turn.
   */
  final double turnEnds;

  Priority(double turnEnds) {
    this.turnEnds = turnEnds;
  }

  static Priority of(BenchRow row) {
    if (row.subject.id().equals("cpu")) {
      return REFERENCE;
    }
    if (Catalogue.isHeadline(row.entry.name())) {
      return row.subject instanceof Peer ? PEER_IN_HEADLINE : HEADLINE;
    }
    return row.entry.workload() instanceof Capacity && !(row.subject instanceof Peer)
        ? CAPACITY
        : OTHER;
  }
}
