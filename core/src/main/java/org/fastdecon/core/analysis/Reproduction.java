package org.fastdecon.core.analysis;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.fastdecon.core.Backend;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.SpectrumMatrix;
import org.fastdecon.core.analysis.internal.Chain;
import org.fastdecon.core.analysis.internal.Levels;
import org.fastdecon.core.internal.Blocks;
import org.fastdecon.core.spectral.internal.Grid;
import org.fastdecon.core.spectral.internal.HostSpectra;
import org.fastdecon.core.spi.Require;
import org.fastdecon.core.spi.SampleArrays;
import org.fastdecon.core.spi.Workers;

/**
 * What the microphones hear: X = CH, the linear convolution of the whole plant with the filters,
 * held against the target A.
 *
 * <p>A path whose target is silent carries crosstalk. Every other path is judged in its target's
 * passband, where that is within 20 dB of its peak. Each curve gives the worst path or signal, and
 * {@link #signal} judges one signal by itself.
 */
public final class Reproduction {
  /** Papadopoulos and Nelson's goal for binaural reproduction: equalisation within ±1 dB. */
  public static final double EQUALISATION_GOAL_DB = 1;

  /** Their goal for crosstalk cancellation. */
  public static final double CANCELLATION_GOAL_DB = 30;

  /** The residual is a difference of energies, which resolves no less than this ratio. */
  private static final double RESIDUAL_FLOOR = 1e-14;

  private static final long OPERATIONS_FOR_A_BIN = 50;

  /** The caller's chain, and a factor on its target for each frequency in hertz. */
  private record Aim(Chain chain, DoubleUnaryOperator magnitude) {}

  private final Aim aim;

  /** The chain with the magnitude in its target. */
  private final Chain chain;

  private final Grid grid;
  private final Totals totals;

  /** The signals that are judged. */
  private final List<Totals.Signal> signals;

  private final double levelDb;

  /** By how many samples the chain's target lags the caller's, to make room for a magnitude. */
  private final int targetDelay;

  private Reproduction(Aim aim, Chain chain, int targetDelay, Backend backend) {
    this.aim = aim;
    this.chain = chain;
    this.targetDelay = targetDelay;
    grid = chain.grid();
    totals = new Totals(chain, backend);
    signals =
        totals.signals.stream()
            .filter(signal -> chain.target().listeners(signal.index()).length > 0)
            .toList();
    levelDb = 0;
  }

  private Reproduction(Reproduction whole, List<Totals.Signal> signals, double levelDb) {
    aim = whole.aim;
    chain = whole.chain;
    targetDelay = whole.targetDelay;
    grid = whole.grid;
    totals = whole.totals;
    this.signals = signals;
    this.levelDb = levelDb;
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
    return new Reproduction(new Aim(chain, hertz -> 1), chain, 0, backend);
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
    double[] gains = grid.sampled(aim.magnitude);
    int delay = (grid.fftSize() - plain.target().taps()) / 2;
    UnaryOperator<double[]> shaped =
        path -> {
          SpectrumMatrix spectrum = spectra.of(path);
          HostSpectra.scale(spectrum.path(0, 0), gains);
          return spectra.taps(spectrum, delay, grid.fftSize());
        };
    Chain chain =
        new Chain(plain.plant(), plain.filters(), plain.target().mapped(grid.fftSize(), shaped));
    return new Reproduction(aim, chain, delay, backend);
  }

  /** Returns the same response held to the target times a gain, as suits scaled filters. */
  public Reproduction atLevelDb(double level) {
    Require.that(Double.isFinite(level), "the level must be finite, not %s dB", level);
    return new Reproduction(this, signals, level);
  }

  /** Returns the signals that the target asks for, counted from 0. */
  public List<Integer> signals() {
    return signals.stream().map(Totals.Signal::index).toList();
  }

  /** Returns the same for one signal alone. */
  public Reproduction signal(int signal) {
    return new Reproduction(this, List.of(totals.signals.get(signal)), levelDb);
  }

