package org.fastdecon.benchmarks.internal.paced;

import java.util.Map;
import java.util.OptionalInt;
import org.fastdecon.benchmarks.internal.trial.Detail;
import org.fastdecon.benchmarks.internal.workloads.Convolution;
import org.fastdecon.external.internal.process.ProgramFailure;

/**
 * One stream by the clock. Its figures are those of the first pass.
 *
 * @param rate the frames that arrive in a second
 * @param allowed if present, the stream fails if more blocks than this are late for lack of speed
 */
public record PacedStream(Convolution job, int rate, OptionalInt allowed) implements ByTheClock {
  @Override
  public Map<Detail, Double> playOn(StreamPlayer player) {
    Passes passes = Passes.play(player, job, rate, 1, allowed.orElse(0));
    if (allowed.isPresent() && passes.tooSlow() > allowed.getAsInt()) {
      throw new ProgramFailure(
          "%s of %s blocks were late for lack of speed, and %s may be"
              .formatted(passes.tooSlow(), passes.best().blocks(), allowed.getAsInt()));
    }
    return passes.checkedDetails(passes.all().get(0));
  }
}
