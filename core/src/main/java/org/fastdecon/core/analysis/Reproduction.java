package org.fastdecon.core.analysis;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.fastdecon.core.Backend;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.SpectrumMatrix;
import org.fastdecon.core.analysis.internal.Chain;
import org.fastdecon.core.analysis.internal.Grid;
import org.fastdecon.core.analysis.internal.Levels;
import org.fastdecon.core.internal.Blocks;
import org.fastdecon.core.internal.Require;
import org.fastdecon.core.spectral.internal.HostSpectra;

/**
 * What the microphones hear: X = CH, the linear convolution of the whole plant with the filters,
 * held against the target A.
 *
 * <p>A path whose target is silent carries crosstalk. Every other path is judged in its target's
 * passband, where that is within 20 dB of its peak. Each curve gives the worst path or signal.
 */
public final class Reproduction {
  /** Papadopoulos and Nelson's goal for binaural reproduction: equalisation within ±1 dB. */
  public static final double EQUALISATION_GOAL_DB = 1;

  /** Their goal for crosstalk cancellation. */
  public static final double CANCELLATION_GOAL_DB = 30;

  /** The residual is a difference of energies, which resolves no less than this ratio. */
  private static final double RESIDUAL_FLOOR = 1e-14;

  /** The caller's chain, and a factor on its target for each frequency in hertz. */
  private record Aim(Chain chain, DoubleUnaryOperator magnitude) {}

  private final Aim aim;

  /** The chain with the magnitude in its target. */
  private final Chain chain;

  private final Grid grid;
  private final Totals totals;
  private final double levelDb;

  /** By how many samples the chain's target lags the caller's, to make room for a magnitude. */
  private final int targetDelay;

  private Reproduction(Aim aim, Chain chain, Totals totals, double levelDb, int targetDelay) {
    this.aim = aim;
    this.chain = chain;
    this.grid = chain.grid();
    this.totals = totals;
    this.levelDb = levelDb;
    this.targetDelay = targetDelay;
  }

  /**
   * Judges filters against the identity. Filters for a single signal are held to a flat response at
   * every microphone.
   */
  public static Reproduction of(FilterMatrix plant, FilterMatrix filters, Backend backend) {
    return of(plant, filters, Blocks.defaultTarget(plant, filters.inputs()), backend);
  }

  /** Judges filters against a target, microphones × signals. */
  public static Reproduction of(
      FilterMatrix plant, FilterMatrix filters, FilterMatrix target, Backend backend) {
    Chain chain = Chain.of(plant, filters, target);
    return new Reproduction(new Aim(chain, hertz -> 1), chain, new Totals(chain, backend), 0, 0);
  }

  /** Judges filters against a target times a magnitude for each frequency in hertz. */
  public static Reproduction of(
      FilterMatrix plant,
      FilterMatrix filters,
      FilterMatrix target,
      DoubleUnaryOperator magnitude,
      Backend backend) {
    return of(new Aim(Chain.of(plant, filters, target), magnitude), backend);
  }

  private static Reproduction of(Aim aim, Backend backend) {
    Chain plain = aim.chain;
    Grid grid = plain.grid();
    HostSpectra spectra = new HostSpectra(backend, grid.fftSize());
    double[] gains = new double[grid.bins()];
    Arrays.setAll(gains, bin -> aim.magnitude.applyAsDouble(bin * grid.binHz()));
    int delay = (grid.fftSize() - plain.target().taps()) / 2;
    UnaryOperator<double[]> shaped =
        path -> {
          SpectrumMatrix spectrum = spectra.of(path);
          double[] parts = spectrum.path(0, 0);
          Arrays.setAll(parts, part -> parts[part] * gains[part / 2]);
          return spectra.taps(spectrum, delay, grid.fftSize());
        };
    Chain chain =
        new Chain(plain.plant(), plain.filters(), plain.target().mapped(grid.fftSize(), shaped));
    return new Reproduction(aim, chain, new Totals(chain, backend), 0, delay);
  }

  /** Returns the same response held to the target times a gain, as suits scaled filters. */
  public Reproduction atLevelDb(double level) {
    Require.that(Double.isFinite(level), "the level must be finite, not %s dB", level);
    return new Reproduction(aim, chain, totals, level, targetDelay);
  }

