package org.fastdecon.core.room.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.fastdecon.core.Backend;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.internal.Contract;
import org.fastdecon.core.internal.Envelopes;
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
  /**
   * A room's modes are narrow and alike at nearby seats, while the detail of the treble belongs to
   * one point. So the smoothing widens from a sixth to a third of an octave between these two.
   */
  private static final double MODAL_HZ = 200;

  private static final double DIFFUSE_HZ = 1000;

  /** The boost fades out over this many octaves inside each end of the loudspeaker's range. */
  private static final double FADE_OCTAVES = 1;

  /** The deepest cut, which keeps the logarithm of a silent target finite. */
  private static final double FLOOR_DB = -80;

  /** The transform has at least a bin for each hertz. */
  private static final double LEAST_SECONDS = 1;

  private final FilterMatrix positions;
  private final DoubleUnaryOperator target;
  private final OctaveGrid grid;
  private final Passband passband;
  private final double[] power;

  /** The smoothed response over the target, in dB. */
  private final double[] excessDb;

  /**
   * Combines the responses of one loudspeaker.
   *
   * @param positions a row for each position
   * @param target the magnitude that they should have, at any level
   */
  public RoomResponse(FilterMatrix positions, DoubleUnaryOperator target, Backend backend) {
    this.positions = positions;
    this.target = target;
    double rate = positions.sampleRate();
    grid = new OctaveGrid(rate);
    long fine = Math.min(Contract.MAX_FFT_SIZE, Math.round(LEAST_SECONDS * rate));
    HostSpectra spectra =
        new HostSpectra(backend, Contract.fftSizeFor(Math.max(positions.taps(), fine)));
    List<double[]> powers =
        IntStream.range(0, positions.outputs())
            .mapToObj(row -> spectra.power(positions.path(row, 0), rate))
            .map(grid::means)
            .toList();
    passband = Passband.of(positions, target, backend);
    power = combined(powers);
    double[] smoothed = grid.smoothed(power, RoomResponse::smoothingOctaves);
    excessDb = new double[grid.size()];
    Arrays.setAll(excessDb, at -> decibels(smoothed[at]) - targetDb(grid.hertz(at)));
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

  private static double smoothingOctaves(double hertz) {
    double share = OctaveGrid.octaves(MODAL_HZ, hertz) / OctaveGrid.octaves(MODAL_HZ, DIFFUSE_HZ);
    return (1 + Math.max(0, Math.min(1, share))) / 6;
  }

  private double targetDb(double hertz) {
    return decibels(Math.pow(target.applyAsDouble(hertz), 2));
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
  public DoubleUnaryOperator correctionDb(double maxBoostDb) {
    double levelDb = levelDb();
    double[] gains = new double[grid.size()];
    for (int point = 0; point < gains.length; point++) {
      double wanted = Math.max(FLOOR_DB, Math.min(maxBoostDb, levelDb - excessDb[point]));
      gains[point] = wanted > 0 ? wanted * shareOfBoost(grid.hertz(point)) : wanted;
    }
    // Rounds the corners that the limits leave, as a corner would ring.
    double[] rounded = grid.smoothed(gains, hertz -> 1.0 / 24);
    return hertz -> grid.interpolated(rounded, hertz);
  }

  private double shareOfBoost(double hertz) {
    double aboveLow = OctaveGrid.octaves(passband.lowHz(), hertz);
    double belowHigh = OctaveGrid.octaves(hertz, passband.highHz());
    double inside = passband.reachesNyquist() ? aboveLow : Math.min(aboveLow, belowHigh);
    return (1 - Math.cos(Math.PI * Math.max(0, Math.min(1, inside / FADE_OCTAVES)))) / 2;
  }
}
