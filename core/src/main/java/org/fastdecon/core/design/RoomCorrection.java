package org.fastdecon.core.design;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fastdecon.core.Backend;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.SpectrumMatrix;
import org.fastdecon.core.analysis.Band;
import org.fastdecon.core.design.internal.BoostCap;
import org.fastdecon.core.design.internal.FirOptions;
import org.fastdecon.core.design.internal.Length;
import org.fastdecon.core.design.internal.Microphones;
import org.fastdecon.core.design.internal.TargetResponse;
import org.fastdecon.core.design.internal.Warnings;
import org.fastdecon.core.internal.Blocks;
import org.fastdecon.core.room.internal.Arrivals;
import org.fastdecon.core.room.internal.BassSum;
import org.fastdecon.core.room.internal.Correction;
import org.fastdecon.core.room.internal.ExcessPhase;
import org.fastdecon.core.room.internal.Fades;
import org.fastdecon.core.room.internal.RoomResponse;
import org.fastdecon.core.spectral.internal.Grid;
import org.fastdecon.core.spectral.internal.HostSpectra;
import org.fastdecon.core.spi.Contract;
import org.fastdecon.core.spi.Require;

/**
 * Room correction: a filter for each loudspeaker that evens out what its positions have in common.
 * An exact inverse is right at one point and wrong a hand's width away, so this method inverts only
 * the smoothed mean power, with minimum phase. It keeps the mean level, boosts only within each
 * loudspeaker's range, and brings the loudspeakers to one level and one time of arrival.
 *
 * <pre>{@code
 * Design design = RoomCorrection.standard().maxBoostDb(4).design(room, backend);
 * }</pre>
 */
public final class RoomCorrection implements DesignMethod {
  /** The transform is this many times as long as the filters, so that nothing wraps around. */
  private static final int OVERSAMPLING = 4;

  private final Length length;
  private final Correction correction;
  private final Microphones microphones;
  private final Timing timing;

  /**
   * What is done in time.
   *
   * @param aligns whether the loudspeakers are delayed to arrive together
   */
  private record Timing(boolean aligns, boolean excessPhase) {}

  private RoomCorrection(
      Length length, Correction correction, Microphones microphones, Timing timing) {
    this.length = length;
    this.correction = correction;
    this.microphones = microphones;
    this.timing = timing;
  }

  private RoomCorrection(Length length) {
    this(length, Correction.STANDARD, Microphones.OF_PLANT, new Timing(true, false));
  }

  /**
   * Starts a design whose length is the least power of two that holds 0.3 s, or more for a finer
   * {@link #smoothing}.
   */
  public static RoomCorrection standard() {
    return new RoomCorrection(Length.CHOSEN);
  }

  /** Starts a design of filters of any length. */
  public static RoomCorrection withTaps(int taps) {
    return new RoomCorrection(Length.of(taps));
  }

  /** Limits each filter's gain to this much over its passband's, which is otherwise 6 dB. */
  public RoomCorrection maxBoostDb(double decibels) {
    return with(correction.withMaxBoostDb(new BoostCap(decibels).decibels()));
  }

  /** Sets the target: a magnitude for each frequency in hertz. Only its shape counts. */
  public RoomCorrection magnitude(DoubleUnaryOperator magnitude) {
    return with(
        correction.withTarget(TargetResponse.IDENTITY.withMagnitude(magnitude)::magnitudeAt));
  }

  /**
   * Corrects only between two frequencies in hertz. From half an octave beyond them the gain is 0
   * dB, so the loudspeakers' levels are not matched.
   */
  public RoomCorrection range(double lowHz, double highHz) {
    Require.that(
        lowHz >= 0 && lowHz < highHz && Double.isFinite(highHz),
        "`range()` needs 0 ≤ low < high, not %s to %s Hz",
        lowHz,
        highHz);
    return with(correction.withRange(new Band(lowHz, highHz)));
  }

  /** Smooths the bass over this fraction of an octave, which is otherwise 6 for a sixth. */
  public RoomCorrection smoothing(double fraction) {
    return with(correction.withFraction(fraction));
  }

  /** Adds more positions to the plant's own: microphones × the same loudspeakers. */
  @Override
  public RoomCorrection otherPositions(List<FilterMatrix> plants) {
    return new RoomCorrection(length, correction, microphones.withOthers(plants), timing);
  }

