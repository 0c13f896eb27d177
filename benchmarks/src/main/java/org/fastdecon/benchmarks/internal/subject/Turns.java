package org.fastdecon.benchmarks.internal.subject;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongToDoubleFunction;
import java.util.function.Supplier;
import org.fastdecon.benchmarks.internal.Effort;
import org.fastdecon.benchmarks.internal.Measurement;
import org.fastdecon.benchmarks.internal.trial.Stopwatch;
import org.fastdecon.benchmarks.internal.workloads.WholeProcess;
import org.fastdecon.core.DeviceException;
import org.fastdecon.external.internal.process.ProgramFailure;

/**
 * Takes a subject's samples, by itself or in turns with its base. A machine's speed drifts over
 * seconds, and so drops out of the ratio of two short samples that follow each other.
 *
 * <p>The order is base, new, new, base, so that neither always comes first.
 */
public final class Turns {
  /** A count that a program can read into a 32-bit integer. */
  static final long MOST_RUNS = Integer.MAX_VALUE;

  /**
   * Long against waking a process and filling its caches, and short against the machine's drift.
   */
  private static final double TURN_SECONDS = 0.01;

  /** The two measurements. Sample i of the one is next in time to sample i of the other. */
  public record Pair(Measurement base, Measurement next) {}

  /** The base could not run the workload, which says nothing against the new subject. */
  public static final class BaseFailure extends RuntimeException {
    private BaseFailure(RuntimeException cause) {
      // This is how the first release says that it lacks a workload.
      super(
          String.valueOf(cause.getMessage())
              .replaceFirst("^No enum constant .*", "no such workload"),
          cause);
    }
  }

  /** Gathers samples, each of as many runs as filled the one before. */
  private static final class Sampler {
    private final LongToDoubleFunction run;
    private final double sampleSeconds;
    private final List<Double> samples = new ArrayList<>();
    private long runs = 1;
    private boolean settled;

    Sampler(LongToDoubleFunction run, double sampleSeconds) {
      this.run = run;
      this.sampleSeconds = sampleSeconds;
    }

    void sample() {
      double seconds = run.applyAsDouble(runs);
      samples.add(seconds / runs);
      settled |= seconds >= sampleSeconds / 2 || runs == MOST_RUNS;
      runs = (long) Math.min(MOST_RUNS, Math.ceil(runs * sampleSeconds / seconds));
    }
  }

  private Turns() {}

  /** A process warms nothing up for the next but the caches, which its first run has done. */
  static Measurement alone(Subject subject, Round round) {
    Effort effort = round.effort();
    boolean process = round.workload().isWholeProcess();
    try (Contender contender = subject.start(round)) {
      contender.awaitReady();
      Sampler sampler = new Sampler(contender::run, effort.sampleSeconds());
      if (!process) {
        warmUp(List.of(sampler), effort);
      }
      int count =
          process ? WholeProcess.samples(effort.samples(), effort.forks()) : effort.samples();
      while (sampler.samples.size() < count) {
        sampler.sample();
      }
      return contender.finish(sampler.samples);
    }
  }

  /** Measures two subjects that are alive at once. */
  public static Pair measure(Subject baseSubject, Subject nextSubject, Round round) {
    Effort effort = round.effort();
    try (Contender base = ofBase(() -> baseSubject.start(round));
        Contender next = nextSubject.start(round)) {
      next.awaitReady();
      ofBase(
          () -> {
            base.awaitReady();
            return base;
          });
      Sampler before = new Sampler(runs -> ofBase(() -> base.run(runs)), TURN_SECONDS);
      Sampler after = new Sampler(next::run, TURN_SECONDS);
      List<Sampler> order = List.of(before, after, after, before);
      warmUp(order, effort);
      Stopwatch stopwatch = new Stopwatch();
      while (after.samples.size() < effort.samples()
          || stopwatch.seconds() < 2 * effort.samples() * effort.sampleSeconds()) {
        order.forEach(Sampler::sample);
      }
      return new Pair(ofBase(() -> base.finish(before.samples)), next.finish(after.samples));
    }
  }

  private static void warmUp(List<Sampler> order, Effort effort) {
    Stopwatch stopwatch = new Stopwatch();
    while (stopwatch.seconds() < effort.warmUpSeconds()
        || !order.stream().allMatch(sampler -> sampler.settled)) {
      order.forEach(Sampler::sample);
    }
    order.forEach(sampler -> sampler.samples.clear());
  }

  private static <T> T ofBase(Supplier<T> step) {
    try {
      return step.get();
    } catch (ProgramFailure | DeviceException failure) {
      throw new BaseFailure(failure);
    }
  }
}
