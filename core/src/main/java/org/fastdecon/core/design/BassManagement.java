package org.fastdecon.core.design;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.fastdecon.core.Backend;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.Spectra;
import org.fastdecon.core.analysis.Band;
import org.fastdecon.core.design.internal.FirOptions;
import org.fastdecon.core.design.internal.Warnings;
import org.fastdecon.core.internal.Blocks;
import org.fastdecon.core.room.internal.Arrivals;
import org.fastdecon.core.room.internal.BassBands;
import org.fastdecon.core.room.internal.Correction;
import org.fastdecon.core.room.internal.Fades;
import org.fastdecon.core.room.internal.RoomResponse;
import org.fastdecon.core.spectral.internal.BinValues;
import org.fastdecon.core.spectral.internal.Grid;
import org.fastdecon.core.spectral.internal.HostSpectra;
import org.fastdecon.core.spectral.internal.MatrixGain;
import org.fastdecon.core.spi.Contract;
import org.fastdecon.core.spi.Require;

/**
 * Mains and subwoofers that work together in the bass, for all seats. Higher up, each main plays
 * its own signal alone.
 *
 * <p>There are two steps. A {@linkplain FastDeconvolution solve} with a shape factor for each
 * loudspeaker finds the mix of them that sounds most alike at all seats. {@link RoomCorrection}
 * then treats each signal's mix as one loudspeaker, and brings it to the target.
 *
 * <pre>{@code
 * Design design = BassManagement.withSubwoofers(List.of(2, 3)).design(room, backend);
 * }</pre>
 */
public final class BassManagement implements DesignMethod {
  /** The mix starts this long before the direct sound. It is the delay of the filters. */
  private static final double LEAD_SECONDS = 0.048;

  /** A mix has output to spare where its gain is low, but only so much is added to the boost. */
  private static final double MOST_SPARE_DB = 6;

  private static final double LOWEST_CROSSOVER_HZ = 30;

  private final List<Integer> subwoofers;
  private final List<Double> crossoversHz;
  private final RoomCorrection room;
  private final List<FilterMatrix> otherSeats;

  private BassManagement(
      List<Integer> subwoofers,
      List<Double> crossoversHz,
      RoomCorrection room,
      List<FilterMatrix> otherSeats) {
    this.subwoofers = subwoofers;
    this.crossoversHz = crossoversHz;
    this.room = room;
    this.otherSeats = otherSeats;
  }

  /** Starts a design in which these loudspeakers, counted from 0, are subwoofers. */
  public static BassManagement withSubwoofers(List<Integer> loudspeakers) {
    Require.that(
        !loudspeakers.isEmpty() && loudspeakers.stream().distinct().count() == loudspeakers.size(),
        "`withSubwoofers()` must name at least one loudspeaker, and each only once");
    return new BassManagement(
        List.copyOf(loudspeakers), List.of(), RoomCorrection.standard(), List.of());
  }

  /**
   * Sets where the mains' bands start and the subwoofers' end, which otherwise follows from their
   * measurements.
   *
   * @param hertz one frequency for all loudspeakers, or one for each
   */
  public BassManagement crossover(double... hertz) {
    for (double each : hertz) {
      Require.that(
          each >= LOWEST_CROSSOVER_HZ && each <= BassBands.SHARED_HZ,
          "`crossover()` must lie between %.0f and %.0f Hz, not %s",
          LOWEST_CROSSOVER_HZ,
          BassBands.SHARED_HZ,
          each);
    }
    return new BassManagement(subwoofers, Arrays.stream(hertz).boxed().toList(), room, otherSeats);
  }

  /**
   * Sets the second step, which is otherwise {@link RoomCorrection#standard}. Its length, target
   * and boost are those of the whole design.
   */
  public BassManagement correction(RoomCorrection correction) {
    correction.requireSuitsBass();
    return new BassManagement(subwoofers, crossoversHz, correction, otherSeats);
  }

  /** Adds more seats to the plant's own: microphones × the same loudspeakers. */
  @Override
  public BassManagement otherPositions(List<FilterMatrix> plants) {
    return new BassManagement(subwoofers, crossoversHz, room, List.copyOf(plants));
  }

