package org.fastdecon.core.room.internal;

import java.util.function.DoubleUnaryOperator;
import org.fastdecon.core.analysis.Band;
import org.fastdecon.core.spectral.internal.OctaveGrid;
import org.fastdecon.core.spi.Require;

/**
 * What a response is corrected to, and how closely.
 *
 * @param target the magnitude that it should have, at any level
 * @param fraction the bass is smoothed over this fraction of an octave: 6 is a sixth
 * @param headphones whether the positions are seatings of headphones
 * @param range where the response is corrected
 */
public record Correction(
    DoubleUnaryOperator target,
    double maxBoostDb,
    double fraction,
    boolean headphones,
    Band range) {
  public static final double USUAL_FRACTION = 6;
  public static final Correction STANDARD =
      new Correction(hertz -> 1, 6, USUAL_FRACTION, false, Band.ALL);

  /**
   * A room's modes are narrow and alike at nearby seats, while the detail of the treble belongs to
   * one point. So the smoothing widens to a third of an octave between these two. An ear's
   * resonances are narrow too, and alike at each seating, so for headphones it narrows by half.
   */
  private static final double MODAL_HZ = 200;

  private static final double DIFFUSE_HZ = 1000;
  private static final double DIFFUSE_FRACTION = 3;

  /** The correction fades out over this many octaves beyond each end of its range. */
  private static final double RANGE_FADE_OCTAVES = 0.5;

  /** Filters this long resolve a sixth of an octave at 30 Hz. */
  private static final double USUAL_SECONDS = 0.3;

  public Correction {
    Require.that(
        fraction >= 1 && fraction <= OctaveGrid.POINTS_PER_OCTAVE,
        "`smoothing()` takes a fraction of an octave from 1 to %d, such as 12 for a twelfth, not %s",
        OctaveGrid.POINTS_PER_OCTAVE,
        fraction);
  }

  public Correction withTarget(DoubleUnaryOperator next) {
    return new Correction(next, maxBoostDb, fraction, headphones, range);
  }

  public Correction withMaxBoostDb(double next) {
    return new Correction(target, next, fraction, headphones, range);
  }

  public Correction withFraction(double next) {
    return new Correction(target, maxBoostDb, next, headphones, range);
  }

  public Correction forHeadphones() {
    return new Correction(target, maxBoostDb, fraction, true, range);
  }

  public Correction withRange(Band next) {
    return new Correction(target, maxBoostDb, fraction, headphones, next);
  }

  public boolean hasRange() {
    return !range.equals(Band.ALL);
  }

  /** Returns the length of filters that resolve the smoothing in the bass. */
  public double seconds() {
    return USUAL_SECONDS * Math.max(1, fraction / USUAL_FRACTION);
  }

  double smoothingOctaves(double hertz) {
    double bass = 1 / fraction;
    double treble = headphones ? bass / 2 : Math.max(bass, 1 / DIFFUSE_FRACTION);
    double share = OctaveGrid.octaves(MODAL_HZ, hertz) / OctaveGrid.octaves(MODAL_HZ, DIFFUSE_HZ);
    return bass + (treble - bass) * Math.max(0, Math.min(1, share));
  }

  /** Returns 1 within the range, and 0 well outside it. */
  double shareInRange(double hertz) {
    double outside =
        Math.max(
            OctaveGrid.octaves(hertz, range.lowHz()), OctaveGrid.octaves(range.highHz(), hertz));
    return Fades.rising(1 - outside / RANGE_FADE_OCTAVES);
  }
}
