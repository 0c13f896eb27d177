package org.fastdecon.benchmarks.internal.subject;

import static java.util.Objects.requireNonNull;

import java.util.stream.IntStream;
import org.fastdecon.benchmarks.internal.paced.StreamPlayer;
import org.fastdecon.benchmarks.internal.trial.OutputCheck;
import org.fastdecon.benchmarks.internal.workloads.Convolution;
import org.fastdecon.core.BadInputException;
import org.fastdecon.core.Precision;
import org.fastdecon.external.internal.process.ProgramFailure;
import org.fastdecon.external.internal.protocol.Array;
import org.fastdecon.external.internal.protocol.Request;
import org.fastdecon.external.internal.protocol.Session;
import org.jspecify.annotations.Nullable;

/**
 * A stream that a program plays by its own clock, as a line for each block would take too long. A
 * rate of 0 is full speed.
 */
final class ProgramStream implements StreamPlayer.Cued {
  /** What two clocks, or rounding, may differ by. */
  private static final double SLACK_SECONDS = 1e-3;

  private final Session session;
  private final Precision precision;
  private final ProgramJob job;
  private final int blocks;
  private final double period;
  private @Nullable Array output;

  ProgramStream(Session session, Precision precision, Convolution stream, int rate, int copies) {
    this.session = session;
    this.precision = precision;
    job = ProgramJob.convolution(stream);
    blocks = stream.frames() / stream.blockFrames();
    period = rate == 0 ? 0 : (double) stream.blockFrames() / rate;
    Request request = job.request().played(rate, copies);
    session
        .offer()
        .refusal(request)
        .ifPresent(
            reason -> {
              throw new BadInputException(reason);
            });
    session.load(request, precision);
  }

  @Override
  public double[] play() {
    double seconds = session.run(1);
    output = session.save();
    double[] ends = IntStream.range(0, blocks).mapToDouble(session.times(blocks)::at).toArray();
    for (int block = 0; block < blocks; block++) {
      boolean early =
          ends[block] < block * period - SLACK_SECONDS
              || ends[block] < (block == 0 ? 0 : ends[block - 1]);
      if (early || ends[block] > seconds + SLACK_SECONDS) {
        throw new ProgramFailure(
            "the program's times.npy cannot be right: block "
                + block
                + " ends at "
                + ends[block]
                + " s, "
                + (early ? "before it could start" : "after the whole run"));
      }
    }
    return ends;
  }

  @Override
  public OutputCheck check() {
    return job.check(requireNonNull(output), precision);
  }
}
