package org.fastdecon.benchmarks.internal.subject;

import java.util.List;
import java.util.Map;
import org.fastdecon.benchmarks.internal.Measurement;
import org.fastdecon.benchmarks.internal.paced.ByTheClock;
import org.fastdecon.benchmarks.internal.paced.StreamPlayer;
import org.fastdecon.benchmarks.internal.trial.Detail;
import org.fastdecon.benchmarks.internal.trial.OutputCheck;
import org.fastdecon.benchmarks.internal.workloads.Convolution;
import org.fastdecon.core.SingularBinException;
import org.fastdecon.external.internal.process.ProgramFailure;
import org.fastdecon.external.internal.protocol.Session;

/**
 * A peer or a user's program as a contender. The output of its last run is judged, so one whose
 * runs spoil their input gets no time.
 */
public final class ProgramContender implements Contender {
  /** Several times the runs must take at least this much longer. */
  private static final double LEAST_GROWTH = 1.5;

  /** With many times the runs, a growth this large is no noise. */
  private static final double CLEAR_GROWTH = 4;

  private static final int FEWER = 4;
  private static final int MORE = 8;
  private static final int TRIES = 3;

  private final Session session;
  private final Round round;
  private final ProgramJob job;
  private long lastCount = 1;

  /** Takes over a session, for a round whose workload has a {@link ProgramJob}. */
  public ProgramContender(Session session, Round round) {
    this.session = session;
    this.round = round;
    this.job = ProgramJob.of(round.workload()).orElseThrow();
  }

  @Override
  public void awaitReady() {
    session.load(job.request(), round.precision());
    run(1);
  }

  @Override
  public double run(long times) {
    lastCount = times;
    try {
      return session.run(times);
    } catch (SingularBinException refusal) {
      throw new ProgramFailure(
          "the program calls bin " + refusal.bin() + " singular, which it is not");
    }
  }

  @Override
  public Measurement finish(List<Double> samples) {
    requireCountIsObeyed(lastCount);
    OutputCheck verdict = job.check(session.save(), round.precision());
    String settings = session.settings();
    Map<Detail, Double> details = round.details() && verdict.passed() ? details() : Map.of();
    return new Measurement(
        samples,
        verdict,
        details,
        (session.offer().name() + " " + session.offer().version()).strip(),
        settings);
  }

  /**
   * A program that computes once, whatever the count, would get an absurdly short time. Noise or a
   * fixed cost may hide the growth, so the count rises until it shows. That costs a program that
   * ignores the count nothing, and one that obeys it soon outgrows any noise.
   */
  private void requireCountIsObeyed(long count) {
    long fewer = Math.max(1, count / FEWER);
    if (count == 1 || (count < Turns.MOST_RUNS && growth(fewer, count) > LEAST_GROWTH)) {
      return;
    }
    for (long more = MORE * count; more < Turns.MOST_RUNS; more *= MORE) {
      if (growth(fewer, more) > CLEAR_GROWTH) {
        return;
      }
    }
    throw new ProgramFailure(
        "the program ignores the count in 'run N': several times the runs take it no longer");
  }

  /** Noise only adds to a time, so each count is judged by its best try. */
  private double growth(long fewer, long more) {
    double ofFewer = Double.POSITIVE_INFINITY;
    double ofMore = Double.POSITIVE_INFINITY;
    for (int attempt = 0; attempt < TRIES; attempt++) {
      ofFewer = Math.min(ofFewer, run(fewer));
      ofMore = Math.min(ofMore, run(more));
    }
    return ofMore / ofFewer;
  }

  private Map<Detail, Double> details() {
    StreamPlayer player =
        (stream, rate, copies) ->
            new ProgramStream(session, round.precision(), stream, rate, copies);
    if (round.workload() instanceof ByTheClock paced) {
      return paced.playOn(player);
    }
    if (round.workload() instanceof Convolution stream
        && stream.isStream()
        && session.offer().refusal(job.request().played(0, 1)).isEmpty()) {
      return Map.of(Detail.WORST_BLOCK, stream.worstBlock(player.cue(stream, 0, 1)::play));
    }
    return round.workload().isWholeProcess() && session.peakMemory() > 0
        ? Map.of(Detail.PEAK_MEMORY, session.peakMemory())
        : Map.of();
  }

  @Override
  public void close() {
    session.close();
  }
}
