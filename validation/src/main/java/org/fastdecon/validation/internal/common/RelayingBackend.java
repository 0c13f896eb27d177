package org.fastdecon.validation.internal.common;

import org.fastdecon.core.Backend;
import org.fastdecon.core.Convolver;

/**
 * A backend that relays its operations to another program, which is what the checks are to judge.
 * That program must get no pass for fastdecon's work, so a check is skipped if it asked nothing of
 * the program, or is {@linkplain Case#ofHost marked} as judging the host's code.
 */
public interface RelayingBackend extends Backend {
  /** The reason given for such a skip. */
  String NOT_THE_PROGRAMS = "it would judge fastdecon's own code, not the program";

  /** Returns how many operations the program has been asked for. */
  long requests();

  /** Has the program compute its next operation twice from one load, and keep the second output. */
  void runNextTwice();

  /** A convolver that can pass a whole signal on at once. */
  interface WholeSignalConvolver extends Convolver {
    /** Filters a whole number of blocks, starting from silence. */
    double[][] filter(double[][] input);
  }

  /** Ends a case as a skip: it needs an operation that the program lacks. */
  final class NotOffered extends UnsupportedOperationException {
    public NotOffered(String reason) {
      super(reason);
    }
  }

  /** Ends a case as a failure, with the message of the cause for its reason. */
  final class Failure extends RuntimeException {
    public Failure(RuntimeException cause) {
      super(cause.getMessage(), cause);
    }
  }
}
