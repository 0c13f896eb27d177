package org.fastdecon.core.design;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import org.fastdecon.core.Backend;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.design.internal.BoostCap;
import org.fastdecon.core.design.internal.FirOptions;
import org.fastdecon.core.design.internal.GainCap;
import org.fastdecon.core.design.internal.GainModel;
import org.fastdecon.core.design.internal.PeakToRms;
import org.fastdecon.core.design.internal.Regularisation;
import org.fastdecon.core.design.internal.Warnings;
import org.fastdecon.core.design.internal.WeightedRows;
import org.fastdecon.core.internal.Blocks;
import org.fastdecon.core.internal.Contract;
import org.fastdecon.core.internal.Envelopes;
import org.fastdecon.core.internal.Require;
import org.fastdecon.core.spectral.internal.OnDevice;
import org.fastdecon.core.zones.SoundZones;

/**
 * The settings that the FIR methods share. A method never changes; each setting returns a new one.
 *
 * @param <M> the method itself
 */
public abstract sealed class FirMethod<M extends FirMethod<M>>
    permits FastDeconvolution, LeastSquares {
  /** An inverse is typically this many times as long as its plant. */
  private static final double USUAL_GROWTH = 8;

  /** A design holds about this many matrices of its full length at a time. */
  private static final int COPIES = 4;

  final FirOptions options;

  FirMethod(FirOptions options) {
    this.options = options;
  }

  abstract M with(Consumer<FirOptions> change);

  /** Returns what metadata calls this method. */
  abstract String name();

  /** Designs for the plant as it is: no channel is split off, and no zone is picked. */
  abstract Design solve(FilterMatrix plant, OnDevice device);

  /** Estimates the operations that each sample of the design's length costs. */
  abstract double operationsPerSample(FilterMatrix plant);

  /** Designs filters for a plant of microphones × loudspeakers. */
  public Design design(FilterMatrix plant, Backend backend) {
    requireMemory(plant);
    if (options.perChannel) {
      Design design = PerChannel.design(plant, methodsOfChannels(plant), backend);
      return options.measuresLevels
          ? design.measured(
              FilterLevels.perChannel(plant, design.filters(), options.magnitude, backend),
              List.of())
          : design;
    }
    try (OnDevice device = new OnDevice(backend)) {
      device.keep(plant);
      Design design = designMatrix(plant, device);
      if (!options.needsLevels()) {
        return design;
      }
      FilterLevels levels = FilterLevels.of(plant, design.filters(), options.magnitude, backend);
      return design.measured(
          levels,
          options.rule instanceof BoostCap cap
              ? Warnings.aboutBoostOverCap(levels.boostDb(), cap.decibels())
              : Warnings.aboutGainOverCap(options, levels.peakGainDb()));
    }
  }

  private Design designMatrix(FilterMatrix plant, OnDevice device) {
    List<FilterMatrix> others = otherPositionsOf(plant);
    SoundZones zones = options.zones;
    if (zones == null) {
      Require.that(options.darkWeight == 1, "`darkWeight()` needs sound zones");
      Design solved = solveAt(plant, others, device);
      return new Design(solved, latency(solved, plant), settings());
    }
    List<FilterMatrix> otherZones = others.stream().map(zones::restrict).toList();
    FilterMatrix target = options.target;
    if (target != null) {
      Design solved =
          target(zones.restrict(target)).solveAt(zones.restrict(plant), otherZones, device);
      return new Design(solved, latency(solved, plant), settings());
    }
    Require.that(options.taps > 0, "sound zones need a length; give it with `withTaps()`");
    int beamDelay = options.delay == null ? options.taps / 2 : options.delay;
    // The beam holds the delay, so the design must add none.
    M aimed = target(zones.target(plant, options.taps, beamDelay)).delay(0);
    return new Design(
        aimed.solveAt(zones.restrict(plant), otherZones, device), beamDelay, settings());
  }

  /** Designs for the plant and its other positions together, with the dark zone weighted. */
  Design solveAt(FilterMatrix plant, List<FilterMatrix> others, OnDevice device) {
    if (others.isEmpty() && options.darkWeight == 1) {
      return solve(plant, device);
    }
    Backend backend = device.backend();
    Require.that(
        others.isEmpty() || !options.minimumPhase,
        "a minimum-phase inverse holds for one position; `RoomCorrection.standard()` takes several");
    int microphones = plant.outputs();
    FilterMatrix target =
        options.target == null
            ? Blocks.identity(microphones, microphones, plant.sampleRate())
            : options.target;
    options.requireTargetFits(plant);
    WeightedRows rows = new WeightedRows(plant, target).with(others, backend);
    if (options.zones == null) {
      return target(rows.target()).solve(rows.plant(), device);
    }
    WeightedRows weighted = rows.withDarkWeight(options.zones, options.darkWeight);
    M aimed = target(weighted.target());
    if (options.rule.equals(FirOptions.DEFAULT_RULE)) {
      // The default β follows the plant's level. If it rose with the weight, it would take back the
      // contrast and silence the bright zone.
      Regularisation unweighted =
          options.rule.choose(new GainModel(options, rows.plant(), backend), options.shape);
      aimed = aimed.with(next -> next.rule = (gains, shape) -> unweighted);
    }
    return aimed.solve(weighted.plant(), device);
  }

  private List<FilterMatrix> otherPositionsOf(FilterMatrix plant) {
    return options.otherPositions.stream()
        .flatMap(others -> Blocks.positions(plant, others).stream())
        .toList();
  }

  /**
   * Estimates the arithmetic operations of a design. The figure is rough, and only meant to tell
   * whether a device is worth the time that it takes to open.
   */
  public double operations(FilterMatrix plant) {
    return length(plant) * operationsPerSample(plant);
  }

  /**
   * Sets the gain factor β. Without this or another rule, β follows the plant's own level, and
   * rises where the loudspeakers have little output.
   */
  public M beta(double beta) {
    Require.that(
        beta >= 0 && Double.isFinite(beta), "β must be finite and not negative, but is %s", beta);
    return with(next -> next.rule = (gains, shape) -> Regularisation.shaped(beta, shape));
  }

  /** Chooses the least β with which no signal is amplified by more than this. */
  public M maxGainDb(double decibels) {
    return with(next -> next.rule = new GainCap(decibels, false));
  }

  /** Like {@link #maxGainDb}, with a β for each bin that is 0 wherever the cap is met anyway. */
  public M maxGainPerBinDb(double decibels) {
    return with(next -> next.rule = new GainCap(decibels, true));
  }

  /**
   * Chooses the least β with which the filters' {@linkplain FilterLevels#boostDb boost} is at most
   * this. Unlike {@link #maxGainDb}, it does not depend on the level of the measurement.
   */
  public M maxBoostDb(double decibels) {
    return with(next -> next.rule = new BoostCap(decibels));
  }

  /**
   * Chooses the least β with which the filters' peak gain is at most this far above their RMS gain.
   */
  public M peakToRmsDb(double decibels) {
    return with(next -> next.rule = new PeakToRms(decibels));
  }

  /** Sets the shape factor: |B| for each frequency in hertz. It enters squared, as β|B|². */
  public M shape(DoubleUnaryOperator magnitude) {
    return with(next -> next.shape = magnitude);
  }

  /**
   * Sets the modelling delay in samples, which is otherwise half the taps plus the plant's onset.
   */
  public M delay(int samples) {
    Require.that(samples >= 0, "the delay cannot be negative, but is %d", samples);
    Require.that(
        samples <= 2 * Contract.MAX_FFT_SIZE,
        "a delay of %d cannot work with any filter and plant",
        samples);
    return with(next -> next.delay = samples);
  }

  /** Sets the target A, microphones × signals, which is otherwise the identity. */
  public M target(FilterMatrix target) {
    return with(next -> next.target = target);
  }

  /**
   * Designs for the microphones of two sound zones, and ignores all others. Unless a {@link
   * #target} is set, the target is a delay-and-sum beam in the bright zone and silence in the dark
   * one, and {@link #delay} is the beam's delay.
   */
  public M zones(SoundZones zones) {
    Require.that(!options.perChannel, "`perChannel()` leaves no sound zones");
    return with(next -> next.zones = zones);
  }

  /**
   * Weights the squared error in the dark zone, which is otherwise 1. A larger weight buys contrast
   * with accuracy in the bright zone.
   */
  public M darkWeight(double weight) {
    Require.that(
        weight > 0 && Double.isFinite(weight), "`darkWeight()` must be positive, not %s", weight);
    return with(next -> next.darkWeight = weight);
  }

  /**
   * Designs for further positions too, such as the head turned or moved. The filters minimise the
   * mean error over all positions, so they do less at the first and more around it.
   *
   * @param plants each like the plant, or with the microphones of several positions in turn
   */
  public M otherPositions(List<FilterMatrix> plants) {
    return with(next -> next.otherPositions = List.copyOf(plants));
  }

  /**
   * Inverts each path of the plant by itself, as {@link PerChannel#design} does. A {@link #target}
   * then has one path for all, or one for each.
   */
  public M perChannel() {
    Require.that(options.zones == null, "`perChannel()` leaves no sound zones");
    return with(next -> next.perChannel = true);
  }

  /**
   * Has the design measure its {@linkplain Design#levels levels}, while the plant and the filters
   * are still on the device.
   */
  public M withLevels() {
    return with(next -> next.measuresLevels = true);
  }

  Map<String, String> settings() {
    Map<String, String> settings = options.settings();
    settings.put("method", name());
    settings.put("per-channel", "false");
    return settings;
  }

  /** Minimum-phase filters leave the plant's onset in place, on top of their own delay. */
  int latency(Design design, FilterMatrix plant) {
    return design.delay() + (options.minimumPhase ? Envelopes.onset(plant) : 0);
  }

  private IntFunction<M> methodsOfChannels(FilterMatrix plant) {
    FilterMatrix target = options.target;
    Require.that(
        target == null || target.paths() == 1 || target.paths() == plant.paths(),
        "the target needs one channel, or one for each of the plant's %d, not %d",
        plant.paths(),
        target == null ? 0 : target.paths());
    List<FilterMatrix> others = otherPositionsOf(plant);
    return channel ->
        with(
            next -> {
              next.perChannel = false;
              next.measuresLevels = false;
              next.target =
                  target == null ? null : PerChannel.channel(target, channel % target.paths());
              next.otherPositions =
                  others.stream().map(other -> PerChannel.channel(other, channel)).toList();
            });
  }

  /** Returns the samples in a path, with a guess at a length that is still to be chosen. */
  private double length(FilterMatrix plant) {
    return Math.max(plant.taps(), options.taps > 0 ? options.taps : USUAL_GROWTH * plant.taps());
  }

  /** Refuses at once a given length that would only fail after a long wait. */
  private void requireMemory(FilterMatrix plant) {
    int paths = options.perChannel ? 1 : plant.paths();
    long heap = Runtime.getRuntime().maxMemory();
    Require.that(
        options.taps == 0 || COPIES * length(plant) * paths * Double.BYTES <= heap,
        "`withTaps(%d)` on %d paths needs more than Java's %d MiB; allow more with -Xmx<size>"
            + " in JAVA_TOOL_OPTIONS",
        options.taps,
        paths,
        heap >> 20);
  }
}