  /** Tells whether the target keeps some signal from some microphone. */
  public boolean separates() {
    return chain.separates();
  }

  /** Tells whether some signal reaches none of the microphones that should hear it. */
  public boolean hasSilentSignal() {
    return !signals.stream().allMatch(Totals.Signal::sounds);
  }

  /** Returns the same response held to the target times a magnitude for each frequency in hertz. */
  public Reproduction withMagnitude(DoubleUnaryOperator magnitude, Backend backend) {
    DoubleUnaryOperator both =
        hertz -> aim.magnitude.applyAsDouble(hertz) * magnitude.applyAsDouble(hertz);
    Reproduction whole = of(new Aim(aim.chain, both), backend);
    List<Integer> chosen = signals();
    return new Reproduction(
        whole,
        whole.signals.stream().filter(each -> chosen.contains(each.index())).toList(),
        levelDb);
  }

  /** Returns the gain on the target against which errors are measured; 0 dB unless set. */
  public double levelDb() {
    return levelDb;
  }

  /** Returns the median of the response's level over the target's in a band. */
  public double medianLevelDb(Band band) {
    double[] wanted = sumOfSounding(spectra -> spectra.wanted);
    double[] target = sumOfSounding(spectra -> spectra.target);
    double[] judged = fold(Levels::lower, (signal, bin) -> signal.spectra().lowest[bin]);
    return new Curve(
            grid,
            bin ->
                Double.isNaN(judged[bin]) ? Double.NaN : Levels.powerDb(wanted[bin] / target[bin]))
        .median(band);
  }

  /** Returns the lowest level of any path against its target. */
  public Curve lowestDb() {
    return inDb(fold(Levels::lower, (signal, bin) -> signal.spectra().lowest[bin]), levelDb);
  }

  /** Returns the highest level of any path against its target. */
  public Curve highestDb() {
    return inDb(fold(Levels::higher, (signal, bin) -> signal.spectra().highest[bin]), levelDb);
  }

  /** Returns the ripple: the most by which any path's magnitude misses its target's in a band. */
  public double equalisationErrorDb(Band band) {
    return Math.max(highestDb().max(band), -lowestDb().min(band));
  }

  /** Returns the crosstalk: a signal's power where it is not wanted, against its target's. */
  public Curve crosstalkDb() {
    return inDb(
        whereLeaking(
            Levels::higher,
            (signal, bin) -> signal.spectra().leaked[bin] / signal.spectra().target[bin]),
        levelDb);
  }

  /**
   * Returns a signal's power where it is wanted over its power at all other microphones. It is NaN
   * where the target wants every signal everywhere, or the channels do not mix. A silent signal has
   * −∞ dB.
   */
  public Curve cancellationDb() {
    return inDb(
        whereLeaking(
            Levels::lower,
            (signal, bin) ->
                separation(signal, signal.spectra().wanted[bin], signal.spectra().leaked[bin])),
        0);
  }

  /** Returns one signal's cancellation as a ratio of energies over a band. */
  public double energyCancellationDb(int signal, Band band) {
    Totals.Signal own = totals.signals.get(signal);
    double wanted = new Curve(own.spectra().wanted, grid).sum(band);
    double leaked = new Curve(own.spectra().leaked, grid).sum(band);
    return totals.leaks && chain.target().listeners(signal).length > 0
        ? Levels.powerDb(separation(own, wanted, leaked))
        : Double.NaN;
  }

  /** Returns the least {@link #energyCancellationDb(int, Band)} of any signal. */
  public double energyCancellationDb(Band band) {
    return signals.stream()
        .mapToDouble(signal -> energyCancellationDb(signal.index(), band))
        .min()
        .orElse(Double.NaN);
  }