  /**
   * Designs for headphones: each row of the plant is an ear with a filter of its own, and each
   * column is a seating, as are the {@link #otherPositions}. A plant of one row has a channel in
   * each column. The treble is smoothed half as widely as the bass, and no channel is delayed.
   */
  public RoomCorrection perChannel() {
    return new RoomCorrection(
            length, correction.forHeadphones(), microphones.withPerChannel(true), timing)
        .keepTiming();
  }

  /** Delays no loudspeaker, for measurements that do not tell when each arrives. */
  public RoomCorrection keepTiming() {
    return new RoomCorrection(
        length, correction, microphones, new Timing(false, timing.excessPhase()));
  }

  /**
   * Also corrects the excess phase of the direct sound, as far as that keeps the pre-echo under −45
   * dB. It costs 20 ms of delay.
   */
  public RoomCorrection excessPhase() {
    return new RoomCorrection(length, correction, microphones, new Timing(timing.aligns(), true));
  }

  private RoomCorrection with(Correction next) {
    return new RoomCorrection(length, next, microphones, timing);
  }

  /**
   * Designs for a plant of positions × loudspeakers. The result is a column with a filter for each
   * loudspeaker, and its β is NaN.
   */
  @Override
  public Design design(FilterMatrix plant, Backend backend) {
    FilterMatrix positions = positions(plant);
    List<RoomResponse> responses = responses(positions, backend);
    double rate = plant.sampleRate();
    int lead = timing.excessPhase() ? (int) Math.round(ExcessPhase.LEAD_SECONDS * rate) : 0;
    int[] arrivals = Arrivals.ofDirectSound(responses);
    int[] direct = timing.aligns() ? Arrivals.waits(arrivals) : new int[arrivals.length];
    int taps = taps(rate, lead + max(direct));
    double[] trimsDb = trimsDb(responses);
    Grid grid = grid(rate, taps);
    List<double[]> equalisers =
        IntStream.range(0, responses.size())
            .mapToObj(
                at -> {
                  RoomResponse response = responses.get(at);
                  SpectrumMatrix minimum =
                      minimumPhase(response.correctionDb(), trimsDb[at], grid, backend);
                  HostSpectra spectra = new HostSpectra(backend, grid);
                  return timing.excessPhase()
                      ? new ExcessPhase(response, spectra).addTo(minimum, lead, taps - direct[at])
                      : spectra.taps(minimum, 0, taps - direct[at]);
                })
            .toList();
    int[] times = timing.aligns() ? Arrivals.keepingSum(responses, equalisers) : arrivals;
    int[] waits = timing.aligns() ? Arrivals.waits(times) : direct;
    FilterMatrix filters =
        FilterMatrix.generate(
                responses.size(),
                1,
                taps(rate, lead + max(waits)),
                (at, any, path) -> Fades.place(equalisers.get(at), waits[at], path))
            .withSampleRate(rate);
    double harmDb = timing.aligns() ? BassSum.harmDb(responses, filters, correction.target()) : 0;
    List<String> warnings =
        Stream.concat(
                warnings(trimsDb, max(waits) / rate).stream(),
                Warnings.aboutUnevenSum(harmDb).stream())
            .toList();
    FilterLevels levels =
        FilterLevels.largest(
            filters,
            IntStream.range(0, responses.size())
                .mapToObj(
                    at ->
                        FilterLevels.of(
                            responses.get(at).passband(), PerChannel.channel(filters, at), backend))
                .toList());
    return new Design(
            new Design(filters, lead, Double.NaN, () -> warnings, null),
            lead + max(times),
            settings())
        .measured(levels, Warnings.aboutBoostOverCap(levels.boostDb(), correction.maxBoostDb()));
  }

  Correction correction() {
    return correction;
  }

  void requireSuitsBass() {
    Require.that(
        timing.aligns() && !timing.excessPhase(),
        "bass management sets the timing itself, and mixes the channels");
  }

