package org.fastdecon.core.design.internal;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.internal.Envelopes;
import org.fastdecon.core.spi.Contract;
import org.fastdecon.core.spi.Require;

/** The options of a design that solves for a target, and the rules that span several of them. */
public record FirOptions(
    Length length,
    Regulariser regulariser,
    TargetResponse target,
    Microphones microphones,
    boolean measuresLevels) {
  public static final DoubleUnaryOperator FLAT = hertz -> 1;

  public static FirOptions of(Length length) {
    return new FirOptions(
        length, Regulariser.DEFAULT, TargetResponse.IDENTITY, Microphones.OF_PLANT, false);
  }

  public FirOptions with(Length next) {
    return new FirOptions(next, regulariser, target, microphones, measuresLevels);
  }

  public FirOptions with(Regulariser next) {
    return new FirOptions(length, next, target, microphones, measuresLevels);
  }

  public FirOptions with(TargetResponse next) {
    return new FirOptions(length, regulariser, next, microphones, measuresLevels);
  }

  public FirOptions with(Microphones next) {
    return new FirOptions(length, regulariser, target, next, measuresLevels);
  }

  public FirOptions withLevels() {
    return new FirOptions(length, regulariser, target, microphones, true);
  }

  /** Returns the numbers that describe these options, under their names in a filter's metadata. */
  public Map<String, String> settings() {
    Map<String, String> settings = new LinkedHashMap<>();
    if (regulariser.rule() instanceof GainCap cap) {
      settings.put("max-gain", plain(cap.decibels()));
      if (cap.eachBin()) {
        settings.put("per-bin", "true");
      }
    } else if (regulariser.rule() instanceof BoostCap cap) {
      settings.put("max-boost", plain(cap.decibels()));
    } else if (regulariser.rule() instanceof PeakToRms ratio) {
      settings.put("peak-to-rms", plain(ratio.decibels()));
    }
    if (length.floorDb() != Length.DEFAULT_FLOOR_DB) {
      settings.put("floor", plain(length.floorDb()));
    }
    if (target.bypassHz() > 0) {
      settings.put("bypass-below", plain(target.bypassHz()));
    }
    if (microphones.darkWeight() != 1) {
      settings.put("dark-weight", plain(microphones.darkWeight()));
    }
    return settings;
  }

  public static String plain(double number) {
    return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
  }

  /** Returns the length of the longest of the filters, the plant and the target. */
  public int longest(FilterMatrix plant) {
    FilterMatrix wanted = target.matrix();
    return Math.max(
        length.givenTaps().orElse(1), Math.max(plant.taps(), wanted == null ? 1 : wanted.taps()));
  }

  /** Checks the plant against the options, and applies the rule for β. */
  public Regularisation regularisation(FilterMatrix plant, GainModel gains) {
    Contract.order(plant);
    target.requireFits(plant);
    return regulariser.choose(gains);
  }

  /** A cap must be checked on the finished filters, whether or not their levels are asked for. */
  public boolean needsLevels() {
    return measuresLevels
        || regulariser.rule() instanceof BoostCap
        || regulariser.rule() instanceof GainCap;
  }

  /**
   * Returns the delay for a given length, or refuses one that puts the filters' peak outside it.
   */
  public int delayFor(FilterMatrix plant) {
    int taps = length.taps();
    if (!length.hasDelay()) {
      return taps / 2 + Envelopes.onset(plant);
    }
    int delay = length.delay();
    if (delay >= taps || plant.taps() > taps) {
      int onset = Envelopes.onset(plant);
      long wanted = (long) delay + target.onset();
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