  /**
   * Returns ‖X − A·z^−latency‖² / ‖A‖² over a band, down to −140 dB. It counts magnitude, phase and
   * crosstalk together, and is what a least-squares design minimises. The latency and the sign are
   * those that most signals share, so one that differs from the others has a large residual.
   */
  public double residualDb(Band band) {
    double gain = totals.alignment.polarity() * gain();
    double[] errors =
        fold(
            (sum, error) -> Double.isNaN(sum) ? error : sum + error,
            (signal, bin) ->
                signal.spectra().error(bin, gain, grid.phase(bin, totals.alignment.latency())));
    double wanted =
        signals.stream()
            .mapToDouble(each -> new Curve(each.spectra().target, grid).sum(band))
            .sum();
    return Levels.powerDb(
        Math.max(RESIDUAL_FLOOR, new Curve(errors, grid).sum(band) / (gain * gain * wanted)));
  }

  /**
   * Returns by how many samples the latest signal lags its target, from their cross-correlation.
   */
  public int latency() {
    return sounding()
        .mapToInt(signal -> signal.alignment().latency() + targetDelay)
        .max()
        .orElse(0);
  }

  /** Returns whether every signal matches its target best with its sign reversed. */
  public boolean inverted() {
    return sounding().mapToInt(signal -> signal.alignment().polarity()).max().orElse(1) < 0;
  }

  /** Returns the group delay in milliseconds beyond the target's and each signal's latency. */
  public Curve groupDelayMs() {
    double millisecondsPerRadian = 1000 / (2 * Math.PI * grid.binHz());
    double[] farthest =
        fold(
            (far, other) -> Double.isNaN(far) || Math.abs(other) > Math.abs(far) ? other : far,
            (signal, bin) ->
                signal.spectra().phaseLag(bin, grid.phase(1, signal.alignment().latency())));
    return new Curve(grid, bin -> millisecondsPerRadian * farthest[bin]);
  }

  /** Returns the errors in time, for which the backend may convolve the wanted paths again. */
  public Echoes echoes(Backend backend) {
    return Echoes.of(chain, signals, totals.wanted, gain(), backend);
  }

  /**
   * Returns what {@link Listening#of} gives for all signals of the same response, for a part of its
   * work.
   */
  public Listening listening(Backend backend) {
    return Listening.of(aim.chain, aim.magnitude, totals, backend);
  }

  private double gain() {
    return Math.pow(10, levelDb / 20);
  }

  /** Silence separates nothing, although it leaks nothing either. */
  private static double separation(Totals.Signal signal, double wanted, double leaked) {
    return signal.sounds() && wanted > 0 ? wanted / leaked : 0;
  }

  private Stream<Totals.Signal> sounding() {
    return signals.stream().filter(Totals.Signal::sounds);
  }

  private double[] sumOfSounding(Function<SignalSpectra, double[]> part) {
    double[] sum = new double[grid.bins()];
    sounding().forEach(each -> SampleArrays.add(part.apply(each.spectra()), 0, sum, 0, sum.length));
    return sum;
  }

  private interface InBin {
    double of(Totals.Signal signal, int bin);
  }

  private double[] whereLeaking(DoubleBinaryOperator worse, InBin ratio) {
    return fold(
        worse,
        (signal, bin) ->
            totals.leaks && signal.spectra().inPassband(bin) ? ratio.of(signal, bin) : Double.NaN);
  }

  /** Combines the signals' values in each bin, starting from NaN. */
  private double[] fold(DoubleBinaryOperator combine, InBin value) {
    double[] folded = Levels.undefined(grid.bins());
    Workers.forRuns(
        folded.length,
        OPERATIONS_FOR_A_BIN * signals.size(),
        (start, end) -> {
          for (Totals.Signal signal : signals) {
            for (int bin = start; bin < end; bin++) {
              folded[bin] = combine.applyAsDouble(folded[bin], value.of(signal, bin));
            }
          }
        });
    return folded;
  }

  private Curve inDb(double[] powers, double referenceDb) {
    return new Curve(grid, bin -> Levels.powerDb(powers[bin]) - referenceDb);
  }
}
