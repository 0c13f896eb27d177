package org.fastdecon.core.room.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.fastdecon.core.Backend;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.analysis.Band;
import org.fastdecon.core.internal.Envelopes;
import org.fastdecon.core.spectral.internal.Grid;
import org.fastdecon.core.spectral.internal.HostSpectra;
import org.fastdecon.core.spectral.internal.OctaveGrid;
import org.fastdecon.core.spectral.internal.Passband;

/**
 * What one loudspeaker's responses have in common, and the gain that evens it out.
 *
 * <p>The positions are brought to one level, so that the nearest has no more say than the others,
 * and their power is averaged. Phase plays no part, as it differs from one position to the next.
 */
public final class RoomResponse {
  /** A loudspeaker that ends below this has no sharp direct sound. */
  private static final double TREBLE_HZ = 1000;

  /** The range in which every system with a subwoofer should reach its target. */
  private static final Band BASS = new Band(35, 100);

  /** The boost fades out over this many octaves inside each end of the loudspeaker's range. */
  private static final double FADE_OCTAVES = 1;

  /** The deepest cut, which keeps the logarithm of a silent target finite. */
  private static final double FLOOR_DB = -80;

  /** The transform has at least a bin for each hertz. */
  private static final double LEAST_SECONDS = 1;

  private final FilterMatrix positions;
  private final Correction correction;
  private final OctaveGrid grid;
  private final Passband passband;
  private final double[] power;

  private final double[] smoothedPower;

  /** The smoothed response over the target, in dB. */
  private final double[] excessDb;

  /**
   * Combines the responses of one loudspeaker.
   *
   * @param positions a row for each position
   */
  public RoomResponse(FilterMatrix positions, Correction correction, Backend backend) {
    this.positions = positions;
    this.correction = correction;
    double rate = positions.sampleRate();
    grid = new OctaveGrid(rate);
    HostSpectra spectra =
        new HostSpectra(
            backend, Grid.holding(positions.taps(), Math.round(LEAST_SECONDS * rate), rate));
    List<double[]> powers =
        IntStream.range(0, positions.outputs())
            .mapToObj(row -> spectra.power(positions.path(row, 0), rate))
            .map(grid::means)
            .toList();
    passband = Passband.of(positions, correction.target(), backend);
    power = combined(powers);
    smoothedPower = grid.smoothed(power, correction::smoothingOctaves);
    excessDb = new double[grid.size()];
    Arrays.setAll(excessDb, at -> decibels(smoothedPower[at]) - targetDb(grid.hertz(at)));
  }

  private double[] combined(List<double[]> powers) {
    double[] levelsDb =
        powers.stream()
            .mapToDouble(each -> decibels(passband.level(grid.smoothed(each, hertz -> 1))))
            .toArray();
    double commonDb = Arrays.stream(levelsDb).average().orElseThrow();
    double[] mean = new double[grid.size()];
    for (int position = 0; position < levelsDb.length; position++) {
      double weight = Math.pow(10, (commonDb - levelsDb[position]) / 10) / levelsDb.length;
      double[] each = powers.get(position);
      Arrays.setAll(mean, point -> mean[point] + weight * each[point]);
    }
    return mean;
  }

  private double targetDb(double hertz) {
    return decibels(Math.pow(correction.target().applyAsDouble(hertz), 2));
  }

  private static double decibels(double power) {
    return 10 * Math.log10(Math.max(power, Double.MIN_NORMAL));
  }

  public FilterMatrix positions() {
    return positions;
  }

  public Passband passband() {
    return passband;
  }

  Correction correction() {
    return correction;
  }

  public boolean hasTreble() {
    return passband.highHz() >= TREBLE_HZ || passband.reachesNyquist();
  }

  /** Returns the loudspeaker's magnitude in its passband, whatever the target. */
  public double magnitude() {
    return Math.sqrt(passband.level(smoothedPower));
  }

  /** Returns the positions' mean power at a frequency. */
  double powerAt(double hertz) {
    return grid.interpolated(power, hertz);
  }

  /** Returns the loudspeaker's level in its passband, against the target's. */
  public double levelDb() {
    return passband.level(excessDb);
  }

  /** Returns the sample at which the direct sound arrives, as the median of the positions. */
  public int arrival() {
    return (int)
        OctaveGrid.median(
            IntStream.range(0, positions.outputs())
                .mapToDouble(row -> Envelopes.directSound(positions.path(row, 0)))
                .toArray());
  }

  /**
   * Returns the gain in dB at each frequency that brings the response to the target and keeps its
   * level. Peaks are cut wherever they are, but only the loudspeaker's range is boosted.
   */
  public DoubleUnaryOperator correctionDb() {
    return correctionDb(levelDb(), hertz -> correction.maxBoostDb(), this::shareOfBoost);
  }

  /**
   * Returns the gain in dB that brings the response to the target at a level.
   *
   * @param ceilingDb the most that the gain may be at each frequency
   * @param shareOfBoost how much of a boost is then given
   */
  public DoubleUnaryOperator correctionDb(
      double levelDb, DoubleUnaryOperator ceilingDb, DoubleUnaryOperator shareOfBoost) {
    double[] gains = new double[grid.size()];
    for (int point = 0; point < gains.length; point++) {
      double hertz = grid.hertz(point);
      double allowed = Math.min(ceilingDb.applyAsDouble(hertz), wantedDb(levelDb, point));
      gains[point] = allowed > 0 ? allowed * shareOfBoost.applyAsDouble(hertz) : allowed;
    }
    // Rounds the corners that the limits leave, as a corner would ring.
    double[] rounded = grid.smoothed(gains, hertz -> 1.0 / 24);
    Arrays.setAll(rounded, at -> Math.min(rounded[at], ceilingDb.applyAsDouble(grid.hertz(at))));
    return hertz -> grid.interpolated(rounded, hertz);
  }

  private double wantedDb(double levelDb, int point) {
    return Math.max(FLOOR_DB, levelDb - excessDb[point])
        * correction.shareInRange(grid.hertz(point));
  }

  /** Returns by how much a gain leaves the bass under the target, as the median. */
  public double bassShortfallDb(double levelDb, DoubleUnaryOperator gainDb) {
    return OctaveGrid.median(
        IntStream.range(0, grid.size())
            .filter(at -> grid.hertz(at) >= BASS.lowHz() && grid.hertz(at) <= BASS.highHz())
            .mapToDouble(at -> wantedDb(levelDb, at) - gainDb.applyAsDouble(grid.hertz(at)))
            .toArray());
  }

  double shareOfBoost(double hertz) {
    double aboveLow = OctaveGrid.octaves(passband.lowHz(), hertz);
    double belowHigh = OctaveGrid.octaves(hertz, passband.highHz());
    double inside = passband.reachesNyquist() ? aboveLow : Math.min(aboveLow, belowHigh);
    return Fades.rising(inside / FADE_OCTAVES);
  }
}
