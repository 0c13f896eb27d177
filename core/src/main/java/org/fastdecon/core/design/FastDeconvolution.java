package org.fastdecon.core.design;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.fastdecon.core.Backend;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.design.internal.AllPass;
import org.fastdecon.core.design.internal.BinSolver;
import org.fastdecon.core.design.internal.FirOptions;
import org.fastdecon.core.design.internal.GainModel;
import org.fastdecon.core.design.internal.Length;
import org.fastdecon.core.design.internal.PostFilter;
import org.fastdecon.core.design.internal.TargetResponse;
import org.fastdecon.core.design.internal.Truncation;
import org.fastdecon.core.design.internal.TruncationFinder;
import org.fastdecon.core.design.internal.Warnings;
import org.fastdecon.core.spectral.internal.OnDevice;
import org.fastdecon.core.spi.Contract;
import org.fastdecon.core.spi.Require;

/**
 * Kirkeby, Rubak and Farina, Eq. 18: H(k) = [CᴴC + β|B|²I]⁻¹CᴴA in each bin, transformed back and
 * shifted cyclically by the modelling delay.
 *
 * <pre>{@code
 * Design design = FastDeconvolution.withTaps(4096).maxGainDb(20).design(plant, backend);
 * }</pre>
 */
public final class FastDeconvolution extends FirMethod<FastDeconvolution> {
  private FastDeconvolution(FirOptions options) {
    super(options);
  }

  /** Starts a design of filters of any length. */
  public static FastDeconvolution withTaps(int taps) {
    return new FastDeconvolution(FirOptions.of(Length.of(taps)));
  }

  /** Starts a design of the shortest filters that lose less than −96 dB of their energy. */
  public static FastDeconvolution shortest() {
    return shortest(Length.DEFAULT_FLOOR_DB);
  }

  /** Starts a design of the shortest filters, and their delay, that lose less than a floor. */
  public static FastDeconvolution shortest(double floorDb) {
    return new FastDeconvolution(FirOptions.of(Length.downTo(floorDb)));
  }

  /** Multiplies the target by a magnitude for each frequency in hertz, with no change of phase. */
  public FastDeconvolution magnitude(DoubleUnaryOperator magnitude) {
    return with(options.with(options.target().withMagnitude(magnitude)));
  }

  /**
   * Leaves the bass unprocessed: below a crossover, each signal goes straight to its loudspeaker.
   */
  public FastDeconvolution bypassBelow(double crossoverHz) {
    Require.that(
        crossoverHz > 0 && Double.isFinite(crossoverHz),
        "the crossover must be above 0 Hz, not %s",
        crossoverHz);
    return with(options.with(options.target().withBypass(crossoverHz)));
  }

  /**
   * Papadopoulos and Nelson, Eq. 13: keeps the magnitudes and the cancellation, but leaves the
   * plant's excess phase alone, and so needs little or no delay. A regularised matrix gets its
   * poles reflected instead, where that needs less. The plant must be square.
   */
  public FastDeconvolution minimumPhase() {
    return with(options.with(options.target().withMinimumPhase(true)));
  }

  @Override
  FastDeconvolution with(FirOptions next) {
    return new FastDeconvolution(next);
  }

  @Override
  String name() {
    return options.target().minimumPhase() ? "min-phase" : "fast";
  }

  /** About 100 for the transforms of each path, and 8 for each complex product of the solve. */
  @Override
  double operationsPerSample(FilterMatrix plant) {
    int paths = options.microphones().perChannel() ? 1 : plant.paths();
    return paths * (100 + 8.0 * (plant.inputs() + plant.outputs()));
  }

  @Override
  Design solve(FilterMatrix plant, OnDevice device) {
    Backend backend = device.backend();
    Length length = options.length();
    TargetResponse target = options.target();
    Require.that(
        !target.minimumPhase() || !options.regulariser().loudspeakers().areGiven(),
        "a minimum-phase inverse takes one shape factor for all loudspeakers");
    Require.that(
        !target.minimumPhase() || plant.outputs() == plant.inputs(),
        "a minimum-phase inverse needs as many microphones as loudspeakers, not %s",
        plant);
    Require.that(
        target.bypassHz() == 0 || target.signals(plant) == plant.inputs(),
        "the bass bypass needs a signal for each of the %d loudspeakers, not %d",
        plant.inputs(),
        target.signals(plant));
    // The choice of β, and of the length, transforms both many times.
    device.keep(plant);
    if (target.matrix() != null) {
      device.keep(target.matrix());
    }
    GainModel gains = new GainModel(options, plant, backend);
    BinSolver solver = new BinSolver(options, plant, backend, options.regularisation(plant, gains));
    if (length.hasTaps() && !target.minimumPhase()) {
      int delay = options.delayFor(plant);
      int size = Contract.fftSizeFor(options.longest(plant));
      FilterMatrix filters =
          options.needsLevels()
              ? device.keep(solver.signals(size, AllPass.NONE, delay, length.taps()))
              : solver.filters(size, delay, length.taps());
      return finished(solver, gains, filters, delay, () -> Warnings.aboutLoudEnds(filters));
    }
    TruncationFinder.Found found;
    FilterMatrix filters;
    try (TruncationFinder finder = new TruncationFinder(solver)) {
      found = finder.find(gains);
      filters = device.keep(found.filters(backend));
    }
    Truncation cut = found.cut();
    return finished(
        solver,
        gains,
        filters,
        cut.delay() + new PostFilter(options, plant, found.allPass(), backend).lateness(),
        () ->
            length.hasTaps()
                ? Warnings.aboutTruncation(cut)
                : Warnings.aboutMissedFloor(length, cut));
  }

  /** The check of the length waits until it is asked for; the other needs the backend now. */
  private Design finished(
      BinSolver solver,
      GainModel gains,
      FilterMatrix filters,
      int delay,
      Supplier<List<String>> ofLength) {
    List<String> ofBypass = Warnings.aboutBassLevel(options, gains);
    return new Design(
        filters.withSampleRate(solver.plant().sampleRate()),
        delay,
        solver.regularisation().beta(),
        () -> Stream.of(ofLength.get(), ofBypass).flatMap(List::stream).toList(),
        null);
  }
}
