package org.fastdecon.results;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.fastdecon.core.Backend;
import org.fastdecon.core.BadInputException;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.analysis.Band;
import org.fastdecon.core.analysis.DynamicRange;
import org.fastdecon.core.analysis.Listening;
import org.fastdecon.core.analysis.Reproduction;
import org.fastdecon.core.design.FilterLevels;
import org.fastdecon.core.internal.Blocks;
import org.fastdecon.core.internal.Contract;
import org.fastdecon.core.internal.Require;
import org.fastdecon.core.spectral.internal.OnDevice;
import org.fastdecon.core.zones.SoundZones;
import org.fastdecon.results.internal.analysis.FilterFindings;
import org.fastdecon.results.internal.analysis.Findings;
import org.fastdecon.results.internal.analysis.ListeningFindings;
import org.fastdecon.results.internal.analysis.PlantFindings;
import org.fastdecon.results.internal.analysis.Position;
import org.fastdecon.results.internal.analysis.Wiring;
import org.fastdecon.results.internal.requirements.Figures;
import org.fastdecon.results.internal.requirements.GoldenFilters;
import org.fastdecon.results.internal.requirements.Outcome;
import org.fastdecon.results.internal.requirements.Outcomes;
import org.fastdecon.results.internal.requirements.Requirement;
import org.jspecify.annotations.Nullable;

/**
 * Judges a plant, and any filters that feed it, as {@code fastdecon analyze} does. Each setter
 * changes this analysis and returns it. For single figures as numbers, see {@link Reproduction} and
 * its package.
 *
 * <pre>{@code
 * String text = Analysis.of(plant).filters(design.filters(), design.beta()).run(backend).text();
 * }</pre>
 */
public final class Analysis {
  /** Operations for each sample of a path or a response, which is transformed on a fine grid. */
  private static final double TRANSFORM_OPERATIONS = 250;

  private static final double PRODUCT_OPERATIONS = 8;

  /** A sweep repeats much of the work for each β. */
  private static final double SWEEP_FACTOR = 6;

  private final FilterMatrix plant;
  private @Nullable FilterMatrix filters;

  /** NaN for another tool's filters. */
  private double filtersBeta = Double.NaN;

  private @Nullable FilterMatrix target;
  private @Nullable DoubleUnaryOperator magnitude;
  private @Nullable SoundZones zones;
  private @Nullable FilterMatrix mismatched;
  private boolean perChannel;
  private final List<Position> otherPositions = new ArrayList<>();
  private Band band = new Band(200, 8000);
  private boolean bandIsGiven;
  private @Nullable Double beta;
  private double[] shapeFactor = {1};
  private @Nullable Double radius;
  private boolean sweep;
  private final List<Requirement> requirements = new ArrayList<>();
  private @Nullable GoldenFilters golden;

  private Analysis(FilterMatrix plant) {
    this.plant = plant;
  }

  /** Starts an analysis of a plant, microphones × loudspeakers. */
  public static Analysis of(FilterMatrix plant) {
    return new Analysis(plant);
  }

  /**
   * Adds another tool's filters. Most tools normalise their filters, so these are judged at their
   * own median level.
   */
  public Analysis filters(FilterMatrix filters) {
    return filters(filters, Double.NaN);
  }

  /** Adds filters that were designed with a known β. They are judged at the target's level. */
  public Analysis filters(FilterMatrix filters, double beta) {
    this.filters = filters;
    this.filtersBeta = beta;
    return this;
  }

  /** Sets the target, microphones × signals, which is otherwise the identity. */
  public Analysis target(FilterMatrix target) {
    this.target = target;
    return this;
  }

  /** Multiplies the target by a magnitude for each frequency in hertz. */
  public Analysis magnitude(DoubleUnaryOperator magnitude) {
    this.magnitude = magnitude;
    return this;
  }

  /** Judges the filters by the contrast between two zones, and not against a target. */
  public Analysis zones(SoundZones zones) {
    this.zones = zones;
    return this;
  }

  /** Adds a second plant on which to try the filters, such as one with the head moved. */
  public Analysis mismatched(FilterMatrix other) {
    this.mismatched = other;
    return this;
  }

