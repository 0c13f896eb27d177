package org.fastdecon.core.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.fastdecon.core.Backend;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.FrequencyCurve;
import org.fastdecon.core.Precision;
import org.fastdecon.core.analysis.internal.Chain;
import org.fastdecon.core.analysis.internal.Levels;
import org.fastdecon.core.analysis.internal.Responses;
import org.fastdecon.core.analysis.internal.Responses.Request;
import org.fastdecon.core.analysis.internal.Target;
import org.fastdecon.core.analysis.internal.WantedPaths;
import org.fastdecon.core.internal.Blocks;
import org.fastdecon.core.internal.Contract;
import org.fastdecon.core.internal.Envelopes;
import org.fastdecon.core.spectral.internal.BinValues;
import org.fastdecon.core.spectral.internal.HostSpectra;
import org.fastdecon.core.spectral.internal.OctaveGrid;
import org.jspecify.annotations.Nullable;

/**
 * What the microphones hear, as a listener would judge it: by the power in bands, where {@link
 * Reproduction} takes the worst single bin. In a room that bin is always in a deep notch, and says
 * nothing about the filters.
 *
 * <p>A path whose target is silent carries crosstalk, and every other path is <em>wanted</em>.
 */
public final class Listening {
  /** The usual band for {@link #unevennessDb}, which holds 80 centres. */
  public static final Band UNEVENNESS_BAND = new Band(100, 10_000);

  /** The usual band for {@link #cancellationDb}, which holds 15 centres. */
  public static final Band CANCELLATION_BAND = new Band(250, 7000);

  /** Sound that comes less than this before the direct sound is masked by it. */
  private static final double MASKED_SECONDS = 0.005;

  /** A target is judged where it is within 20 dB of its peak. */
  private static final double PASSBAND_DB = 20;

  /** With a bin for each hertz, even a band in the bass holds several. */
  private static final double LEAST_SECONDS = 1;

  private static final double FLOOR_DB = -300;

  /** Bands a sixth of an octave wide, on 100 Hz × 2^(n/12). */
  private final double[] sixths;

  /** Bands a third of an octave wide, on 250 Hz × 2^(n/3). */
  private final double[] thirds;

  private final List<double[]> heardDb = new ArrayList<>();
  private final List<double[]> targetDb = new ArrayList<>();
  private final double[] wanted;
  private final double[] leaked;
  private boolean leaks;
  private double preEchoDb = Double.NEGATIVE_INFINITY;

  private Listening(double rate) {
    sixths = centres(100, 12, 6, rate);
    thirds = centres(250, 3, 3, rate);
    wanted = new double[thirds.length];
    leaked = new double[thirds.length];
  }

  /**
   * Judges a chain.
   *
   * @param known what has been heard of the same plant and filters already, if anything
   */
  static Listening of(
      Chain chain, DoubleUnaryOperator magnitude, @Nullable Totals known, Backend backend) {
    double rate = chain.plant().sampleRate();
    long fine = Math.min(Contract.MAX_FFT_SIZE, Math.round(LEAST_SECONDS * rate));
    HostSpectra spectra =
        new HostSpectra(backend, Contract.fftSizeFor(Math.max(fine, chain.grid().fftSize())));
    Listening listening = new Listening(rate);
    listening.leaks =
        IntStream.range(0, chain.filters().inputs())
            .anyMatch(signal -> chain.target().listeners(signal).length < chain.plant().outputs());
    WantedPaths.Listener listener = listening.listener(chain, magnitude, spectra);
    // Refining a power spreads its rounding errors over all bins, too much so in single precision.
    int leastSize =
        (backend.precision() == Precision.DOUBLE ? chain.grid().fftSize() : spectra.fftSize());
    double[] heard;
    if (known != null && known.all.leaked.length > leastSize / 2) {
      known.wanted.repeat(backend, listener);
      heard = known.all.leaked;
    } else {
      heard = hear(chain, listener, new HostSpectra(backend, leastSize));
    }
    double[] leakedPower = heard.length < spectra.bins() ? spectra.refined(heard) : heard;
    int stride = (leakedPower.length - 1) / (spectra.bins() - 1);
    listening.addInThirds(
        new BinValues(spectra.bins(), rate, bin -> leakedPower[bin * stride]), listening.leaked);
    return listening;
  }

