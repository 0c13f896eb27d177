package org.fastdecon.core.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fastdecon.core.Backend;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.SpectrumMatrix;
import org.fastdecon.core.design.internal.BoostCap;
import org.fastdecon.core.design.internal.FirOptions;
import org.fastdecon.core.design.internal.Warnings;
import org.fastdecon.core.internal.Blocks;
import org.fastdecon.core.internal.Contract;
import org.fastdecon.core.internal.Require;
import org.fastdecon.core.room.internal.ExcessPhase;
import org.fastdecon.core.room.internal.RoomResponse;
import org.fastdecon.core.spectral.internal.HostSpectra;

/**
 * Room correction: a filter for each loudspeaker that evens out what its positions have in common.
 * An exact inverse is right at one point and wrong a hand's width away, so this method inverts only
 * the smoothed mean power, with minimum phase. It keeps the mean level, boosts only within each
 * loudspeaker's range, and brings the loudspeakers to one level and one time of arrival.
 *
 * <p>A method never changes; each setting returns a new one.
 *
 * <pre>{@code
 * Design design = RoomCorrection.standard().maxBoostDb(4).design(room, backend);
 * }</pre>
 */
public final class RoomCorrection {
  private static final double DEFAULT_BOOST_DB = 6;

  /** Filters this long resolve a sixth of an octave at 30 Hz. */
  private static final double USUAL_SECONDS = 0.3;

  /** The transform is this many times as long as the filters, so that nothing wraps around. */
  private static final int OVERSAMPLING = 4;

  private final FirOptions options;
  private final double maxBoostDb;
  private final boolean excessPhase;

  private RoomCorrection(FirOptions options, double maxBoostDb, boolean excessPhase) {
    this.options = options;
    this.maxBoostDb = maxBoostDb;
    this.excessPhase = excessPhase;
  }

  /** Starts a design whose length is the least power of two that holds 0.3 s. */
  public static RoomCorrection standard() {
    return new RoomCorrection(new FirOptions(), DEFAULT_BOOST_DB, false);
  }

  /** Starts a design of filters of any length. */
  public static RoomCorrection withTaps(int taps) {
    return new RoomCorrection(FirOptions.withTaps(taps), DEFAULT_BOOST_DB, false);
  }

  /** Limits each filter's gain to this much over its passband's, which is otherwise 6 dB. */
  public RoomCorrection maxBoostDb(double decibels) {
    return new RoomCorrection(options, new BoostCap(decibels).decibels(), excessPhase);
  }

  /** Sets the target: a magnitude for each frequency in hertz. Only its shape counts. */
  public RoomCorrection magnitude(DoubleUnaryOperator magnitude) {
    return with(next -> next.magnitude = magnitude);
  }

  /** Adds more positions to the plant's own: microphones × the same loudspeakers. */
  public RoomCorrection otherPositions(List<FilterMatrix> plants) {
    return with(next -> next.otherPositions = List.copyOf(plants));
  }

  /**
   * Also corrects the excess phase of the direct sound, as far as that keeps the pre-echo under −45
   * dB. It costs 20 ms of delay.
   */
  public RoomCorrection excessPhase() {
    return new RoomCorrection(options, maxBoostDb, true);
  }

  private RoomCorrection with(Consumer<FirOptions> change) {
    return new RoomCorrection(options.with(change), maxBoostDb, excessPhase);
  }

