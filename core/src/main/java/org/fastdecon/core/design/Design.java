package org.fastdecon.core.design;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.fastdecon.core.FilterMatrix;
import org.jspecify.annotations.Nullable;

/** Designed filters, with what was chosen for them. */
public final class Design {
  private final FilterMatrix filters;
  private final int delay;
  private final int latency;
  private final double beta;
  private final Map<String, String> settings;
  private final Supplier<List<String>> warnings;
  private final @Nullable Convergence convergence;
  private final @Nullable FilterLevels levels;

  Design(
      FilterMatrix filters,
      int delay,
      double beta,
      Supplier<List<String>> warnings,
      @Nullable Convergence convergence) {
    this.filters = filters;
    this.delay = delay;
    this.latency = delay;
    this.settings = Map.of();
    this.beta = beta;
    this.warnings = warnings;
    this.convergence = convergence;
    this.levels = null;
  }

  /** Completes a solver's result with what only the whole method knows. */
  Design(Design solved, int latency, Map<String, String> settings) {
    this(solved, latency, settings, null, List.of());
  }

  private Design(
      Design solved,
      int latency,
      Map<String, String> settings,
      @Nullable FilterLevels levels,
      List<String> ofLevels) {
    this.filters = solved.filters;
    this.delay = solved.delay;
    this.latency = latency;
    this.settings = Collections.unmodifiableMap(settings);
    this.beta = solved.beta;
    this.warnings = () -> Stream.concat(solved.warnings().stream(), ofLevels.stream()).toList();
    this.convergence = solved.convergence;
    this.levels = levels;
  }

  Design measured(FilterLevels found, List<String> ofLevels) {
    return new Design(this, latency, settings, found, ofLevels);
  }

  /**
   * Returns the filters' gain, boost and delay, if the method has measured them. {@link
   * FirMethod#withLevels} asks for that, and the other methods always do it.
   */
  public Optional<FilterLevels> levels() {
    return Optional.ofNullable(levels);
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
   * Returns the samples that pass between a signal entering the filters and its sound reaching the
   * microphones, beyond any delay in a given target. It equals {@link #delay}, but for two cases:
   * minimum-phase filters add the plant's onset, and sound zones report the delay of their beam.
   */
  public int latency() {
    return latency;
  }

  /**
   * Returns how the filters were made, as their file's metadata records it: {@code method}, {@code
   * per-channel}, and any of {@code max-gain}, {@code max-boost}, {@code per-bin}, {@code
   * peak-to-rms}, {@code floor}, {@code bypass-below}, {@code dark-weight}, {@code excess-phase},
   * {@code range}, {@code smoothing}, {@code subwoofers}, {@code crossover} and {@code limit}.
   */
  public Map<String, String> settings() {
    return settings;
  }

  /**
   * Returns the regularisation's gain factor β; the largest, if bins or channels have their own. It
   * is NaN for {@link RoomCorrection} and {@link BassManagement}, which have none to set.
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
