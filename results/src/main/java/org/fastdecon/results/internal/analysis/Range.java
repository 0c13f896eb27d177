package org.fastdecon.results.internal.analysis;

import java.util.Locale;
import java.util.Optional;
import org.fastdecon.core.analysis.Band;
import org.fastdecon.core.analysis.HeardPath;
import org.fastdecon.core.spectral.internal.OctaveGrid;
import org.fastdecon.results.internal.Text;

/** A part of the audible band that is judged by itself, so that the others cannot hide it. */
enum Range {
  BASS(0, HeardPath.BASS.highHz()),
  MIDDLE(Math.nextUp(HeardPath.BASS.highHz()), 2000),
  TREBLE(2000, Double.POSITIVE_INFINITY);

  /** A narrower stretch holds too few bands to be even or uneven. */
  private static final double LEAST_OCTAVES = 1.0 / 3;

  private final double lowHz;
  private final double highHz;

  Range(double lowHz, double highHz) {
    this.lowHz = lowHz;
    this.highHz = highHz;
  }

  /** Returns the part of this range that lies in a band. */
  Optional<Band> within(Band other) {
    return overlap(new Band(lowHz, highHz), other);
  }

  /** Returns what two bands share, if that is enough to judge. */
  static Optional<Band> overlap(Band first, Band second) {
    double low = Math.max(first.lowHz(), second.lowHz());
    double high = Math.min(first.highHz(), second.highHz());
    return OctaveGrid.octaves(low, high) >= LEAST_OCTAVES
        ? Optional.of(new Band(low, high))
        : Optional.empty();
  }

  static String inWords(Band band) {
    return "from " + Text.number(band.lowHz()) + " to " + Text.number(band.highHz()) + " Hz";
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
