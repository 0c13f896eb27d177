package org.fastdecon.formats;

import java.util.Objects;
import org.fastdecon.core.BadInputException;
import org.fastdecon.core.spi.Require;
import org.fastdecon.formats.internal.sofa.Bearing;

/** A direction from the listener in degrees. Positive azimuth is to the left, as in SOFA. */
public final class Direction {
  private final double azimuth;
  private final double elevation;

  private Direction(double azimuth, double elevation) {
    this.azimuth = azimuth;
    this.elevation = elevation;
  }

  /** Returns a direction. Azimuths that differ by whole turns, as −30 and 330 do, are the same. */
  public static Direction of(double azimuth, double elevation) {
    Require.that(
        Double.isFinite(azimuth) && Math.abs(elevation) <= 90,
        "a direction needs a finite azimuth and an elevation from -90 to 90, not %s:%s",
        azimuth,
        elevation);
    double wrapped = Math.IEEEremainder(azimuth, 360);
    // Adding zero turns −0.0 into 0.0.
    return new Direction(wrapped == -180 ? 180 : wrapped + 0.0, elevation + 0.0);
  }

  /** Parses {@code AZIMUTH} or {@code AZIMUTH:ELEVATION}. */
  public static Direction parse(String text) {
    int colon = text.indexOf(':');
    try {
      return colon < 0
          ? of(Double.parseDouble(text), 0)
          : of(
              Double.parseDouble(text.substring(0, colon)),
              Double.parseDouble(text.substring(colon + 1)));
    } catch (NumberFormatException failure) {
      throw new BadInputException(
          "'" + text + "' is not a direction in degrees, such as 30 or -30:10", failure);
    }
  }

  /** Returns the angle to the left of straight ahead, above −180 and up to 180. */
  public double azimuth() {
    return azimuth;
  }

  /** Returns the angle above the horizontal plane. */
  public double elevation() {
    return elevation;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Direction that
        && azimuth == that.azimuth
        && elevation == that.elevation;
  }

  @Override
  public int hashCode() {
    return Objects.hash(azimuth, elevation);
  }

  /** Returns the direction to a hundredth of a degree, as {@link #parse} takes it. */
  @Override
  public String toString() {
    return new Bearing(azimuth, elevation).toString();
  }
}