  /**
   * Judges filters. To judge the plant without them, give the identity in their place.
   *
   * @param target microphones × signals
   * @param magnitude a factor on the target for each frequency in hertz
   */
  public static Listening of(
      FilterMatrix plant,
      FilterMatrix filters,
      FilterMatrix target,
      DoubleUnaryOperator magnitude,
      Backend backend) {
    return of(Chain.of(plant, filters, target), magnitude, null, backend);
  }

  /**
   * Judges filters against the identity. Filters for a single signal are held to a flat response at
   * every microphone.
   */
  public static Listening of(FilterMatrix plant, FilterMatrix filters, Backend backend) {
    return of(plant, filters, Blocks.defaultTarget(plant, filters.inputs()), hertz -> 1, backend);
  }

  /** Returns the centres, from about 15 Hz up, of the bands that lie wholly below Nyquist. */
  private static double[] centres(double anchorHz, int perOctave, int fraction, double rate) {
    double top = rate / 2 / Math.pow(2, 0.5 / fraction);
    int last = (int) Math.floor(perOctave * OctaveGrid.octaves(anchorHz, top));
    int first = (int) Math.ceil(perOctave * OctaveGrid.octaves(anchorHz, Math.min(15, top / 100)));
    return IntStream.rangeClosed(first, last)
        .mapToDouble(step -> anchorHz * Math.pow(2, (double) step / perOctave))
        .toArray();
  }

  /** Returns Σ|X|² of all paths that should be silent, and hands the others to a listener. */
  private static double[] hear(Chain chain, WantedPaths.Listener listener, HostSpectra spectra) {
    double[] leakedPower = new double[spectra.bins()];
    WantedPaths wanted = new WantedPaths(chain);
    Responses.hear(
        chain,
        spectra.backend(),
        signal ->
            List.of(
                wanted.request(signal, spectra.backend(), listener),
                new Request(
                    chain.bystanders(signal),
                    (first, heard) -> spectra.addPower(heard, leakedPower))));
    return leakedPower;
  }

  /** A signal's filters have their largest tap at a delay, in the path to a loudspeaker. */
  private record Peak(int delay, int loudspeaker) {
    static Peak of(FilterMatrix filters) {
      int delay = Envelopes.largestTap(filters);
      double[] atDelay = new double[filters.outputs()];
      Arrays.setAll(atDelay, loudspeaker -> filters.tap(loudspeaker, 0, delay));
      return new Peak(delay, Levels.peakIndex(atDelay));
    }
  }

  private WantedPaths.Listener listener(
      Chain chain, DoubleUnaryOperator magnitude, HostSpectra spectra) {
    double rate = chain.plant().sampleRate();
    Function<double[], double[]> aims =
        Target.onceForEqualPaths(path -> aimDb(spectra.power(path, rate), magnitude));
    Map<Integer, Peak> peaks = new HashMap<>();
    return column -> {
      Peak peak =
          peaks.computeIfAbsent(
              column.signal(), signal -> Peak.of(Blocks.column(chain.filters(), signal)));
      FilterMatrix heard = column.responses();
      for (int row = 0; row < heard.outputs(); row++) {
        double[] response = heard.path(row, 0);
        BinValues power = spectra.power(response, rate);
        addInThirds(power, wanted);
        heardDb.add(inSixths(hertz -> power.mean(hertz, 1.0 / 6)));
        targetDb.add(aims.apply(chain.target().path(column.signal(), column.first() + row)));
        int microphone = chain.target().listeners(column.signal())[column.first() + row];
        int direct = Envelopes.directSound(chain.plant().path(microphone, peak.loudspeaker));
        int masked = direct + peak.delay - (int) (MASKED_SECONDS * rate);
        preEchoDb = Math.max(preEchoDb, shareBeforeDb(response, masked));
      }
    };
  }

