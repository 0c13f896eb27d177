package org.fastdecon.results.internal.requirements;

import java.nio.DoubleBuffer;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.spi.Require;
import org.fastdecon.results.internal.Text;

/**
 * Filters that are known to be right, which others must match tap by tap. Nothing is aligned or
 * scaled first. The shorter filters count as zero beyond their end.
 *
 * @param tolerance the largest difference that passes, as a share of the golden filters' peak
 */
public record GoldenFilters(FilterMatrix golden, double tolerance) {
  /** −100 dB. Storing filters as 32-bit floats or 24-bit integers near full scale stays below. */
  public static final double DEFAULT_TOLERANCE = 1e-5;

  private static final String NAME = "golden";

  public GoldenFilters {
    Require.that(
        tolerance >= 0 && tolerance < 1,
        "the tolerance is a share of the golden filters' peak, from 0 to below 1, not %s",
        tolerance);
    Require.finite("golden file", golden);
    Require.that(peak(golden) > 0, "the golden filters are silent");
  }

  /** Compares filters with the golden ones, and says where they differ most. */
  public Outcome judge(FilterMatrix filters) {
    if (filters.outputs() != golden.outputs()
        || filters.inputs() != golden.inputs()
        || filters.sampleRate() != golden.sampleRate()) {
      String detail = "the filters are " + filters + ", but the golden ones " + golden;
      return new Outcome(NAME, false, Double.NaN, detail);
    }
    double largest = 0;
    int worstChannel = 0;
    int worstTap = 0;
    for (int channel = 0; channel < golden.paths(); channel++) {
      DoubleBuffer expected = channel(golden, channel);
      DoubleBuffer actual = channel(filters, channel);
      for (int tap = 0; tap < Math.max(golden.taps(), filters.taps()); tap++) {
        double difference = Math.abs(at(actual, tap) - at(expected, tap));
        // Unlike >, this ranks NaN above every number.
        if (Double.compare(difference, largest) > 0) {
          largest = difference;
          worstChannel = channel;
          worstTap = tap;
        }
      }
    }
    double share = largest / peak(golden);
    String detail =
        share == 0
            ? "every tap is the same"
            : "tap %s of channel %s differs by %s of the peak; the tolerance is %s"
                .formatted(worstTap, worstChannel + 1, inWords(share), inWords(tolerance));
    if (filters.taps() != golden.taps()) {
      detail += "; the filters have " + filters.taps() + " taps, the golden ones " + golden.taps();
    }
    return new Outcome(NAME, share <= tolerance, share, detail);
  }

  private static double peak(FilterMatrix filters) {
    double peak = 0;
    for (int channel = 0; channel < filters.paths(); channel++) {
      for (DoubleBuffer taps = channel(filters, channel); taps.hasRemaining(); ) {
        peak = Math.max(peak, Math.abs(taps.get()));
      }
    }
    return peak;
  }

  private static DoubleBuffer channel(FilterMatrix filters, int channel) {
    return filters.view(filters.outputOf(channel), filters.inputOf(channel));
  }

  private static double at(DoubleBuffer taps, int tap) {
    return tap < taps.limit() ? taps.get(tap) : 0;
  }

  private static String inWords(double share) {
    return Text.number(share) + " (" + Text.decibels(20 * Math.log10(share)) + ")";
  }
}
