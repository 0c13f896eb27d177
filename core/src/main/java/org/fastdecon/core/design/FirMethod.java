package org.fastdecon.core.design;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import org.fastdecon.core.Backend;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.design.internal.BoostCap;
import org.fastdecon.core.design.internal.FirOptions;
import org.fastdecon.core.design.internal.GainCap;
import org.fastdecon.core.design.internal.GainModel;
import org.fastdecon.core.design.internal.Length;
import org.fastdecon.core.design.internal.LoudspeakerShapes;
import org.fastdecon.core.design.internal.Microphones;
import org.fastdecon.core.design.internal.PeakToRms;
import org.fastdecon.core.design.internal.Regularisation;
import org.fastdecon.core.design.internal.Regulariser;
import org.fastdecon.core.design.internal.Warnings;
import org.fastdecon.core.design.internal.WeightedRows;
import org.fastdecon.core.internal.Envelopes;
import org.fastdecon.core.spectral.internal.OnDevice;
import org.fastdecon.core.spi.Require;
import org.fastdecon.core.zones.SoundZones;

/**
 * The settings of the methods that solve for a target.
 *
 * @param <M> the method itself
 */
public abstract sealed class FirMethod<M extends FirMethod<M>> implements DesignMethod
    permits FastDeconvolution, LeastSquares {
  /** An inverse is typically this many times as long as its plant. */
  private static final double USUAL_GROWTH = 8;

  /** A design holds about this many matrices of its full length at a time. */
  private static final int COPIES = 4;

  final FirOptions options;

  FirMethod(FirOptions options) {
    this.options = options;
  }

  abstract M with(FirOptions next);

  /** Returns what metadata calls this method. */
  abstract String name();

  /**
   * Designs for the plant as it is: no channel is split off, and no zone is picked. It keeps on the
   * device what it needs more than once.
   */
  abstract Design solve(FilterMatrix plant, OnDevice device);

  /** Estimates the operations that each sample of the design's length costs. */
  abstract double operationsPerSample(FilterMatrix plant);

  @Override
  public Design design(FilterMatrix plant, Backend backend) {
    requireMemory(plant);
    boolean perChannel = options.microphones().perChannel();
    options.regulariser().loudspeakers().requireFor(perChannel ? plant.paths() : plant.inputs());
    if (perChannel) {
      return PerChannel.design(plant, methodsOfChannels(plant), backend);
    }
    try (OnDevice device = new OnDevice(backend)) {
      Design design = designMatrix(plant, device);
      if (!options.needsLevels()) {
        return design;
      }
      FilterLevels levels =
          FilterLevels.of(plant, design.filters(), options.target().magnitude(), backend);
      return design.measured(
          levels,
          options.regulariser().rule() instanceof BoostCap cap
              ? Warnings.aboutBoostOverCap(levels.boostDb(), cap.decibels())
              : Warnings.aboutGainOverCap(options, levels.peakGainDb()));
    }
  }

  private Design designMatrix(FilterMatrix plant, OnDevice device) {
    List<FilterMatrix> others = options.microphones().positionsLike(plant);
    SoundZones zones = options.microphones().zones();
    if (zones == null) {
      Require.that(options.microphones().darkWeight() == 1, "`darkWeight()` needs sound zones");
      Design solved = solveAt(plant, others, device);
      return new Design(solved, latency(solved, plant), settings());
    }
    List<FilterMatrix> otherZones = others.stream().map(zones::restrict).toList();
    FilterMatrix target = options.target().matrix();
    if (target != null) {
      Design solved =
          target(zones.restrict(target)).solveAt(zones.restrict(plant), otherZones, device);
      return new Design(solved, latency(solved, plant), settings());
    }
    Length length = options.length();
    Require.that(length.hasTaps(), "sound zones need a length; give it with `withTaps()`");
    int beamDelay = length.givenDelay().orElse(length.taps() / 2);
    // The beam holds the delay, so the design must add none.
    M aimed = target(zones.target(plant, length.taps(), beamDelay)).delay(0);
    return new Design(
        aimed.solveAt(zones.restrict(plant), otherZones, device), beamDelay, settings());
  }

  /** Designs for the plant and its other positions together, with the dark zone weighted. */
  Design solveAt(FilterMatrix plant, List<FilterMatrix> others, OnDevice device) {
    Microphones microphones = options.microphones();
    if (others.isEmpty() && microphones.darkWeight() == 1) {
      return solve(plant, device);
    }
    Backend backend = device.backend();
    Require.that(
        others.isEmpty() || !options.target().minimumPhase(),
        "a minimum-phase inverse holds for one position; `RoomCorrection.standard()` takes several");
    options.target().requireFits(plant);
    WeightedRows rows =
        new WeightedRows(plant, options.target().matrixFor(plant)).with(others, backend);
    if (microphones.zones() == null) {
      return target(rows.target()).solve(rows.plant(), device);
    }
    WeightedRows weighted = rows.withDarkWeight(microphones.zones(), microphones.darkWeight());
    M aimed = target(weighted.target());
    if (options.regulariser().hasDefaultRule()) {
      // The default β follows the plant's level. If it rose with the weight, it would take back the
      // contrast and silence the bright zone.
      Regularisation unweighted =
          options.regulariser().choose(new GainModel(options, rows.plant(), backend));
      aimed = aimed.rule((gains, shape) -> unweighted);
    }
    return aimed.solve(weighted.plant(), device);
  }

  @Override
  public double operations(FilterMatrix plant) {
    return length(plant) * operationsPerSample(plant);
  }

  M rule(Regularisation.Rule rule) {
    return with(options.with(options.regulariser().withRule(rule)));
  }

  /**
   * Sets the gain factor β. Without this or another rule, β follows the plant's own level, and
   * rises where the loudspeakers have little output.
   */
  public M beta(double beta) {
    Require.that(
        beta >= 0 && Double.isFinite(beta), "β must be finite and not negative, but is %s", beta);
    return rule((gains, shape) -> Regularisation.shaped(beta, shape));
  }

  /** Chooses the least β with which no signal is amplified by more than this. */
  public M maxGainDb(double decibels) {
    return rule(new GainCap(decibels, false));
  }

  /** Like {@link #maxGainDb}, with a β for each bin that is 0 wherever the cap is met anyway. */
  public M maxGainPerBinDb(double decibels) {
    return rule(new GainCap(decibels, true));
  }

  /**
   * Chooses the least β with which the filters' {@linkplain FilterLevels#boostDb boost} is at most
   * this. Unlike {@link #maxGainDb}, it does not depend on the level of the measurement.
   */
  public M maxBoostDb(double decibels) {
    return rule(new BoostCap(decibels));
  }

  /**
   * Chooses the least β with which the filters' peak gain is at most this far above their RMS gain.
   */
  public M peakToRmsDb(double decibels) {
    return rule(new PeakToRms(decibels));
  }

  /** Sets the shape factor: |B| for each frequency in hertz. It enters squared, as β|B|². */
  public M shape(DoubleUnaryOperator magnitude) {
    return with(options.with(options.regulariser().withShape(magnitude)));
  }

  /**
   * Gives each loudspeaker a shape factor of its own, so that the cost holds βΣ|Bₛ|²|Hₛ|². A
   * loudspeaker is used less where its |Bₛ| is large, and the others make up for it. Each is
   * multiplied by the {@link #shape} of all.
   *
   * @param magnitudes |Bₛ| for each frequency in hertz, finite and never zero
   */
  public M loudspeakerShapes(List<? extends DoubleUnaryOperator> magnitudes) {
    LoudspeakerShapes shapes = new LoudspeakerShapes(List.copyOf(magnitudes));
    return with(options.with(options.regulariser().withLoudspeakers(shapes)));
  }

  /**
   * Sets the modelling delay in samples, which is otherwise half the taps plus the plant's onset.
   */
  public M delay(int samples) {
    return with(options.with(options.length().withDelay(samples)));
  }

  /** Sets the target A, microphones × signals, which is otherwise the identity. */
  public M target(FilterMatrix target) {
    return with(options.with(options.target().withMatrix(target)));
  }

  /**
   * Designs for the microphones of two sound zones, and ignores all others. Unless a {@link
   * #target} is set, the target is a delay-and-sum beam in the bright zone and silence in the dark
   * one, and {@link #delay} is the beam's delay.
   */
  public M zones(SoundZones zones) {
    return with(options.with(options.microphones().withZones(zones)));
  }

  /**
   * Weights the squared error in the dark zone, which is otherwise 1. A larger weight buys contrast
   * with accuracy in the bright zone.
   */
  public M darkWeight(double weight) {
    return with(options.with(options.microphones().withDarkWeight(weight)));
  }

  /**
   * Designs for further positions too, such as the head turned or moved. The filters minimise the
   * mean error over all positions, so they do less at the first and more around it.
   *
   * @param plants each like the plant, or with the microphones of several positions in turn
   */
  @Override
  public M otherPositions(List<FilterMatrix> plants) {
    return with(options.with(options.microphones().withOthers(plants)));
  }

  /**
   * Inverts each path of the plant by itself, as {@link PerChannel#design} does. A {@link #target}
   * then has one path for all, or one for each.
   */
  public M perChannel() {
    return with(options.with(options.microphones().withPerChannel(true)));
  }

  /**
   * Has the design measure its {@linkplain Design#levels levels}, while the plant and the filters
   * are still on the device.
   */
  public M withLevels() {
    return with(options.withLevels());
  }

  /** Returns the numbers that describe the design, under their names in a filter's metadata. */
  Map<String, String> numbers() {
    return options.settings();
  }

  private Map<String, String> settings() {
    Map<String, String> settings = numbers();
    settings.put("method", name());
    settings.put("per-channel", "false");
    return settings;
  }

  /** Minimum-phase filters leave the plant's onset in place, on top of their own delay. */
  int latency(Design design, FilterMatrix plant) {
    return design.delay() + (options.target().minimumPhase() ? Envelopes.onset(plant) : 0);
  }

  private IntFunction<M> methodsOfChannels(FilterMatrix plant) {
    FilterMatrix target = options.target().matrix();
    Require.that(
        target == null || target.paths() == 1 || target.paths() == plant.paths(),
        "the target needs one channel, or one for each of the plant's %d, not %d",
        plant.paths(),
        target == null ? 0 : target.paths());
    List<FilterMatrix> others = options.microphones().positionsLike(plant);
    Regulariser regulariser = options.regulariser();
    return channel -> {
      FilterMatrix wanted =
          target == null ? null : PerChannel.channel(target, channel % target.paths());
      List<FilterMatrix> elsewhere =
          others.stream().map(other -> PerChannel.channel(other, channel)).toList();
      return with(
          options
              .with(options.target().withMatrix(wanted))
              .with(options.microphones().withPerChannel(false).withOthers(elsewhere))
              .with(regulariser.withLoudspeakers(regulariser.loudspeakers().only(channel))));
    };
  }

  /** Returns the samples in a path, with a guess at a length that is still to be chosen. */
  private double length(FilterMatrix plant) {
    Length length = options.length();
    return Math.max(plant.taps(), length.hasTaps() ? length.taps() : USUAL_GROWTH * plant.taps());
  }

  /** Refuses at once a given length that would only fail after a long wait. */
  private void requireMemory(FilterMatrix plant) {
    int paths = options.microphones().perChannel() ? 1 : plant.paths();
    long heap = Runtime.getRuntime().maxMemory();
    Require.that(
        !options.length().hasTaps() || COPIES * length(plant) * paths * Double.BYTES <= heap,
        "`withTaps(%d)` on %d paths needs more than Java's %d MiB; allow more with -Xmx<size>"
            + " in JAVA_TOOL_OPTIONS",
        options.length().givenTaps().orElse(0),
        paths,
        heap >> 20);
  }
}
