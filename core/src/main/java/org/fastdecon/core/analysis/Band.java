package org.fastdecon.core.analysis;

import java.util.ArrayList;
import java.util.List;
import org.fastdecon.core.spi.Require;

/**
 * A range of frequencies, both ends included.
 *
 * @param lowHz the lowest frequency
 * @param highHz the highest frequency; what lies above Nyquist is ignored
 */
public record Band(double lowHz, double highHz) {
  /** Every frequency. */
  public static final Band ALL = new Band(0, Double.POSITIVE_INFINITY);

  /** Checks the order of the ends. */
  public Band {
    Require.that(
        lowHz >= 0 && lowHz < highHz,
        "a band needs 0 ≤ low < high, not %s to %s Hz",
        lowHz,
        highHz);
  }

  /** Returns the octaves around 31.25 Hz, 62.5 Hz and so on up to 16 kHz, cut off at Nyquist. */
  public static List<Band> octaves(double sampleRate) {
    List<Band> octaves = new ArrayList<>();
    for (double centre = 31.25; centre <= Math.min(16_000, sampleRate / 2); centre *= 2) {
      octaves.add(new Band(centre / Math.sqrt(2), Math.min(centre * Math.sqrt(2), sampleRate / 2)));
    }
    return List.copyOf(octaves);
  }
}
