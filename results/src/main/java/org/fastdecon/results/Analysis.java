package org.fastdecon.results;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.fastdecon.core.Backend;
import org.fastdecon.core.BadInputException;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.analysis.Band;
import org.fastdecon.core.analysis.Listening;
import org.fastdecon.core.analysis.Reproduction;
import org.fastdecon.core.internal.Blocks;
import org.fastdecon.core.spectral.internal.OnDevice;
import org.fastdecon.core.spi.Contract;
import org.fastdecon.core.spi.Require;
import org.fastdecon.core.zones.SoundZones;
import org.fastdecon.results.internal.Text;
import org.fastdecon.results.internal.analysis.FilterFindings;
import org.fastdecon.results.internal.analysis.GainLimit;
import org.fastdecon.results.internal.analysis.PlantFindings;
import org.fastdecon.results.internal.analysis.Position;
import org.fastdecon.results.internal.analysis.Setup;
import org.fastdecon.results.internal.analysis.Story;
import org.fastdecon.results.internal.analysis.Wiring;
import org.fastdecon.results.internal.figures.Figures;
import org.fastdecon.results.internal.figures.Findings;
import org.fastdecon.results.internal.figures.FindingsSection;
import org.fastdecon.results.internal.figures.FindingsSection.Prominence;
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

  private static final String AS_MEASURED = "as measured";

  /** The methods that solve each bin by itself, and so keep the bound 1/(2√β). */
  private static final Set<String> BIN_BY_BIN = Set.of("fast", "min-phase");

  private final FilterMatrix plant;
  private @Nullable FilterMatrix filters;

  /** NaN for another tool's filters. */
  private double filtersBeta = Double.NaN;

  private @Nullable FilterMatrix target;
  private @Nullable DoubleUnaryOperator magnitude;
  private @Nullable SoundZones zones;
  private @Nullable FilterMatrix mismatched;
  private boolean perChannel;
  private Position own;
  private final List<UnaryOperator<Position>> otherPositions = new ArrayList<>();
  private Map<String, String> settings = Map.of();
  private @Nullable GainLimit limit;
  private @Nullable Band band;
  private @Nullable Double beta;
  private double[] shapeFactor = {1};
  private @Nullable Double radius;
  private boolean sweep;
  private final List<Requirement> requirements = new ArrayList<>();
  private @Nullable GoldenFilters golden;

  private Analysis(FilterMatrix plant) {
    this.plant = plant;
    own = Position.of(AS_MEASURED, plant);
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

  /**
   * Says how the filters were designed, which decides what they are held to. A limit among the
   * settings is checked.
   *
   * @param settings as a design gives them, or as they are stored with the filters
   */
  public Analysis designedWith(Map<String, String> settings) {
    this.settings = Map.copyOf(settings);
    return this;
  }

  /** Checks that no filter's magnitude exceeds a factor, in place of the design's own limit. */
  public Analysis limit(double factor) {
    this.limit = GainLimit.flat(factor);
    return this;
  }

  /** Like {@link #limit(double)} with a factor for each frequency in hertz. */
  public Analysis limit(DoubleUnaryOperator magnitude) {
    this.limit = new GainLimit(magnitude, Double.NaN);
    return this;
  }

  /**
   * Gives the numbers, from 0, that the plant's microphones have in a larger measurement. The
   * results count them from 1.
   */
  public Analysis numbered(List<Integer> microphones) {
    own = Position.numbered(AS_MEASURED, plant, microphones);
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
    otherPositions.add(first -> first.movedTo(name, other));
    return this;
  }

  /** Adds positions that are other microphones of the measurement, {@link #numbered} likewise. */
  public Analysis otherPosition(String name, FilterMatrix other, List<Integer> microphones) {
    Position position = Position.numbered(name, other, microphones);
    otherPositions.add(first -> position);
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
   * {@link AnalysisResult#json}; its section and its unit may be left out. It must keep the bound
   * for every signal, position and row, unless one is picked, as in {@code
   * "octaves.cancellation@1000>=40"}. NaN and a silent signal never pass, and {@link #run} refuses
   * the name of a figure that this analysis does not have.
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
    Wiring wiring =
        Wiring.of(
            plant,
            filters,
            perChannel,
            target != null || zones != null,
            "bass".equals(settings.get("method")));
    Band judged = band == null ? Setup.USUAL_BAND : band;
    FilterMatrix together =
        target == null && mismatched == null ? wiring.seatsThatFit(plant) : plant;
    FilterMatrix whole = wiring.plantMatrix(together);
    Contract.order(whole);
    Require.that(
        judged.lowHz() < plant.sampleRate() / 2,
        "`band()` starts above the plant's Nyquist frequency");
    Optional<FilterMatrix> second = Optional.ofNullable(mismatched).map(wiring::plantMatrix);
    second.ifPresent(
        other ->
            Require.that(
                other.outputs() == whole.outputs() && other.inputs() == whole.inputs(),
                "the second plant (%s) differs in size from the first (%s)",
                other,
                whole));

    device.keep(whole);
    Findings findings = new Findings();
    Require.that(
        filters != null || otherPositions.isEmpty(), "other positions need filters to judge");
    Require.that(filters != null || limit == null, "`limit()` needs filters to judge");
    Story story = Story.PLANT;
    if (filters != null) {
      Setup setup =
          new Setup(wiring, filters, target, magnitude, band, Double.isNaN(filtersBeta), backend);
      FilterFindings ofFilters =
          new FilterFindings(
              findings, setup, origin(), positions(zones == null && setup.hasSeats()), device);
      Position moved = mismatched == null ? null : own.movedTo("second plant", mismatched);
      story =
          zones == null
              ? ofFilters.addReproduction(together, whole, moved)
              : ofFilters.addZones(zones, moved);
    }
    Prominence ifAskedFor =
        story.ofPlant() == Prominence.LEADS ? Prominence.LEADS : Prominence.FOLDED;
    PlantFindings ofPlant = new PlantFindings(findings, whole, judged, backend);
    FindingsSection conditioning = ofPlant.addConditioning(story.ofPlant());
    if (together.outputs() < plant.outputs()) {
      conditioning.note("of the first " + Text.count(together.outputs(), "microphone") + " alone");
    }
    ofPlant.addPoles(
        Double.isNaN(designBeta()) ? 0 : designBeta(),
        shapeFactor,
        radius == null ? usualRadius() : radius,
        radius == null ? story.ofPlant() : ifAskedFor);
    if (sweep) {
      ofPlant.addSweep(second, ifAskedFor);
    }
    return new AnalysisResult(
        story.title(), findings, new Outcomes(judge(findings), backend.precision()));
  }

  private double designBeta() {
    return beta == null ? filtersBeta : beta;
  }

  private FilterFindings.Origin origin() {
    GainLimit designed =
        limit == null && settings.containsKey("limit") ? GainLimit.flat(setting("limit")) : limit;
    boolean scaled = settings.containsKey("scaled-by");
    boolean bounded =
        BIN_BY_BIN.contains(settings.getOrDefault("method", "fast"))
            && target == null
            && designed == null
            && !scaled;
    return new FilterFindings.Origin(
        !Double.isNaN(designBeta()) && !"bass".equals(settings.get("method")),
        bounded ? designBeta() : Double.NaN,
        designed != null && scaled
            ? designed.scaled(Math.pow(10, setting("scaled-by") / 20))
            : designed);
  }

  private double setting(String key) {
    String text = settings.getOrDefault(key, "");
    try {
      return Double.parseDouble(text);
    } catch (NumberFormatException malformed) {
      throw new BadInputException(
          "the filters' setting '" + key + "' is no number: " + text, malformed);
    }
  }

  private List<Outcome> judge(Findings findings) {
    List<Outcome> outcomes = new ArrayList<>();
    if (!requirements.isEmpty()) {
      Figures figures = findings.figures();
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

  /** Where the microphones are seats, a position may have any number of them. */
  private List<Position> positions(boolean areSeats) {
    List<Position> positions = new ArrayList<>(List.of(own));
    for (UnaryOperator<Position> beside : otherPositions) {
      Position other = beside.apply(own);
      Blocks.requireSameLoudspeakers(plant, other.plant());
      positions.addAll(areSeats ? List.of(other) : other.like(plant));
    }
    return positions;
  }

  /** Poles beyond this ring for about as long as the plant itself, or longer. */
  private double usualRadius() {
    return 1 - Math.pow(10, -Math.max(3, Math.ceil(Math.log10(plant.taps()))));
  }
}
