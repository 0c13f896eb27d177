package org.fastdecon.benchmarks.internal.trial;

import java.util.EnumMap;
import java.util.Map;
import java.util.function.Consumer;
import org.fastdecon.core.Backend;

/** Times the upload, the kernels and the download of a job apart. */
public final class Stages {
  /** The first passes may grow the heap, and new pages can cost far more than the copies do. */
  private static final int FEWEST_PASSES = 3;

  private static final int MOST_PASSES = 5;
  private static final double ENOUGH_SECONDS = 0.1;

  private Stages() {}

  /**
   * Returns the least time of each stage in a few passes, and the {@link EventTimes}.
   *
   * @param job does all its stages, and names each as it ends
   */
  public static Map<Detail, Double> time(Backend backend, Consumer<Consumer<Detail>> job) {
    Map<Detail, Double> least = new EnumMap<>(Detail.class);
    Stopwatch total = new Stopwatch();
    for (int pass = 0; pass < MOST_PASSES; pass++) {
      if (pass >= FEWEST_PASSES && total.seconds() >= ENOUGH_SECONDS) {
        break;
      }
      Stopwatch stage = new Stopwatch();
      job.accept(
          ended -> {
            backend.finish();
            least.merge(ended, stage.lap(), Math::min);
          });
    }
    least.putAll(EventTimes.of(backend, () -> job.accept(ended -> {})));
    return least;
  }
}
