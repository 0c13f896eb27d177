package org.fastdecon.results.internal.run;

import java.util.ArrayList;
import java.util.List;
import org.fastdecon.core.spi.Require;
import org.jspecify.annotations.Nullable;

/** Arithmetic on lists of times. */
public final class Samples {
  private Samples() {}

  /** Returns the median of at least one value. */
  public static double median(List<Double> values) {
    List<Double> sorted = values.stream().sorted().toList();
    return sorted.get((sorted.size() - 1) / 2) / 2 + sorted.get(sorted.size() / 2) / 2;
  }

  /**
   * Returns the values of which a figure is the median. It stands alone if they are missing, as in
   * older records, or have another median, as when a user has edited the figure to set a limit.
   */
  static List<Double> behind(@Nullable Double figure, List<Double> values) {
    if (figure == null || !(figure > 0 && Double.isFinite(figure))) {
      return List.of();
    }
    return !values.isEmpty() && median(values) == figure ? values : List.of(figure);
  }

  /**
   * Cuts the samples into lists as long as the forks, so that the two cannot disagree. Without
   * forks, each sample stands alone.
   */
  static List<List<Double>> groupedLike(List<List<Double>> forks, List<Double> samples) {
    if (forks.isEmpty()) {
      return samples.stream().map(List::of).toList();
    }
    Require.that(
        forks.stream().noneMatch(List::isEmpty)
            && forks.stream().mapToInt(List::size).sum() == samples.size(),
        "'forks_s' must group the %d values of 'samples_s'",
        samples.size());
    List<List<Double>> groups = new ArrayList<>();
    int start = 0;
    for (List<Double> fork : forks) {
      groups.add(samples.subList(start, start + fork.size()));
      start += fork.size();
    }
    return List.copyOf(groups);
  }
}
