package org.fastdecon.results.internal.analysis;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.fastdecon.core.Backend;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.analysis.internal.Levels;
import org.fastdecon.core.iterative.internal.Limit;
import org.fastdecon.core.iterative.internal.Taps;
import org.fastdecon.core.spi.Require;
import org.fastdecon.results.internal.Text;

/**
 * The limit that a constrained design sets on each filter's magnitude.
 *
 * @param magnitude a factor for each frequency in hertz
 * @param flat that factor if it is the same at all frequencies, and else NaN
 */
public record GainLimit(DoubleUnaryOperator magnitude, double flat) {
  public static GainLimit flat(double factor) {
    Require.that(
        factor > 0 && Double.isFinite(factor),
        "`limit()` must be positive and finite, not %s",
        factor);
    return new GainLimit(hertz -> factor, factor);
  }

  /** Returns the limit for filters that were scaled after their design. */
  public GainLimit scaled(double factor) {
    return factor == 1
        ? this
        : new GainLimit(hertz -> factor * magnitude.applyAsDouble(hertz), factor * flat);
  }

  /**
   * Returns the most by which any filter exceeds the limit, also between bins; ≤ 0 if it is kept.
   */
  double excessDb(FilterMatrix filters, Backend backend) {
    Limit limit = new Limit(backend, filters.taps(), filters.sampleRate(), magnitude);
    return Levels.amplitudeDb(
        IntStream.range(0, filters.inputs())
            .mapToDouble(signal -> limit.largestRatio(Taps.of(filters, signal)))
            .max()
            .orElseThrow());
  }

  String inWords() {
    return Double.isNaN(flat)
        ? "limit curve"
        : "limit of " + Text.number(flat) + " (" + Text.decibels(Levels.amplitudeDb(flat)) + ")";
  }
}