  /** Returns all that was measured, as positions × loudspeakers. */
  FilterMatrix positions(FilterMatrix plant) {
    Require.finite("plant", plant);
    List<FilterMatrix> blocks =
        Stream.concat(Stream.of(plant), microphones.others().stream())
            .map(each -> microphones.perChannel() ? seatings(each) : each)
            .toList();
    blocks.stream().skip(1).forEach(other -> Blocks.requireSameLoudspeakers(blocks.get(0), other));
    FilterMatrix all = Blocks.stacked(blocks);
    for (int path = 0; path < all.paths(); path++) {
      Require.that(
          Arrays.stream(all.path(all.outputOf(path), all.inputOf(path))).anyMatch(tap -> tap != 0),
          microphones.perChannel()
              ? "channel %d is silent at seating %d; leave that file out"
              : "loudspeaker %d is silent at position %d; leave that out with `microphones()`",
          all.inputOf(path) + 1,
          all.outputOf(path) + 1);
    }
    return all;
  }

  /** Returns a row for each seating, and a column for each ear. */
  private static FilterMatrix seatings(FilterMatrix measured) {
    int ears = measured.outputs();
    int seatings = measured.inputs();
    return ears == 1
        ? measured
        : FilterMatrix.generate(
                seatings,
                ears,
                measured.taps(),
                (seating, ear, taps) -> measured.view(ear, seating).get(taps))
            .withSampleRate(measured.sampleRate());
  }

  List<RoomResponse> responses(FilterMatrix positions, Backend backend) {
    Require.that(
        correction.range().lowHz() < positions.sampleRate() / 2,
        "`range()` starts above the plant's highest frequency, %.0f Hz",
        positions.sampleRate() / 2);
    return IntStream.range(0, positions.inputs())
        .mapToObj(input -> new RoomResponse(Blocks.column(positions, input), correction, backend))
        .toList();
  }

  /** Returns the length, at least half of which must follow the longest delay. */
  int taps(double rate, int delay) {
    if (!length.hasTaps()) {
      return Contract.fftSizeFor(Math.max(Math.round(correction.seconds() * rate), 2L * delay));
    }
    Require.that(
        length.taps() >= 2L * delay,
        "the filters need a delay of %d samples, and so `withTaps(%d)` or more",
        delay,
        2L * delay);
    return length.taps();
  }

  Grid grid(double rate, int taps) {
    return Grid.holding(
        taps, OVERSAMPLING * Math.max(taps, Math.round(correction.seconds() * rate)), rate);
  }

  /** Returns the gain that brings each loudspeaker to the mean level of all. */
  double[] trimsDb(List<RoomResponse> responses) {
    double meanDb = responses.stream().mapToDouble(RoomResponse::levelDb).average().orElseThrow();
    return responses.stream()
        .mapToDouble(response -> correction.hasRange() ? 0 : meanDb - response.levelDb())
        .toArray();
  }

  static SpectrumMatrix minimumPhase(
      DoubleUnaryOperator gainDb, double trimDb, Grid grid, Backend backend) {
    return new HostSpectra(backend, grid)
        .minimumPhase(
            grid.sampled(hertz -> Math.pow(10, (trimDb + gainDb.applyAsDouble(hertz)) / 20)));
  }

  static List<String> warnings(double[] trimsDb, double longestWaitSeconds) {
    DoubleSummaryStatistics trims = Arrays.stream(trimsDb).summaryStatistics();
    return Stream.concat(
            Warnings.aboutUnlikeLevels(trims.getMax() - trims.getMin()).stream(),
            Warnings.aboutUnlikeArrivals(longestWaitSeconds).stream())
        .toList();
  }

  private static int max(int[] values) {
    return Arrays.stream(values).max().orElseThrow();
  }

  /** Returns the numbers that describe the design, under their names in a filter's metadata. */
  Map<String, String> numbers() {
    Map<String, String> numbers = new LinkedHashMap<>();
    numbers.put("max-boost", FirOptions.plain(correction.maxBoostDb()));
    if (correction.hasRange()) {
      Band range = correction.range();
      numbers.put(
          "range", FirOptions.plain(range.lowHz()) + "," + FirOptions.plain(range.highHz()));
    }
    if (correction.fraction() != Correction.USUAL_FRACTION) {
      numbers.put("smoothing", FirOptions.plain(correction.fraction()));
    }
    return numbers;
  }

  private Map<String, String> settings() {
    Map<String, String> settings = numbers();
    if (timing.excessPhase()) {
      settings.put("excess-phase", "true");
    }
    settings.put("method", "room");
    settings.put("per-channel", "true");
    return settings;
  }
}
