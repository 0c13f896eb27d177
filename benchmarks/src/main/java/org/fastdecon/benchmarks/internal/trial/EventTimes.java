package org.fastdecon.benchmarks.internal.trial;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.fastdecon.core.Backend;
import org.fastdecon.core.spi.DeviceEvents;
import org.fastdecon.core.spi.RooflineKernels;

/**
 * A job's time on the device, from the device's events. Some drivers count those in the wrong unit,
 * so they are believed only if they agree with the wall clock on a kernel that leaves the host
 * nothing to do.
 */
public final class EventTimes {
  private static final int PASSES = 3;
  private static final double ENOUGH_SECONDS = 0.1;

  /** Long against the launch and the wait, which only the wall clock counts. */
  private static final double PROBE_SECONDS = 0.005;

  private static final long LEAST_OPERATIONS = 1L << 26;
  private static final long MOST_OPERATIONS = 1L << 42;

  /** The events of a long kernel must account for this much of its time on the wall clock. */
  private static final double LEAST_SHARE = 0.5;

  /** Kernels cannot outlast the wait for them, but two clocks may drift a little. */
  private static final double MOST_SHARE = 1.02;

  private record Times(double events, double wall) {
    double share() {
      return events / wall;
    }
  }

  private EventTimes() {}

  /** Returns nothing if the backend has no events, and no time if they cannot be right. */
  public static Map<Detail, Double> of(Backend backend, Runnable job) {
    if (!(backend instanceof DeviceEvents events && backend instanceof RooflineKernels probes)) {
      return Map.of();
    }
    // A busy host can only add to the wall clock, so the largest share is the truest.
    double share = largestShare(passes(events, longKernel(probes)));
    List<Times> times = passes(events, job);
    share = largestShare(times) > MOST_SHARE ? largestShare(times) : share;
    double least = times.stream().mapToDouble(Times::events).min().orElseThrow();
    return share >= LEAST_SHARE && share <= MOST_SHARE
        ? Map.of(Detail.EVENT_CLOCK_RATIO, share, Detail.DEVICE, least)
        : Map.of(Detail.EVENT_CLOCK_RATIO, share);
  }

  private static Runnable longKernel(RooflineKernels probes) {
    for (long operations = LEAST_OPERATIONS; ; operations *= 4) {
      Runnable kernel = probes.multiplyAdd(operations);
      kernel.run();
      if (operations >= MOST_OPERATIONS || Stopwatch.time(kernel) >= PROBE_SECONDS) {
        return kernel;
      }
    }
  }

  private static List<Times> passes(DeviceEvents events, Runnable job) {
    List<Times> times = new ArrayList<>();
    Stopwatch total = new Stopwatch();
    do {
      Stopwatch wall = new Stopwatch();
      times.add(new Times(events.kernelSeconds(job), wall.seconds()));
    } while (times.size() < PASSES && total.seconds() < ENOUGH_SECONDS);
    return times;
  }

  private static double largestShare(List<Times> times) {
    return times.stream().mapToDouble(Times::share).max().orElseThrow();
  }
}
