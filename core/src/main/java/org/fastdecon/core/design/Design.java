package org.fastdecon.core.design;

import java.util.List;
import org.fastdecon.core.FilterMatrix;

/** Designed filters, with what was chosen for them. */
public final class Design {
  private final FilterMatrix filters;
  private final int delay;
  private final double beta;
  private final List<String> warnings;

  Design(FilterMatrix filters, int delay, double beta, List<String> warnings) {
    this.filters = filters;
    this.delay = delay;
    this.beta = beta;
    this.warnings = List.copyOf(warnings);
  }

  /** Returns H, loudspeakers × signals. */
  public FilterMatrix filters() {
    return filters;
  }

  /** Returns the modelling delay: by how many samples filters and plant together lag the target. */
  public int delay() {
    return delay;
  }

  /** Returns the regularisation's gain factor β. */
  public double beta() {
    return beta;
  }

  /** Returns what the user should know before playing the filters, a sentence each. */
  public List<String> warnings() {
    return warnings;
  }
}
