package org.fastdecon.core.design;

import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleUnaryOperator;
import org.fastdecon.core.BadInputException;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.internal.Contract;
import org.fastdecon.core.internal.Envelopes;
import org.fastdecon.core.internal.Require;
import org.jspecify.annotations.Nullable;

/** What a {@link FirMethod} has been told. It is changed only while a setting makes its copy. */
final class Brief implements Cloneable {
  static final DoubleUnaryOperator FLAT = hertz -> 1;

  /** 0 if the length is to be chosen. */
  int taps;

  @Nullable Integer delay;
  Regularisation.Rule rule = SafeRegularisation::choose;
  DoubleUnaryOperator shape = FLAT;
  @Nullable FilterMatrix target;

  double floorDb = FastDeconvolution.DEFAULT_FLOOR_DB;
  DoubleUnaryOperator magnitude = FLAT;

  /** 0 if the bass is processed like the rest. */
  double bypassHz;

  boolean minimumPhase;

  @Nullable DoubleUnaryOperator limit;

  /** NaN for the paper's own. */
  @Nullable Double paperDelta;

  @Nullable Double tolerance;
  int maxIterations = LeastSquares.DEFAULT_ITERATIONS;
  DoubleConsumer progress = share -> {};

  static Brief withTaps(int taps) {
    Require.that(
        taps > 0 && taps <= Contract.MAX_FFT_SIZE,
        "a filter needs 1 to %d taps, not %d",
        Contract.MAX_FFT_SIZE,
        taps);
    Brief brief = new Brief();
    brief.taps = taps;
    return brief;
  }

  Brief with(Consumer<Brief> change) {
    try {
      Brief copy = (Brief) super.clone();
      change.accept(copy);
      return copy;
    } catch (CloneNotSupportedException impossible) {
      throw new AssertionError(impossible);
    }
  }

  /** Returns the length of the longest of the filters, the plant and the target. */
  int longest(FilterMatrix plant) {
    return Math.max(taps, Math.max(plant.taps(), target == null ? 1 : target.taps()));
  }

  double magnitudeAt(double hertz) {
    double value = magnitude.applyAsDouble(hertz);
    if (!Double.isFinite(value)) {
      throw new BadInputException("the target's magnitude is " + value + " at " + hertz + " Hz");
    }
    return value;
  }

  int signals(FilterMatrix plant) {
    return target == null ? plant.outputs() : target.inputs();
  }

  /** Checks the plant against the target, and applies the rule for β. */
  Regularisation regularisation(FilterMatrix plant, Gains gains) {
    Contract.order(plant);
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
    return rule.choose(gains, shape);
  }

  /**
   * Returns the delay for a given length, or refuses one that puts the filters' peak outside it.
   */
  int delayFor(FilterMatrix plant) {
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
