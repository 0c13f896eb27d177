package org.fastdecon.formats.internal.inspect;

import static org.fastdecon.formats.internal.inspect.Profile.PARTS;

/** Finds responses whose start lies at their end, as a cyclic transform leaves them. */
final class Wrapping {
  /** Both ends, and the quiet stretch between them, are an eighth of the length. */
  private static final int STRETCH = PARTS / 8;

  /** −25 dB. A sweep's harmonics lie at the end too, but are weaker. */
  private static final double LEAST_SHARE = 0.003;

  /** An arrival's energy is this many times the quiet stretch's, and that of its decay this. */
  private static final double ARRIVAL = 100;

  private static final double DECAY = 4;

  private Wrapping() {}

  static boolean peaksEarly(Profile path) {
    return path.energy > 0 && path.peakAt < path.length() / 2;
  }

  /**
   * Tells whether a path is loud at both ends and quiet between, or arrives at its very end.
   *
   * @param besideEarly whether some path of the plant {@link #peaksEarly}
   */
  static boolean isWrapped(Profile path, boolean besideEarly) {
    double end = path.energyOfParts(PARTS - STRETCH, PARTS);
    if (!path.isLong() || end <= LEAST_SHARE * path.energy) {
      return false;
    }
    int quiet = quietPart(path);
    double floor = path.energyOfParts(quiet, quiet + STRETCH);
    boolean arrivesAtEnd = end > ARRIVAL * floor;
    if (besideEarly && arrivesAtEnd && path.peakAt >= path.partStart(PARTS - STRETCH)) {
      return true;
    }
    int late = PARTS / 2 + STRETCH;
    boolean arrivesLate =
        path.peakAt >= path.partStart(late) && path.energyOfParts(late, PARTS) > ARRIVAL * floor;
    // The sound must run on across the seam; a late echo does not.
    int last = path.length() - 1;
    return (arrivesAtEnd || arrivesLate)
        && path.energyOfParts(0, STRETCH) > Math.max(DECAY * floor, LEAST_SHARE * path.energy)
        && path.blockEnergy(0) > 0
        && path.samples.get(last) != 0
        && path.samples.get(last - 1) != 0;
  }

  /** Returns how many samples to move from the end to the start, for a cut where it is quiet. */
  static int rotation(Profile path) {
    return path.length() - path.partStart(quietPart(path) + STRETCH / 2);
  }

  /** Returns where the quietest stretch starts; of equals, the last. */
  private static int quietPart(Profile path) {
    int quiet = 0;
    for (int part = 1; part + STRETCH <= PARTS; part++) {
      if (path.energyOfParts(part, part + STRETCH) <= path.energyOfParts(quiet, quiet + STRETCH)) {
        quiet = part;
      }
    }
    return quiet;
  }
}
