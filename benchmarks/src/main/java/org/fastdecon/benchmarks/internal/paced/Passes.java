package org.fastdecon.benchmarks.internal.paced;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.fastdecon.benchmarks.internal.trial.Detail;
import org.fastdecon.benchmarks.internal.trial.OutputCheck;
import org.fastdecon.benchmarks.internal.workloads.Convolution;
import org.fastdecon.external.internal.process.ProgramFailure;

/**
 * A stream that is played again while it misses too many deadlines, to find out whose fault they
 * are.
 */
record Passes(StreamPlayer.Cued stream, List<Pacing> all) {
  private static final int MOST = 3;

  static Passes play(StreamPlayer player, Convolution job, int rate, int copies, long allowed) {
    StreamPlayer.Cued stream = player.cue(job, rate, copies);
    List<Pacing> all = new ArrayList<>();
    do {
      all.add(new Pacing((double) job.blockFrames() / rate, stream.play()));
    } while (all.size() < MOST && all.get(all.size() - 1).missed() > allowed);
    return new Passes(stream, all);
  }

  Pacing best() {
    return Collections.min(all, Comparator.comparingLong(Pacing::missed));
  }

  /** Returns how many blocks were late for lack of speed. */
  long tooSlow() {
    return Pacing.withoutStalls(all).missed();
  }

  /** Checks the output, which takes a while, and returns the figures of one of the passes. */
  Map<Detail, Double> checkedDetails(Pacing shown) {
    OutputCheck verdict = stream.check();
    if (!verdict.passed()) {
      throw new ProgramFailure("when paced, " + verdict.complaint());
    }
    return shown.details(tooSlow());
  }
}
