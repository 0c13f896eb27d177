package org.fastdecon.benchmarks.internal.schedule;

import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import org.fastdecon.benchmarks.internal.subject.TimedDevice;
import org.fastdecon.benchmarks.internal.trial.Stopwatch;
import org.fastdecon.core.Device;
import org.fastdecon.core.spi.Require;

/** The time that a run may take from now on, and how its devices share it. */
public final class TimeLimit {
  /** Validation leaves the benchmarks this share of the time, or these seconds if that is less. */
  private static final double TIMING_SHARE = 0.6;

  private static final double TIMING_SECONDS = 240;

  /** A GPU is validated this many times as long as a processor: it is what the machine is for. */
  private static final int GPU_WEIGHT = 4;

  private static final int MOST_MINUTES = 100_000;

  private final Stopwatch clock = new Stopwatch();
  private final double seconds;

  public TimeLimit(double minutes) {
    Require.that(
        minutes > 0 && minutes <= MOST_MINUTES,
        "the minutes must be above 0 and at most %d, not %s",
        MOST_MINUTES,
        minutes);
    this.seconds = 60 * minutes;
  }

  /** Returns the seconds that are left, which are negative once the limit has passed. */
  public double secondsLeft() {
    return seconds - clock.seconds();
  }

  /** Puts the GPUs last, so that they get the time which the processors have not needed. */
  public static List<TimedDevice> inOrderOfValidation(List<TimedDevice> targets) {
    return targets.stream().sorted(Comparator.comparing(TimeLimit::weight)).toList();
  }

  /** Puts the GPUs first, and then {@code simd}, which is what they have to beat. */
  public static List<TimedDevice> inOrderOfTiming(List<TimedDevice> targets) {
    return targets.stream()
        .sorted(
            Comparator.comparing((TimedDevice target) -> -weight(target))
                .thenComparing(target -> !target.device().id().equals("simd")))
        .toList();
  }

  /** Returns how long to validate the first of the targets that are still to be validated. */
  public Duration forValidating(List<TimedDevice> waiting) {
    double forAll = secondsLeft() - Math.min(TIMING_SHARE * seconds, TIMING_SECONDS);
    double share =
        (double) weight(waiting.get(0)) / waiting.stream().mapToInt(TimeLimit::weight).sum();
    // Even after a slow start on another device, each gets some checks.
    return Duration.ofMillis(Math.round(1000 * Math.max(share * forAll, seconds / 100)));
  }

  private static int weight(TimedDevice target) {
    return target.device().kind() == Device.Kind.GPU ? GPU_WEIGHT : 1;
  }
}
