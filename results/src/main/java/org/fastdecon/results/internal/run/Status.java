package org.fastdecon.results.internal.run;

import java.util.Locale;

/** How a check or a benchmark ended. A benchmark has a time only if its output passed. */
public enum Status {
  PASS,
  FAIL,
  SKIP;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
