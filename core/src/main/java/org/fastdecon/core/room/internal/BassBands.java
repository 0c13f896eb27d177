package org.fastdecon.core.room.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.fastdecon.core.analysis.Band;
import org.fastdecon.core.spectral.internal.OctaveGrid;
import org.fastdecon.core.spectral.internal.Passband;

/** Where in the bass each loudspeaker is used. */
public final class BassBands {
  /** Up to here all loudspeakers work together. */
  public static final double SHARED_HZ = 220;

  /**
   * From here a main plays alone, as a wavelength is then no longer than the way to the next seat.
   */
  public static final double ALONE_HZ = 380;

  /** A main is never asked for the deepest bass, where its cone would move furthest. */
  private static final double LOWEST_MAIN_HZ = 50;

  /** Above this a subwoofer can be located by ear. */
  private static final double HIGHEST_CROSSOVER_HZ = 200;

  /** A band's edge lets the solve reach about half an octave beyond it. */
  private static final double OVERLAP = Math.sqrt(2);

  /** The boost fades out inside the end of the subwoofers' range, over this many octaves. */
  private static final double FADE_OCTAVES = 0.5;

  private BassBands() {}

  /**
   * Returns the crossover of each loudspeaker: where a main's band starts, or a subwoofer's ends.
   * The subwoofers reach up to every main, so that no gap is left.
   */
  public static double[] crossoversHz(List<RoomResponse> responses, List<Integer> subwoofers) {
    double[] hertz = new double[responses.size()];
    for (int at = 0; at < hertz.length; at++) {
      if (!subwoofers.contains(at)) {
        hertz[at] = Math.max(LOWEST_MAIN_HZ, OVERLAP * responses.get(at).passband().lowHz());
      }
    }
    double ofMains = Arrays.stream(hertz).max().orElseThrow();
    subwoofers.forEach(at -> hertz[at] = Math.max(ofMains, responses.get(at).passband().highHz()));
    return Arrays.stream(hertz).map(each -> Math.min(HIGHEST_CROSSOVER_HZ, each)).toArray();
  }

  public static Band ofMain(double crossoverHz) {
    return new Band(crossoverHz, Double.POSITIVE_INFINITY);
  }

  public static Band ofSubwoofer(Passband measured, double crossoverHz) {
    return new Band(Math.min(measured.lowHz(), crossoverHz) / OVERLAP, crossoverHz);
  }

  /** Returns the share of a frequency for which the loudspeakers work together. */
  public static double shared(double hertz) {
    return Fades.rising((ALONE_HZ - hertz) / (ALONE_HZ - SHARED_HZ));
  }

  /** Returns the share of a boost that a main and the subwoofers together may be given. */
  public static DoubleUnaryOperator shareOfBoost(RoomResponse main, List<RoomResponse> subwoofers) {
    double lowHz =
        subwoofers.stream().mapToDouble(each -> each.passband().lowHz()).min().orElseThrow();
    return hertz ->
        hertz < ALONE_HZ
            ? Fades.rising(OctaveGrid.octaves(lowHz, hertz) / FADE_OCTAVES)
            : main.shareOfBoost(hertz);
  }
}
