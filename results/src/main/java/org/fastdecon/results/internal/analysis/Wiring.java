package org.fastdecon.results.internal.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.analysis.internal.Levels;
import org.fastdecon.core.design.PerChannel;
import org.fastdecon.core.internal.Blocks;
import org.fastdecon.core.spi.Contract;
import org.jspecify.annotations.Nullable;

/** How filters feed a plant. */
public enum Wiring {
  /** Every signal may reach every loudspeaker, and has microphones of its own or a target. */
  MATRIX,

  /** Each signal feeds its main loudspeaker and shares others, and is wanted at every seat. */
  SHARED,

  /** Each path of the plant has a filter of its own. */
  BY_PATH,

  /** Each loudspeaker has a filter of its own, and is wanted at every seat. */
  BY_LOUDSPEAKER;

  /**
   * Chooses the wiring.
   *
   * @param managesBass whether the filters are known to be for mains and subwoofers
   */
  public static Wiring of(
      FilterMatrix plant,
      @Nullable FilterMatrix filters,
      boolean perChannel,
      boolean hasTarget,
      boolean managesBass) {
    if (filters == null) {
      return perChannel ? BY_PATH : MATRIX;
    }
    if (perChannel) {
      boolean hasSeats = plant.outputs() > 1 || !hasTarget;
      return filters.paths() == plant.inputs() && hasSeats ? BY_LOUDSPEAKER : BY_PATH;
    }
    int signals = filters.inputs();
    boolean onlyFit = signals > 1 && signals != plant.outputs() && signals <= plant.inputs();
    return !hasTarget && (managesBass || onlyFit) ? SHARED : MATRIX;
  }

  boolean mixes() {
    return this == MATRIX || this == SHARED;
  }

  /** Returns a plant without those of a room's seats that would make its matrix too large. */
  public FilterMatrix seatsThatFit(FilterMatrix plant) {
    int seats = Math.max(1, Contract.MAX_ORDER / plant.inputs());
    return this == BY_LOUDSPEAKER && seats < plant.outputs()
        ? Blocks.rows(plant, IntStream.range(0, seats).toArray())
        : plant;
  }

  /** Returns a plant or a target as one matrix, with silence between what does not mix. */
  public FilterMatrix plantMatrix(FilterMatrix plant) {
    return switch (this) {
      case MATRIX, SHARED -> plant;
      case BY_PATH -> PerChannel.diagonal(plant);
      case BY_LOUDSPEAKER -> Blocks.separated(plant);
    };
  }

  FilterMatrix filterMatrix(FilterMatrix filters) {
    return mixes() ? filters : PerChannel.diagonal(filters);
  }

  FilterMatrix targetMatrix(FilterMatrix plant, int signals, @Nullable FilterMatrix given) {
    if (given != null) {
      return plantMatrix(given);
    }
    return switch (this) {
      case MATRIX -> Blocks.defaultTarget(plant, signals);
      case BY_PATH -> Blocks.identity(plant.paths(), plant.paths(), plant.sampleRate());
      case SHARED, BY_LOUDSPEAKER ->
          plantMatrix(impulses(plant.outputs(), signals, 1, (seat, signal) -> true, plant));
    };
  }

  /** Returns the parts of plant and filters that do not mix with each other. */
  List<Circuit> circuits(FilterMatrix plant, FilterMatrix filters, @Nullable FilterMatrix target) {
    if (mixes()) {
      FilterMatrix aim = targetMatrix(plant, filters.inputs(), target);
      return List.of(new Circuit(0, plant, filters, bypass(filters), aim));
    }
    List<Circuit> circuits = new ArrayList<>();
    for (int channel = 0; channel < filters.paths(); channel++) {
      FilterMatrix part = part(plant, channel);
      FilterMatrix filter = PerChannel.channel(filters, channel);
      FilterMatrix aim = target == null ? Blocks.defaultTarget(part, 1) : part(target, channel);
      circuits.add(new Circuit(channel, part, filter, bypass(filter), aim));
    }
    return circuits;
  }

  /** Returns the responses of one channel or loudspeaker. */
  FilterMatrix part(FilterMatrix matrix, int channel) {
    return this == BY_PATH ? PerChannel.channel(matrix, channel) : Blocks.column(matrix, channel);
  }

  /**
   * Returns unit filters. With the length of the real ones they are judged on the same bins, which
   * matters in the narrow bands of the bass. A canceller's matrix may be too large for that.
   */
  private @Nullable FilterMatrix bypass(FilterMatrix filters) {
    int signals = filters.inputs();
    if (this == SHARED) {
      int[] mains = mains(filters);
      return impulses(
          filters.outputs(), signals, filters.taps(), (at, signal) -> at == mains[signal], filters);
    }
    if (signals == 1) {
      return impulses(filters.outputs(), 1, filters.taps(), (at, signal) -> true, filters);
    }
    return signals == filters.outputs()
        ? Blocks.identity(signals, signals, filters.sampleRate())
        : null;
  }

  /** Returns for each signal the loudspeaker that gets most of its energy. */
  static int[] mains(FilterMatrix filters) {
    int[] mains = new int[filters.inputs()];
    for (int signal = 0; signal < mains.length; signal++) {
      double[] energies = new double[filters.outputs()];
      for (int at = 0; at < energies.length; at++) {
        energies[at] = Arrays.stream(filters.path(at, signal)).map(tap -> tap * tap).sum();
      }
      int loudest = Levels.peakIndex(energies);
      mains[signal] = energies[loudest] > 0 ? loudest : signal % energies.length;
    }
    return mains;
  }

  private static FilterMatrix impulses(
      int outputs, int inputs, int taps, BiPredicate<Integer, Integer> where, FilterMatrix rateOf) {
    return FilterMatrix.generate(
            outputs,
            inputs,
            taps,
            (output, input, path) -> path[0] = where.test(output, input) ? 1 : 0)
        .withSampleRate(rateOf.sampleRate());
  }
}
