package org.fastdecon.benchmarks.internal.paced;

import org.fastdecon.benchmarks.internal.trial.OutputCheck;
import org.fastdecon.benchmarks.internal.workloads.Convolution;

/** Something that plays streams block by block, and tells when each block was done. */
public interface StreamPlayer {
  /** A stream that is ready to be played. */
  interface Cued {
    /**
     * Plays it through fresh convolvers, and returns the seconds from the first block's arrival to
     * the end of each.
     */
    double[] play();

    /** Judges the output of the last pass. */
    OutputCheck check();
  }

  /**
   * Prepares a stream.
   *
   * @param rate the frames that arrive in a second
   * @param copies how many convolvers play it side by side, in turn on one thread as {@code apply}
   *     plays channels that do not mix
   */
  Cued cue(Convolution job, int rate, int copies);
}