  /** Returns the same response held to the target times a magnitude for each frequency in hertz. */
  public Reproduction withMagnitude(DoubleUnaryOperator magnitude, Backend backend) {
    DoubleUnaryOperator both =
        hertz -> aim.magnitude.applyAsDouble(hertz) * magnitude.applyAsDouble(hertz);
    return of(new Aim(aim.chain, both), backend).atLevelDb(levelDb);
  }

  /** Returns the gain on the target against which errors are measured; 0 dB unless set. */
  public double levelDb() {
    return levelDb;
  }

  /** Returns the median of the response's level over the target's in a band. */
  public double medianLevelDb(Band band) {
    SignalSpectra all = totals.all;
    return new Curve(
            grid,
            bin ->
                all.inPassband(bin)
                    ? Levels.powerDb(all.wanted[bin] / all.target[bin])
                    : Double.NaN)
        .median(band);
  }

  /** Returns the lowest level of any path against its target. */
  public Curve lowestDb() {
    return inDb(totals.all.lowest, levelDb);
  }

  /** Returns the highest level of any path against its target. */
  public Curve highestDb() {
    return inDb(totals.all.highest, levelDb);
  }

  /** Returns the ripple: the most by which any path's magnitude misses its target's in a band. */
  public double equalisationErrorDb(Band band) {
    return Math.max(highestDb().max(band), -lowestDb().min(band));
  }

  /** Returns the crosstalk: a signal's power where it is not wanted, against its target's. */
  public Curve crosstalkDb() {
    return inDb(totals.crosstalk, levelDb);
  }

  /**
   * Returns a signal's power where it is wanted over its power at all other microphones. It is NaN
   * where the target wants every signal everywhere, or the channels do not mix.
   */
  public Curve cancellationDb() {
    return inDb(totals.cancellation, 0);
  }

  /** Returns one signal's cancellation as a ratio of energies over a band. */
  public double energyCancellationDb(int signal, Band band) {
    Totals.Signal own = totals.signals.get(signal);
    return own.leaks()
        ? Levels.powerDb(own.wanted().sum(band) / own.leaked().sum(band))
        : Double.NaN;
  }

  /** Returns the least {@link #energyCancellationDb(int, Band)} of any signal. */
  public double energyCancellationDb(Band band) {
    return IntStream.range(0, totals.signals.size())
        .mapToDouble(signal -> energyCancellationDb(signal, band))
        .filter(value -> !Double.isNaN(value))
        .min()
        .orElse(Double.NaN);
  }

  /**
   * Returns ‖X − A·z^−latency‖² / ‖A‖² over a band, down to −140 dB. It counts magnitude, phase and
   * crosstalk together, and is what a least-squares design minimises.
   */
  public double residualDb(Band band) {
    double gain = gain();
    SignalSpectra all = totals.all;
    Curve error =
        new Curve(
            grid,
            bin -> {
              double phase = grid.phase(bin, totals.alignment.latency());
              double matched =
                  all.crossRe[bin] * Math.cos(phase) - all.crossIm[bin] * Math.sin(phase);
              return all.wanted[bin]
                  + all.leaked[bin]
                  + gain * (gain * all.target[bin] - 2 * matched);
            });
    double wanted = gain * gain * new Curve(all.target, grid).sum(band);
    return Levels.powerDb(Math.max(RESIDUAL_FLOOR, error.sum(band) / wanted));
  }

  /** Returns by how many samples the response lags the target, from their cross-correlation. */
  public int latency() {
    return totals.alignment.latency() + targetDelay;
  }

  /** Returns whether the response matches the target best with its sign reversed. */
  public boolean inverted() {
    return totals.alignment.polarity() < 0;
  }

  /** Returns the group delay in milliseconds beyond the target's and the latency. */
  public Curve groupDelayMs() {
    double millisecondsPerRadian = 1000 / (2 * Math.PI * grid.binHz());
    return new Curve(grid, bin -> millisecondsPerRadian * totals.phaseLag[bin]);
  }

  /** Returns the errors in time, for which the backend may convolve the wanted paths again. */
  public Echoes echoes(Backend backend) {
    return new Echoes(chain, totals, gain(), backend);
  }

  /** Returns what {@link Listening#of} gives for the same response, for a part of its work. */
  public Listening listening(Backend backend) {
    return Listening.of(aim.chain, aim.magnitude, totals, backend);
  }

  private double gain() {
    return totals.alignment.polarity() * Math.pow(10, levelDb / 20);
  }

  private Curve inDb(double[] powers, double referenceDb) {
    return new Curve(grid, bin -> Levels.powerDb(powers[bin]) - referenceDb);
  }
}
