package org.fastdecon.core.design;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.fastdecon.core.FilterMatrix;
import org.jspecify.annotations.Nullable;

/** Designed filters, with what was chosen for them. */
public final class Design {
  private final FilterMatrix filters;
  private final int delay;
  private final double beta;
  private final Supplier<List<String>> warnings;
  private final @Nullable Convergence convergence;

  Design(
      FilterMatrix filters,
      int delay,
      double beta,
      Supplier<List<String>> warnings,
      @Nullable Convergence convergence) {
    this.filters = filters;
    this.delay = delay;
    this.beta = beta;
    this.warnings = warnings;
    this.convergence = convergence;
  }

  /** Returns H, loudspeakers × signals. */
  public FilterMatrix filters() {
    return filters;
  }

  /**
   * Returns the modelling delay: by how many samples filters and plant together lag the target.
   * Minimum-phase filters leave the plant's own onset in place, and it comes on top of this.
   */
  public int delay() {
    return delay;
  }

  /**
   * Returns the regularisation's gain factor β; the largest, if bins or channels have their own.
   */
  public double beta() {
    return beta;
  }

  /** Returns what the user should know before playing the filters, a sentence each. */
  public List<String> warnings() {
    return warnings.get();
  }

  /** Returns how near the optimum an iterative method came. */
  public Optional<Convergence> convergence() {
    return Optional.ofNullable(convergence);
  }
}
