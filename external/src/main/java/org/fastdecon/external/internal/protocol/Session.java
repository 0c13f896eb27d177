package org.fastdecon.external.internal.protocol;

import org.fastdecon.core.Precision;

/**
 * A program that serves any number of requests. Each takes three steps, so that the time of {@link
 * #run} holds no more than it must.
 *
 * <p>After a {@link ProgramFailure}, a session can only be closed.
 */
public interface Session extends AutoCloseable {
  /** Returns what the program can do. */
  Offer offer();

  /** Gives the program a request's arrays. */
  void load(Request request, Precision precision);

  /**
   * Lets the program compute the loaded request some times over, and returns the seconds of all.
   *
   * @throws org.fastdecon.core.SingularBinException if it refuses a bin, after which the session
   *     goes on
   */
  double run(long times);

  /** Returns the output of the last run. */
  Array save();

  /** Returns the seconds at which each block was done, once a request to play has been saved. */
  default Array times(int blocks) {
    throw new UnsupportedOperationException(Offer.lacking(Operation.PLAY));
  }

  /** Returns what the program has said of the way in which it computes the loaded request. */
  default String settings() {
    return "";
  }

  /** Returns the most bytes that the last run held, or 0 if it was no process of its own. */
  default double peakMemory() {
    return 0;
  }

  @Override
  void close();
}