  /**
   * Designs for a plant of seats × loudspeakers. The result has a filter from each main's signal to
   * every loudspeaker, and its β is NaN.
   */
  @Override
  public Design design(FilterMatrix plant, Backend backend) {
    List<Integer> mains = mainsOf(plant);
    double rate = plant.sampleRate();
    FilterMatrix seats =
        (otherSeats.isEmpty() ? room : room.otherPositions(otherSeats)).positions(plant);
    List<RoomResponse> responses = room.responses(seats, backend);
    List<RoomResponse> ofMains = mains.stream().map(responses::get).toList();
    for (int main : mains) {
      Require.that(
          responses.get(main).hasTreble(),
          "loudspeaker %d ends at %.0f Hz, so it is no main; name it in `withSubwoofers()`",
          main + 1,
          responses.get(main).passband().highHz());
    }
    int[] arrivals = Arrivals.ofDirectSound(ofMains);
    int[] waits = Arrivals.waits(arrivals);
    int spread = Arrays.stream(waits).max().orElseThrow();
    int usualLead = (int) (LEAD_SECONDS * rate);
    int lead = Math.max(usualLead / 2, usualLead - spread);
    int taps = room.taps(rate, lead + spread);
    Correction correction = room.correction();
    double[] crossovers = crossovers(responses);
    List<Band> bands = bands(responses, crossovers);
    FilterMatrix mix =
        new BassMix(responses, mains, bands, correction.maxBoostDb()).solve(seats, lead, backend);
    List<RoomResponse> heard = heard(seats, mix, backend);
    DoubleUnaryOperator ceilingDb = ceilingDb(mix, backend);
    List<RoomResponse> ofSubwoofers = subwoofers.stream().map(responses::get).toList();
    double[] trimsDb = room.trimsDb(ofMains);
    Grid grid = room.grid(rate, taps);
    double[][] paths = new double[mix.paths()][taps];
    double shortfallDb = 0;
    for (int signal = 0; signal < mains.size(); signal++) {
      RoomResponse main = ofMains.get(signal);
      DoubleUnaryOperator gainDb =
          heard
              .get(signal)
              .correctionDb(main.levelDb(), ceilingDb, BassBands.shareOfBoost(main, ofSubwoofers));
      shortfallDb =
          Math.max(shortfallDb, heard.get(signal).bassShortfallDb(main.levelDb(), gainDb));
      FilterMatrix equaliser =
          new HostSpectra(backend, grid)
              .filters(
                  RoomCorrection.minimumPhase(gainDb, trimsDb[signal], grid, backend), 0, taps);
      FilterMatrix column = HostSpectra.convolved(Blocks.column(mix, signal), equaliser, backend);
      for (int at = 0; at < column.outputs(); at++) {
        Fades.place(column.path(at, 0), waits[signal], paths[mix.channel(at, signal)]);
      }
    }
    FilterMatrix filters = FilterMatrix.wrap(mains.size(), paths).withSampleRate(rate);
    List<String> warnings = new ArrayList<>(RoomCorrection.warnings(trimsDb, spread / rate));
    warnings.addAll(Warnings.aboutWeakBass(shortfallDb));
    FilterLevels levels = FilterLevels.of(ofMains.get(0).passband(), filters, backend);
    return new Design(
            new Design(filters, lead, Double.NaN, () -> List.copyOf(warnings), null),
            lead + Arrays.stream(arrivals).max().orElseThrow(),
            settings(crossovers))
        .measured(levels, Warnings.aboutBoostOverCap(levels.boostDb(), correction.maxBoostDb()));
  }

  private List<Integer> mainsOf(FilterMatrix plant) {
    for (int subwoofer : subwoofers) {
      Require.that(
          subwoofer >= 0 && subwoofer < plant.inputs(),
          "`withSubwoofers()` names loudspeaker %d (counting from 1), but the plant has %d",
          subwoofer + 1L,
          plant.inputs());
    }
    Require.that(
        subwoofers.size() < plant.inputs(),
        "`withSubwoofers()` leaves no main; for subwoofers alone, use `RoomCorrection.standard()`");
    Require.that(
        crossoversHz.size() <= 1 || crossoversHz.size() == plant.inputs(),
        "`crossover()` takes one frequency, or one for each of the %d loudspeakers, not %d",
        plant.inputs(),
        crossoversHz.size());
    Require.that(
        plant.sampleRate() > 2 * BassBands.ALONE_HZ,
        "a rate of %.0f Hz leaves the mains nothing above the bass",
        plant.sampleRate());
    return IntStream.range(0, plant.inputs())
        .filter(at -> !subwoofers.contains(at))
        .boxed()
        .toList();
  }

  private double[] crossovers(List<RoomResponse> responses) {
    return crossoversHz.isEmpty()
        ? BassBands.crossoversHz(responses, subwoofers)
        : IntStream.range(0, responses.size())
            .mapToDouble(at -> crossoversHz.get(at % crossoversHz.size()))
            .toArray();
  }

  private List<Band> bands(List<RoomResponse> responses, double[] crossovers) {
    return IntStream.range(0, crossovers.length)
        .mapToObj(
            at ->
                subwoofers.contains(at)
                    ? BassBands.ofSubwoofer(responses.get(at).passband(), crossovers[at])
                    : BassBands.ofMain(crossovers[at]))
        .toList();
  }

  /** Returns what the seats hear of each signal through the mix. */
  private List<RoomResponse> heard(FilterMatrix seats, FilterMatrix mix, Backend backend) {
    int taps = seats.taps() + mix.taps() - 1;
    HostSpectra spectra = new HostSpectra(backend, Contract.fftSizeFor(taps));
    try (Spectra plant = backend.spectra(seats, spectra.fftSize())) {
      return IntStream.range(0, mix.inputs())
          .mapToObj(signal -> spectra.product(plant, Blocks.column(mix, signal), taps))
          .map(positions -> new RoomResponse(positions, room.correction(), backend))
          .toList();
    }
  }

  /** Returns the boost that the mix leaves to the correction at each frequency. */
  private DoubleUnaryOperator ceilingDb(FilterMatrix mix, Backend backend) {
    double[] gains = MatrixGain.inBins(mix, backend);
    BinValues gainDb =
        new BinValues(gains.length, mix.sampleRate(), bin -> 20 * Math.log10(gains[bin]));
    return hertz -> room.correction().maxBoostDb() - Math.max(gainDb.at(hertz), -MOST_SPARE_DB);
  }

  private Map<String, String> settings(double[] crossovers) {
    Map<String, String> settings = room.numbers();
    settings.put(
        "subwoofers", subwoofers.stream().map(at -> String.valueOf(at + 1)).collect(joining(",")));
    settings.put(
        "crossover",
        Arrays.stream(crossovers)
            .mapToObj(hertz -> FirOptions.plain(Math.rint(hertz)))
            .collect(joining(",")));
    settings.put("method", "bass");
    settings.put("per-channel", "false");
    return settings;
  }
}
