package org.fastdecon.core.internal;

import java.util.Arrays;
import java.util.Locale;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.SingularBinException;
import org.fastdecon.core.spi.Require;

/** Tells the user where a plant cannot be inverted, and what to do. */
public final class SingularPlant {
  /** A β of this share of a loudspeaker's power allows a boost of about 34 dB. */
  private static final double SUGGESTED_SHARE = 1e-4;

  private SingularPlant() {}

  /** Returns the same failure with its frequency and a β to try. */
  public static SingularBinException explained(
      SingularBinException singular, FilterMatrix plant, int fftSize) {
    // A NaN makes every bin singular; looking for it only now keeps the scan out of each design.
    Require.finite("plant", plant);
    return new SingularBinException(
        singular.bin(),
        String.format(
            Locale.ROOT,
            "the plant is singular at %.1f Hz; regularise it there, as with `beta(%s)`",
            singular.bin() * plant.sampleRate() / fftSize,
            suggestedBeta(plant)));
  }

  /** Returns a β that suits the plant's level, to one digit. */
  public static String suggestedBeta(FilterMatrix plant) {
    double power = Arrays.stream(Envelopes.energy(plant)).sum() / plant.inputs();
    return String.format(Locale.ROOT, "%.0e", SUGGESTED_SHARE * (power > 0 ? power : 1));
  }
}