  private void addInThirds(BinValues power, double[] sum) {
    Arrays.setAll(sum, band -> sum[band] + power.mean(thirds[band], 1.0 / 3));
  }

  private double[] aimDb(BinValues target, DoubleUnaryOperator magnitude) {
    return inSixths(at -> target.mean(at, 1.0 / 6) * Math.pow(magnitude.applyAsDouble(at), 2));
  }

  private double[] inSixths(DoubleUnaryOperator power) {
    return Arrays.stream(sixths).map(power).map(Listening::finiteDb).toArray();
  }

  private static double finiteDb(double power) {
    return Math.max(FLOOR_DB, Levels.powerDb(power));
  }

  private static double shareBeforeDb(double[] response, int end) {
    double early = 0;
    double all = 0;
    for (int sample = 0; sample < response.length; sample++) {
      all += response[sample] * response[sample];
      early = sample < end ? all : early;
    }
    return Levels.powerDb(early / all);
  }

  /**
   * Returns how far the level strays from the target's shape: the standard deviation, in dB, of the
   * power in sixths of an octave. It is the mean over the wanted paths.
   */
  public double unevennessDb(Band band) {
    return mean(path -> deviation(errorsDb(path, band)));
  }

  /**
   * Returns the power on all wanted paths over that on all others, as the mean in dB of thirds of
   * an octave. It is NaN where every path is wanted.
   */
  public double cancellationDb(Band band) {
    return within(thirds, band).mapToDouble(this::cancellationIn).average().orElse(Double.NaN);
  }

  /**
   * Returns the share of the energy that comes more than 5 ms before the direct sound, on the worst
   * wanted path. The direct sound is the first sample at half the uncorrected peak, plus the place
   * of the filters' largest tap.
   */
  public double preEchoDb() {
    return preEchoDb;
  }

  /** Returns the level in sixths of an octave, as the mean in dB of the wanted paths. */
  public FrequencyCurve level() {
    return curve(sixths, band -> mean(path -> heardDb.get(path)[band]));
  }

  /** Returns the target like {@link #level}, moved to the level that is heard in a band. */
  public FrequencyCurve target(Band band) {
    double offset = mean(path -> Arrays.stream(errorsDb(path, band)).average().orElse(0));
    return curve(sixths, at -> offset + mean(path -> targetDb.get(path)[at]));
  }

  /** Returns the ratio of {@link #cancellationDb} in each third of an octave. */
  public FrequencyCurve cancellation() {
    return curve(thirds, this::cancellationIn);
  }

  private static FrequencyCurve curve(double[] hertz, IntToDoubleFunction decibels) {
    return FrequencyCurve.through(
        hertz,
        IntStream.range(0, hertz.length)
            .mapToDouble(decibels)
            .map(level -> Double.isNaN(level) ? FLOOR_DB : level)
            .toArray());
  }

  private double cancellationIn(int band) {
    return leaks ? finiteDb(wanted[band]) - finiteDb(leaked[band]) : Double.NaN;
  }

  private double[] errorsDb(int path, Band band) {
    double[] aim = targetDb.get(path);
    double least = Arrays.stream(aim).max().orElseThrow() - PASSBAND_DB;
    return within(sixths, band)
        .filter(at -> aim[at] >= least)
        .mapToDouble(at -> heardDb.get(path)[at] - aim[at])
        .toArray();
  }

  private static IntStream within(double[] centres, Band band) {
    return IntStream.range(0, centres.length)
        .filter(at -> centres[at] >= band.lowHz() && centres[at] <= band.highHz());
  }

  private double mean(IntToDoubleFunction ofPath) {
    return IntStream.range(0, heardDb.size()).mapToDouble(ofPath).average().orElse(Double.NaN);
  }

  private static double deviation(double[] values) {
    double mean = Arrays.stream(values).average().orElse(Double.NaN);
    return Math.sqrt(
        Arrays.stream(values).map(value -> Math.pow(value - mean, 2)).average().orElse(Double.NaN));
  }
}
