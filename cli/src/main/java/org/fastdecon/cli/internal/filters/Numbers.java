package org.fastdecon.cli.internal.filters;

import java.util.Arrays;
import org.fastdecon.core.spi.Require;

/** Options that take a list of numbers. */
final class Numbers {
  private Numbers() {}

  static double[] exactly(int count, String option, double[] values) {
    Require.that(
        values.length == count && Arrays.stream(values).allMatch(Double::isFinite),
        "%s takes %d numbers with commas between them, not %s",
        option,
        count,
        Arrays.toString(values));
    return values;
  }
}
