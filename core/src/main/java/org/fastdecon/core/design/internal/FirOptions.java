package org.fastdecon.core.design.internal;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleUnaryOperator;
import org.fastdecon.core.BadInputException;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.internal.Contract;
import org.fastdecon.core.internal.Envelopes;
import org.fastdecon.core.internal.Require;
import org.fastdecon.core.zones.SoundZones;
import org.jspecify.annotations.Nullable;

/**
 * The options of one FIR design: length, delay, regularisation and target. They are changed only
 * inside {@link #with}, on a fresh copy, so a design method that holds them is immutable.
 */
public final class FirOptions implements Cloneable {
  public static final DoubleUnaryOperator FLAT = hertz -> 1;
  public static final double DEFAULT_FLOOR_DB = -96;
  public static final Regularisation.Rule DEFAULT_RULE = DefaultRegularisation::choose;
  private static final int DEFAULT_ITERATIONS = 5000;

  /** 0 if the length is to be chosen. */
  public int taps;

  public @Nullable Integer delay;
  public Regularisation.Rule rule = DEFAULT_RULE;
  public DoubleUnaryOperator shape = FLAT;
  public @Nullable FilterMatrix target;
  public @Nullable SoundZones zones;
  public double darkWeight = 1;
  public List<FilterMatrix> otherPositions = List.of();
  public boolean perChannel;
  public boolean measuresLevels;

  public double floorDb = DEFAULT_FLOOR_DB;
  public DoubleUnaryOperator magnitude = FLAT;

  /** 0 if the bass is processed like the rest. */
  public double bypassHz;

  public boolean minimumPhase;

  public @Nullable DoubleUnaryOperator limit;

  /** The limit, if it is the same at every frequency. */
  public @Nullable Double flatLimit;

  /** The δ of the paper's iteration: null for our own iteration, and NaN for the paper's δ. */
  public @Nullable Double paperDelta;

  public @Nullable Double tolerance;
  public int maxIterations = DEFAULT_ITERATIONS;
  public DoubleConsumer progress = share -> {};

  public static FirOptions withTaps(int taps) {
    Require.that(
        taps > 0 && taps <= Contract.MAX_FFT_SIZE,
        "a filter needs 1 to %d taps, not %d",
        Contract.MAX_FFT_SIZE,
        taps);
    FirOptions options = new FirOptions();
    options.taps = taps;
    return options;
  }

  public FirOptions with(Consumer<FirOptions> change) {
    try {
      FirOptions copy = (FirOptions) super.clone();
      change.accept(copy);
      return copy;
    } catch (CloneNotSupportedException impossible) {
      throw new AssertionError(impossible);
    }
  }

  /** Returns the numbers that describe these options, under their names in a filter's metadata. */
  public Map<String, String> settings() {
    Map<String, String> settings = new LinkedHashMap<>();
    if (rule instanceof GainCap cap) {
      settings.put("max-gain", plain(cap.decibels()));
      if (cap.eachBin()) {
        settings.put("per-bin", "true");
      }
    } else if (rule instanceof BoostCap cap) {
      settings.put("max-boost", plain(cap.decibels()));
    } else if (rule instanceof PeakToRms ratio) {
      settings.put("peak-to-rms", plain(ratio.decibels()));
    }
    if (floorDb != DEFAULT_FLOOR_DB) {
      settings.put("floor", plain(floorDb));
    }
    if (bypassHz > 0) {
      settings.put("bypass-below", plain(bypassHz));
    }
    if (darkWeight != 1) {
      settings.put("dark-weight", plain(darkWeight));
    }
    if (flatLimit != null) {
      settings.put("limit", plain(flatLimit));
    }
    return settings;
  }

  public static String plain(double number) {
    return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
  }

  /** Returns the length of the longest of the filters, the plant and the target. */
  public int longest(FilterMatrix plant) {
    return Math.max(taps, Math.max(plant.taps(), target == null ? 1 : target.taps()));
  }

  public double magnitudeAt(double hertz) {
    double value = magnitude.applyAsDouble(hertz);
    if (!Double.isFinite(value)) {
      throw new BadInputException("the target's magnitude is " + value + " at " + hertz + " Hz");
    }
    return value;
  }

  public int signals(FilterMatrix plant) {
    return target == null ? plant.outputs() : target.inputs();
  }

  /** Checks the plant against the target, and applies the rule for β. */
  public Regularisation regularisation(FilterMatrix plant, GainModel gains) {
    Contract.order(plant);
    requireTargetFits(plant);
    return rule.choose(gains, shape);
  }

  public void requireTargetFits(FilterMatrix plant) {
    if (target != null) {
      Require.finite("target", target);
      Require.that(
          target.outputs() == plant.outputs(),
          "the target has %d microphones, but the plant has %d",
          target.outputs(),
          plant.outputs());
      Require.that(
          target.sampleRate() == plant.sampleRate(),
          "the target (%s) and the plant (%s) differ in sample rate",
          target,
          plant);
    }
  }

  /** A cap must be checked on the finished filters, whether or not their levels are asked for. */
  public boolean needsLevels() {
    return measuresLevels || rule instanceof BoostCap || rule instanceof GainCap;
  }

  /**
   * Returns the delay for a given length, or refuses one that puts the filters' peak outside it.
   */
  public int delayFor(FilterMatrix plant) {
    if (delay == null) {
      return taps / 2 + Envelopes.onset(plant);
    }
    if (delay >= taps || plant.taps() > taps) {
      int onset = Envelopes.onset(plant);
      long wanted = (long) delay + (target == null ? 0 : Envelopes.onset(target));
      Require.that(
          wanted < taps + Envelopes.peak(plant) && onset - wanted <= taps,
          "a delay of %d cannot work with %d taps and a plant that starts at sample %d; try %d",
          delay,
          taps,
          onset,
          taps / 2 + onset);
    }
    return delay;
  }
}
