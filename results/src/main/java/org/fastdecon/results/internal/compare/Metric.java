package org.fastdecon.results.internal.compare;

import java.util.Locale;
import org.fastdecon.results.internal.Text;

/** What a line of a comparison is about. Less is better in each. */
public enum Metric {
  /** A check's error. */
  ERROR,
  /** A workload's time. */
  TIME,
  /** The time of a stream's slowest block. */
  WORST_BLOCK,
  /** The most memory that a whole process held. */
  PEAK_MEMORY;

  public String format(double value) {
    return switch (this) {
      case ERROR -> Text.number(value);
      case TIME, WORST_BLOCK -> Text.seconds(value);
      case PEAK_MEMORY -> Text.number(value / (1 << 20)) + " MiB";
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
