package org.fastdecon.core.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.fastdecon.core.Backend;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.FrequencyCurve;
import org.fastdecon.core.Precision;
import org.fastdecon.core.SpectrumMatrix;
import org.fastdecon.core.analysis.HeardPath.Bass;
import org.fastdecon.core.analysis.HeardPath.Onset;
import org.fastdecon.core.analysis.HeardPath.Route;
import org.fastdecon.core.analysis.internal.Bands;
import org.fastdecon.core.analysis.internal.Chain;
import org.fastdecon.core.analysis.internal.HeardResponses;
import org.fastdecon.core.analysis.internal.HeardResponses.Request;
import org.fastdecon.core.analysis.internal.Levels;
import org.fastdecon.core.analysis.internal.Target;
import org.fastdecon.core.analysis.internal.WantedPaths;
import org.fastdecon.core.internal.Blocks;
import org.fastdecon.core.internal.Envelopes;
import org.fastdecon.core.spectral.internal.BinValues;
import org.fastdecon.core.spectral.internal.Grid;
import org.fastdecon.core.spectral.internal.HostSpectra;
import org.fastdecon.core.spi.SampleArrays;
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

  /** With a bin for each hertz, even a band in the bass holds several. */
  private static final double LEAST_SECONDS = 1;

  private final Bands sixths;
  private final Bands thirds;
  private final List<HeardPath> paths = new ArrayList<>();

  /** The power of each signal in each third, on its wanted paths and on the others. */
  private final double[][] wanted;

  private final double[][] leaked;

  /** Whether the target wants silence on some path. */
  private final boolean separates;

  private Listening(Chain chain) {
    int signals = chain.filters().inputs();
    sixths = Bands.sixths(chain.plant().sampleRate());
    thirds = Bands.thirds(chain.plant().sampleRate());
    wanted = new double[signals][thirds.size()];
    leaked = new double[signals][thirds.size()];
    separates = chain.separates();
  }

  /**
   * Judges a chain.
   *
   * @param known what has been heard of the same plant and filters already, if anything
   */
  static Listening of(
      Chain chain, DoubleUnaryOperator magnitude, @Nullable Totals known, Backend backend) {
    double rate = chain.plant().sampleRate();
    HostSpectra spectra =
        new HostSpectra(
            backend, Grid.holding(chain.grid().fftSize(), Math.round(LEAST_SECONDS * rate), rate));
    Listening listening = new Listening(chain);
    WantedPaths.Listener listener = listening.listener(chain, magnitude, spectra);
    // Refining a power spreads its rounding errors over all bins, too much so in single precision.
    int leastSize =
        (backend.precision() == Precision.DOUBLE ? chain.grid().fftSize() : spectra.fftSize());
    List<double[]> leakedPowers;
    if (known != null && known.signals.get(0).spectra().leaked.length > leastSize / 2) {
      known.wanted.repeat(backend, listener);
      leakedPowers = known.signals.stream().map(signal -> signal.spectra().leaked).toList();
    } else {
      leakedPowers = hear(chain, listener, new HostSpectra(backend, leastSize));
    }
    for (int signal = 0; listening.separates && signal < leakedPowers.size(); signal++) {
      double[] heard = leakedPowers.get(signal);
      double[] power = heard.length < spectra.bins() ? spectra.refined(heard) : heard;
      int stride = (power.length - 1) / (spectra.bins() - 1);
      listening.leaked[signal] =
          listening.thirds.means(new BinValues(spectra.bins(), rate, bin -> power[bin * stride]));
    }
    listening.paths.sort(
        Comparator.comparingInt(HeardPath::signal).thenComparingInt(HeardPath::microphone));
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

  /** Returns each signal's Σ|X|² on the paths that should be silent, and hands on the others. */
  private static List<double[]> hear(
      Chain chain, WantedPaths.Listener listener, HostSpectra spectra) {
    List<double[]> leakedPowers = new ArrayList<>();
    HeardResponses.hear(
        chain,
        spectra.backend(),
        signal -> {
          double[] power = new double[spectra.bins()];
          leakedPowers.add(power);
          return List.of(
              WantedPaths.passing(chain, signal, spectra.backend(), listener),
              new Request(
                  chain.bystanders(signal), (first, heard) -> spectra.addPower(heard, power)));
        });
    return leakedPowers;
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
    boolean addsUp = !separates && chain.target().taps() == 1;
    return column -> {
      int signal = column.signal();
      Peak peak =
          peaks.computeIfAbsent(signal, any -> Peak.of(Blocks.column(chain.filters(), signal)));
      for (int row = 0; row < column.responses().outputs(); row++) {
        double[] response = column.responses().path(row, 0);
        SpectrumMatrix spectrum = addsUp ? spectra.of(response) : null;
        BinValues power =
            spectrum == null
                ? spectra.power(response, rate)
                : BinValues.power(spectrum, 0, 0, rate);
        SampleArrays.add(thirds.means(power), 0, wanted[signal], 0, thirds.size());
        int microphone = chain.target().listeners(signal)[column.first() + row];
        int direct =
            peak.delay + Envelopes.directSound(chain.plant().path(microphone, peak.loudspeaker));
        paths.add(
            new HeardPath(
                new Route(signal, microphone, chain.reaches(signal, microphone)),
                new Onset(direct, shareBeforeDb(response, direct - (int) (MASKED_SECONDS * rate))),
                sixths,
                Arrays.stream(sixths.means(power)).map(Bands::finiteDb).toArray(),
                aims.apply(chain.target().path(signal, column.first() + row)),
                spectrum == null ? null : Bass.of(spectrum.path(0, 0), rate / spectra.fftSize())));
      }
    };
  }

  private double[] aimDb(BinValues target, DoubleUnaryOperator magnitude) {
    return IntStream.range(0, sixths.size())
        .mapToDouble(
            at -> sixths.mean(target, at) * Math.pow(magnitude.applyAsDouble(sixths.hertz(at)), 2))
        .map(Bands::finiteDb)
        .toArray();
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

  /** Returns each wanted path by itself, signal by signal. A mean hides the worst of them. */
  public List<HeardPath> paths() {
    return List.copyOf(paths);
  }

  /** Returns the mean of {@link HeardPath#unevennessDb} over the wanted paths. */
  public double unevennessDb(Band band) {
    return mean(path -> path.unevennessDb(band));
  }

  /**
   * Returns the power on all wanted paths over that on all others, as the mean in dB of thirds of
   * an octave. It is NaN where every path is wanted, or one of those is silent.
   */
  public double cancellationDb(Band band) {
    return meanOfThirds(band, cancellationOf(signal -> true));
  }

  /** Like {@link #cancellationDb(Band)} for one signal, counted from 0. */
  public double cancellationDb(int signal, Band band) {
    return meanOfThirds(band, cancellationOf(each -> each == signal));
  }

  /** Returns {@link HeardPath#preEchoDb} on the worst wanted path. */
  public double preEchoDb() {
    return paths.stream().mapToDouble(HeardPath::preEchoDb).max().orElse(Double.NaN);
  }

  /** Returns the level in sixths of an octave, as the mean in dB of the wanted paths. */
  public FrequencyCurve level() {
    return sixths.curve(band -> mean(path -> path.heardDb(band)));
  }

  /** Returns the target like {@link #level}, moved to the level that is heard in a band. */
  public FrequencyCurve target(Band band) {
    double offset =
        paths.stream()
            .mapToDouble(path -> path.levelDb(band))
            .filter(Double::isFinite)
            .average()
            .orElse(0);
    return sixths.curve(at -> offset + mean(path -> path.targetDb(at)));
  }

  /** Returns the ratio of {@link #cancellationDb(Band)} in each third of an octave. */
  public FrequencyCurve cancellation() {
    return thirds.curve(cancellationOf(signal -> true));
  }

  /** Like {@link #cancellation()} for one signal, counted from 0. */
  public FrequencyCurve cancellation(int signal) {
    return thirds.curve(cancellationOf(each -> each == signal));
  }

  private IntToDoubleFunction cancellationOf(IntPredicate chosen) {
    if (!separates
        || paths.stream().anyMatch(path -> chosen.test(path.signal()) && path.isSilent())) {
      return band -> Double.NaN;
    }
    return band -> levelDb(wanted, chosen, band) - levelDb(leaked, chosen, band);
  }

  private static double levelDb(double[][] powers, IntPredicate signals, int band) {
    return Bands.finiteDb(
        IntStream.range(0, powers.length)
            .filter(signals)
            .mapToDouble(at -> powers[at][band])
            .sum());
  }

  private double meanOfThirds(Band band, IntToDoubleFunction inThird) {
    return thirds
        .within(band.lowHz(), band.highHz())
        .mapToDouble(inThird)
        .average()
        .orElse(Double.NaN);
  }

  private double mean(ToDoubleFunction<HeardPath> figure) {
    return paths.stream().mapToDouble(figure).average().orElse(Double.NaN);
  }
}