  /**
   * Designs for a plant of positions × loudspeakers. The result is a column with a filter for each
   * loudspeaker, and its β is NaN.
   */
  public Design design(FilterMatrix plant, Backend backend) {
    List<RoomResponse> responses = responses(plant, backend);
    double rate = plant.sampleRate();
    DoubleSummaryStatistics levels =
        responses.stream().mapToDouble(RoomResponse::levelDb).summaryStatistics();
    IntSummaryStatistics arrivals =
        responses.stream().mapToInt(RoomResponse::arrival).summaryStatistics();
    int lead = excessPhase ? (int) Math.round(ExcessPhase.LEAD_SECONDS * rate) : 0;
    int spread = arrivals.getMax() - arrivals.getMin();
    int taps = taps(rate, lead + spread);
    long fine = (long) OVERSAMPLING * Math.max(taps, Math.round(USUAL_SECONDS * rate));
    HostSpectra spectra =
        new HostSpectra(backend, Contract.fftSizeFor(Math.min(Contract.MAX_FFT_SIZE, fine)));
    FilterMatrix filters =
        FilterMatrix.generate(
                responses.size(),
                1,
                taps,
                (loudspeaker, any, path) -> {
                  RoomResponse response = responses.get(loudspeaker);
                  int wait = arrivals.getMax() - response.arrival();
                  double trimDb = levels.getAverage() - response.levelDb();
                  double[] filter = filter(response, trimDb, lead, taps - wait, spectra);
                  System.arraycopy(filter, 0, path, wait, filter.length);
                })
            .withSampleRate(rate);
    List<String> warnings = new ArrayList<>();
    warnings.addAll(Warnings.aboutUnlikeLevels(levels.getMax() - levels.getMin()));
    warnings.addAll(Warnings.aboutUnlikeArrivals(spread / rate));
    FilterLevels measured = FilterLevels.perChannel(plant, filters, options.magnitude, backend);
    Design solved = new Design(filters, lead, Double.NaN, () -> List.copyOf(warnings), null);
    return new Design(solved, lead + arrivals.getMax(), settings())
        .measured(measured, Warnings.aboutBoostOverCap(measured.boostDb(), maxBoostDb));
  }

  private List<RoomResponse> responses(FilterMatrix plant, Backend backend) {
    Require.finite("plant", plant);
    options.otherPositions.forEach(other -> Blocks.requireSameLoudspeakers(plant, other));
    FilterMatrix all =
        Blocks.stacked(Stream.concat(Stream.of(plant), options.otherPositions.stream()).toList());
    for (int path = 0; path < all.paths(); path++) {
      Require.that(
          Arrays.stream(all.path(all.outputOf(path), all.inputOf(path))).anyMatch(tap -> tap != 0),
          "loudspeaker %d is silent at position %d; leave that out with `microphones()`",
          all.inputOf(path) + 1,
          all.outputOf(path) + 1);
    }
    return IntStream.range(0, all.inputs())
        .mapToObj(
            input -> new RoomResponse(Blocks.column(all, input), options::magnitudeAt, backend))
        .toList();
  }

  /** Returns the length, at least half of which must follow the longest delay. */
  private int taps(double rate, int delay) {
    if (options.taps == 0) {
      return Contract.fftSizeFor(Math.max(Math.round(USUAL_SECONDS * rate), 2L * delay));
    }
    Require.that(
        options.taps >= 2L * delay,
        "the filters need a delay of %d samples, and so `withTaps(%d)` or more",
        delay,
        2L * delay);
    return options.taps;
  }

  private double[] filter(
      RoomResponse response, double trimDb, int lead, int taps, HostSpectra spectra) {
    DoubleUnaryOperator correctionDb = response.correctionDb(maxBoostDb);
    double binHz = response.positions().sampleRate() / spectra.fftSize();
    double[] gains = new double[spectra.bins()];
    Arrays.setAll(
        gains, bin -> Math.pow(10, (trimDb + correctionDb.applyAsDouble(bin * binHz)) / 20));
    SpectrumMatrix minimum = spectra.minimumPhase(gains);
    double[] filter =
        excessPhase
            ? new ExcessPhase(response, spectra).addTo(minimum, lead, taps)
            : spectra.taps(minimum, 0, taps);
    int fade = taps / 4;
    for (int fromEnd = 0; fromEnd < fade; fromEnd++) {
      filter[taps - 1 - fromEnd] *= (1 - Math.cos(Math.PI * (fromEnd + 0.5) / fade)) / 2;
    }
    return filter;
  }

  private Map<String, String> settings() {
    Map<String, String> settings = new LinkedHashMap<>();
    settings.put("max-boost", FirOptions.plain(maxBoostDb));
    if (excessPhase) {
      settings.put("excess-phase", "true");
    }
    settings.put("method", "room");
    settings.put("per-channel", "true");
    return settings;
  }
}