  /**
   * Adds positions that the filters were not designed for, to be judged beside the plant's own. A
   * filter for a room is only as good as it is there.
   *
   * @param name what the results call them
   * @param other microphones × the plant's loudspeakers. Unless every microphone should hear the
   *     same, it holds the plant's microphones once for each position.
   */
  public Analysis otherPosition(String name, FilterMatrix other) {
    otherPositions.add(new Position(name, other));
    return this;
  }

  /**
   * Says that the channels do not mix. Each path of the plant has one filter of its own, or, as in
   * room correction, each loudspeaker has.
   */
  public Analysis perChannel() {
    this.perChannel = true;
    return this;
  }

  /**
   * Sets the band in which the filters are judged, which is otherwise 200 Hz to 8 kHz, or the usual
   * one of each {@link Listening} measure.
   */
  public Analysis band(Band band) {
    this.band = band;
    this.bandIsGiven = true;
    return this;
  }

  /** Sets the β for the ideal filter's poles and the bound on gain: else the filters' own, or 0. */
  public Analysis beta(double beta) {
    this.beta = beta;
    return this;
  }

  /** Sets the taps of the shape factor B(z) for the ideal filter's poles. */
  public Analysis shapeFactor(double... taps) {
    this.shapeFactor = taps.clone();
    return this;
  }

  /** Sets the radius within which poles are counted: else 0.999, or more for a long plant. */
  public Analysis radius(double radius) {
    this.radius = radius;
    return this;
  }

  /** Adds a design for each of six powers of ten of β, to show what β buys and costs. */
  public Analysis sweep() {
    this.sweep = true;
    return this;
  }

  /**
   * Requires a figure to keep a bound, as in {@code "cancellation>=30"}. The figure is named as in
   * {@link AnalysisResult#json}; its section and its unit may be left out. One that has a value for
   * each position or row must keep the bound in all, unless one is picked, as in {@code
   * "octaves.cancellation@1000>=40"}. NaN never passes, and {@link #run} refuses the name of a
   * figure that this analysis does not have.
   *
   * @see AnalysisResult#failures
   */
  public Analysis require(String requirement) {
    requirements.add(Requirement.parse(requirement));
    return this;
  }

  /** Requires the filters to match golden ones within 10⁻⁵ of their peak, which is −100 dB. */
  public Analysis golden(FilterMatrix golden) {
    return golden(golden, GoldenFilters.DEFAULT_TOLERANCE);
  }

  /**
   * Requires the filters to match golden ones tap by tap.
   *
   * @param tolerance the largest difference that passes, as a share of the golden filters' peak
   * @see AnalysisResult#failures
   */
  public Analysis golden(FilterMatrix golden, double tolerance) {
    this.golden = new GoldenFilters(golden, tolerance);
    return this;
  }

  /**
   * Estimates the arithmetic operations of {@link #run}. The figure is rough, and only meant to
   * tell whether a device is worth the time that it takes to open.
   */
  public double operations() {
    double samples = plant.taps() + (filters == null ? 0.0 : filters.taps());
    double microphones = perChannel ? plant.paths() : plant.outputs();
    double loudspeakers = perChannel ? plant.paths() : plant.inputs();
    // A response at each microphone to each signal, and the paths of the plant and of the filters.
    double paths = microphones * (microphones + 2 * loudspeakers);
    double each = TRANSFORM_OPERATIONS + PRODUCT_OPERATIONS * loudspeakers;
    return (sweep ? SWEEP_FACTOR : 1) * samples * paths * each;
  }

  /** Computes every figure. */
  public AnalysisResult run(Backend backend) {
    try (OnDevice device = new OnDevice(backend)) {
      return run(device);
    }
  }

