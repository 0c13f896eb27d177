package org.fastdecon.core.zones;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.spi.Contract;
import org.fastdecon.core.spi.Require;

/**
 * A free-field scene of the size of Schneider and Habets's: a line of point sources along the x
 * axis, centred on the origin, and two zones, each a hexagon of 37 microphones 5 cm apart. Lengths
 * are in metres. A scene never changes; each setting returns a new one.
 */
public final class ZoneScene {
  private static final double SPEED_OF_SOUND = 343;
  private static final int RINGS = 3;
  private static final double PITCH = 0.05;
  private static final double NEAREST = 0.01;

  /** The length of the paper's free-field responses. */
  private static final int LEAST_TAPS = 159;

  private static final int MOST_TAPS = 1 << 16;

  private record Point(double x, double y) {}

  private final int loudspeakers;
  private final double spacing;
  private final Point bright;
  private final Point dark;
  private final double sampleRate;

  private ZoneScene(int loudspeakers, double spacing, Point bright, Point dark, double sampleRate) {
    this.loudspeakers = loudspeakers;
    this.spacing = spacing;
    this.bright = bright;
    this.dark = dark;
    this.sampleRate = sampleRate;
  }

  /** Returns 8 loudspeakers 0.1 m apart, and zones at (−0.6, 2) and (0.6, 2), at 12 kHz. */
  public static ZoneScene standard() {
    return new ZoneScene(8, 0.1, new Point(-0.6, 2), new Point(0.6, 2), 12_000);
  }

  /** Sets the number of loudspeakers. */
  public ZoneScene loudspeakers(int count) {
    Require.that(
        count > 0 && count <= Contract.MAX_ORDER,
        "a scene has 1 to %d loudspeakers, not %d",
        Contract.MAX_ORDER,
        count);
    return new ZoneScene(count, spacing, bright, dark, sampleRate);
  }

  /** Sets the distance between neighbouring loudspeakers. */
  public ZoneScene spacing(double metres) {
    Require.that(
        metres > 0 && Double.isFinite(metres), "the spacing must be positive, not %s m", metres);
    return new ZoneScene(loudspeakers, metres, bright, dark, sampleRate);
  }

  /** Sets the centre of the bright zone. */
  public ZoneScene bright(double x, double y) {
    return new ZoneScene(loudspeakers, spacing, centre(x, y), dark, sampleRate);
  }

  /** Sets the centre of the dark zone. */
  public ZoneScene dark(double x, double y) {
    return new ZoneScene(loudspeakers, spacing, bright, centre(x, y), sampleRate);
  }

  /** Sets the sample rate. */
  public ZoneScene sampleRate(double hertz) {
    Require.that(
        hertz > 0 && Double.isFinite(hertz), "the sample rate must be positive, not %s", hertz);
    return new ZoneScene(loudspeakers, spacing, bright, dark, hertz);
  }

  /** Returns the zones: the first 37 microphones are bright, and the other 37 dark. */
  public SoundZones zones() {
    int size = hexagon(bright).size();
    return SoundZones.of(
        IntStream.range(0, size).boxed().toList(),
        IntStream.range(size, 2 * size).boxed().toList());
  }

  /**
   * Returns the responses: a pulse of gain 1/r after r/c. Where the nearest microphone leaves no
   * room for the pulse's flank, all come later alike.
   */
  public FilterMatrix plant() {
    List<Point> microphones = hexagon(bright);
    microphones.addAll(hexagon(dark));
    double[] distances = new double[microphones.size() * loudspeakers];
    for (int path = 0; path < distances.length; path++) {
      Point microphone = microphones.get(path / loudspeakers);
      double x = (path % loudspeakers - (loudspeakers - 1) / 2.0) * spacing;
      distances[path] = Math.hypot(microphone.x - x, microphone.y);
    }
    double nearest = Arrays.stream(distances).min().orElseThrow();
    double farthest = Arrays.stream(distances).max().orElseThrow();
    Require.that(nearest >= NEAREST, "a microphone of the scene lies on a loudspeaker");
    double samplesPerMetre = sampleRate / SPEED_OF_SOUND;
    double lead = Math.max(0, Math.ceil(Pulse.REACH - nearest * samplesPerMetre));
    double length = Math.ceil(lead + farthest * samplesPerMetre) + Pulse.REACH + 1;
    Require.that(
        length <= MOST_TAPS, "the scene's responses would be longer than %d taps", MOST_TAPS);
    return FilterMatrix.generate(
            microphones.size(),
            loudspeakers,
            Math.max(LEAST_TAPS, (int) length),
            (microphone, speaker, taps) -> {
              double distance = distances[microphone * loudspeakers + speaker];
              Pulse.add(taps, lead + distance * samplesPerMetre, 1 / distance);
            })
        .withSampleRate(sampleRate);
  }

  private static Point centre(double x, double y) {
    Require.that(Double.isFinite(x + y), "a zone cannot lie at (%s, %s)", x, y);
    return new Point(x, y);
  }

  /** Walks the lattice along two axes that are 60° apart. */
  private static List<Point> hexagon(Point centre) {
    List<Point> points = new ArrayList<>();
    for (int q = -RINGS; q <= RINGS; q++) {
      for (int r = Math.max(-RINGS, -q - RINGS); r <= Math.min(RINGS, RINGS - q); r++) {
        points.add(
            new Point(centre.x + PITCH * (q + r / 2.0), centre.y + PITCH * r * Math.sqrt(3) / 2));
      }
    }
    return points;
  }
}
