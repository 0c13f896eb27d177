package org.fastdecon.core.analysis;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fastdecon.core.FrequencyCurve;
import org.fastdecon.core.analysis.internal.Bands;
import org.fastdecon.core.analysis.internal.Levels;
import org.fastdecon.core.spectral.internal.BinValues;
import org.fastdecon.core.spi.Require;
import org.jspecify.annotations.Nullable;

/**
 * One signal at one microphone that should hear it, as {@link Listening} judges it. Levels are mean
 * powers in bands a sixth of an octave wide and half that apart. They count only where the target
 * is within 20 dB of its peak. The figures of a silent path are NaN.
 */
public final class HeardPath {
  /** Where loudspeakers add up in phase or cancel. Above it, that changes from ear to ear. */
  public static final Band BASS = new Band(0, 200);

  private static final double PASSBAND_DB = 20;

  /** Which path it is, and whether anything passes along it. */
  record Route(int signal, int microphone, boolean sounds) {}

  /** When the direct sound arrives, and the share of the energy that comes well before it. */
  record Onset(int directSound, double preEchoDb) {}

  /** The lowest bins of a response, with the real and the imaginary part of each. */
  @SuppressWarnings("ArrayRecordComponent") // Spectra are never compared.
  record Bass(double[] parts, double binHz) {
    /** Leaves room for the upper half of the highest band. */
    private static final double TOP_HZ = 1.1 * BASS.highHz();

    static Bass of(double[] spectrum, double binHz) {
      int bins = Math.min(spectrum.length / 2, 2 + (int) (TOP_HZ / binHz));
      return new Bass(Arrays.copyOf(spectrum, 2 * bins), binHz);
    }

    BinValues powerWith(Bass other) {
      int bins = parts.length / 2;
      return new BinValues(
          bins,
          2 * (bins - 1) * binHz,
          bin -> {
            double re = parts[2 * bin] + other.parts[2 * bin];
            double im = parts[2 * bin + 1] + other.parts[2 * bin + 1];
            return re * re + im * im;
          });
    }
  }

  private final Route route;
  private final Onset onset;
  private final Bands bands;
  private final double[] heardDb;
  private final double[] targetDb;
  private final @Nullable Bass bass;

  HeardPath(
      Route route,
      Onset onset,
      Bands bands,
      double[] heardDb,
      double[] targetDb,
      @Nullable Bass bass) {
    this.route = route;
    this.onset = onset;
    this.bands = bands;
    this.heardDb = heardDb;
    this.targetDb = targetDb;
    this.bass = bass;
  }

  /** Returns the signal, counted from 0. */
  public int signal() {
    return route.signal;
  }

  /** Returns the microphone, counted from 0. */
  public int microphone() {
    return route.microphone;
  }

  /** Tells whether the filters or the plant pass nothing along this path. */
  public boolean isSilent() {
    return !route.sounds;
  }

  /** Returns the standard deviation of the level over the target's. */
  public double unevennessDb(Band band) {
    double mean = levelDb(band);
    return Math.sqrt(
        errorsDb(band).map(error -> Math.pow(error - mean, 2)).average().orElse(Double.NaN));
  }

  /** Returns the mean of the level over the target's. */
  public double levelDb(Band band) {
    return errorsDb(band).average().orElse(Double.NaN);
  }

  /** Returns the level that is heard. */
  public FrequencyCurve level() {
    return bands.curve(this::heardDb);
  }

  /** Returns the level of the target. */
  public FrequencyCurve target() {
    return bands.curve(this::targetDb);
  }

  /**
   * Returns the sample at which the direct sound arrives: the first at half the uncorrected peak,
   * plus the place of the largest tap of the signal's filters.
   */
  public int directSound() {
    return onset.directSound;
  }

  /** Returns the share of the energy that comes more than 5 ms before the direct sound. */
  public double preEchoDb() {
    return isSilent() ? Double.NaN : onset.preEchoDb;
  }

  /**
   * Returns the most that this path and another lose in one band of the {@link #BASS} when both
   * play the same sound, against adding in phase: (√P₁ + √P₂)² over the power of their sum. It is
   * NaN unless the target is an impulse at every microphone.
   *
   * @param other a path of responses of the same length and rate
   */
  public double sumLossDb(HeardPath other, Band band) {
    if (bass == null || other.bass == null || isSilent() || other.isSilent()) {
      return Double.NaN;
    }
    Require.that(
        bass.binHz == other.bass.binHz, "paths of unlike lengths or rates cannot be added");
    BinValues sum = bass.powerWith(other.bass);
    return judged(band)
        .filter(at -> bands.hertz(at) <= BASS.highHz())
        .mapToDouble(
            at ->
                Levels.amplitudeDb(amplitude(at) + other.amplitude(at))
                    - Bands.finiteDb(bands.mean(sum, at)))
        .map(loss -> Math.max(0, loss))
        .max()
        .orElse(Double.NaN);
  }

  double heardDb(int band) {
    return heardDb[band];
  }

  double targetDb(int band) {
    return targetDb[band];
  }

  private double amplitude(int band) {
    return Math.pow(10, heardDb[band] / 20);
  }

  private DoubleStream errorsDb(Band band) {
    return isSilent()
        ? DoubleStream.empty()
        : judged(band).mapToDouble(at -> heardDb[at] - targetDb[at]);
  }

  private IntStream judged(Band band) {
    double least = Arrays.stream(targetDb).max().orElseThrow() - PASSBAND_DB;
    return bands.within(band.lowHz(), band.highHz()).filter(at -> targetDb[at] >= least);
  }
}