  private AnalysisResult run(OnDevice device) {
    Backend backend = device.backend();
    Wiring wiring = Wiring.of(plant, filters, perChannel);
    FilterMatrix whole = wiring.plantMatrix(plant);
    Contract.order(whole);
    Require.that(
        band.lowHz() < plant.sampleRate() / 2,
        "`band()` starts above the plant's Nyquist frequency");
    Optional<FilterMatrix> second = Optional.ofNullable(mismatched).map(wiring::plantMatrix);
    second.ifPresent(
        other ->
            Require.that(
                other.outputs() == whole.outputs() && other.inputs() == whole.inputs(),
                "the second plant (%s) differs in size from the first (%s)",
                other,
                whole));
    double designBeta = beta == null ? filtersBeta : beta;

    device.keep(whole);
    Findings findings = new Findings();
    Require.that(
        filters != null || otherPositions.isEmpty(), "other positions need filters to judge");
    if (filters != null) {
      FilterMatrix matrix = wiring.filterMatrix(filters);
      device.keep(matrix);
      FilterFindings ofFilters = new FilterFindings(findings, whole, matrix, band, backend);
      DynamicRange range = DynamicRange.of(matrix, backend);
      ListeningFindings listening = new ListeningFindings(findings, plant.sampleRate(), backend);
      if (zones == null) {
        FilterMatrix aim = wiring.targetMatrix(plant, target);
        // Before the listening, as it checks that plant, filters and target fit each other.
        Reproduction heard = reproduction(whole, matrix, aim, backend);
        addSmoothed(listening, wiring, filters, perChannel ? null : heard.listening(backend));
        ofFilters.addReproduction(
            heard, second.map(other -> reproduction(other, matrix, aim, backend)));
      } else {
        listening.addZones(positions(false), matrix, zones, band);
        ofFilters.addZones(zones);
      }
      listening.addLevels(
          perChannel
              ? FilterLevels.perChannel(plant, filters, shape(), backend)
              : FilterLevels.of(plant, filters, range, shape(), backend));
      ofFilters.addDynamicRange(range, designBeta);
    }
    PlantFindings ofPlant = new PlantFindings(findings, whole, band, backend);
    ofPlant.addConditioning();
    ofPlant.addPoles(
        Double.isNaN(designBeta) ? 0 : designBeta,
        shapeFactor,
        radius == null ? usualRadius() : radius);
    if (sweep) {
      ofPlant.addSweep(second);
    }
    return new AnalysisResult(findings, new Outcomes(judge(findings), backend.precision()));
  }

  private List<Outcome> judge(Findings findings) {
    List<Outcome> outcomes = new ArrayList<>();
    if (!requirements.isEmpty()) {
      Figures figures = new Figures(findings.values());
      requirements.forEach(requirement -> outcomes.addAll(requirement.judge(figures)));
    }
    if (golden != null) {
      if (filters == null) {
        throw new BadInputException("golden filters need filters to compare with");
      }
      outcomes.add(golden.judge(filters));
    }
    return outcomes;
  }

  private void addSmoothed(
      ListeningFindings listening,
      Wiring wiring,
      FilterMatrix judged,
      @Nullable Listening asMeasured) {
    boolean alikeEverywhere =
        target == null
            && (wiring == Wiring.MATRIX ? judged.inputs() == 1 : judged.paths() == plant.inputs());
    Wiring heardBy = alikeEverywhere && perChannel ? Wiring.BY_LOUDSPEAKER : wiring;
    listening.addSmoothed(
        positions(alikeEverywhere),
        at -> heardBy.systems(at, judged, target),
        asMeasured,
        shape(),
        bandIsGiven ? band : null);
  }

  private List<Position> positions(boolean alikeEverywhere) {
    List<Position> positions = new ArrayList<>(List.of(new Position("as measured", plant)));
    for (Position other : otherPositions) {
      Blocks.requireSameLoudspeakers(plant, other.plant());
      positions.addAll(alikeEverywhere ? List.of(other) : other.like(plant));
    }
    if (mismatched != null) {
      positions.add(new Position("second plant", mismatched));
    }
    return positions;
  }

  private DoubleUnaryOperator shape() {
    return magnitude == null ? hertz -> 1 : magnitude;
  }

  private Reproduction reproduction(
      FilterMatrix whole, FilterMatrix matrix, @Nullable FilterMatrix given, Backend backend) {
    FilterMatrix aim = given == null ? Blocks.defaultTarget(whole, matrix.inputs()) : given;
    Reproduction heard =
        magnitude == null
            ? Reproduction.of(whole, matrix, aim, backend)
            : Reproduction.of(whole, matrix, aim, magnitude, backend);
    double level = Double.isNaN(filtersBeta) ? heard.medianLevelDb(band) : 0;
    return Double.isFinite(level) ? heard.atLevelDb(level) : heard;
  }

  /** Poles beyond this ring for about as long as the plant itself, or longer. */
  private double usualRadius() {
    return 1 - Math.pow(10, -Math.max(3, Math.ceil(Math.log10(plant.taps()))));
  }
}
