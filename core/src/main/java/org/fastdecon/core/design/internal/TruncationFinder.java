package org.fastdecon.core.design.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.fastdecon.core.Backend;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.Signals;
import org.fastdecon.core.Splice;
import org.fastdecon.core.internal.Envelopes;
import org.fastdecon.core.spectral.internal.Grid;
import org.fastdecon.core.spi.Contract;
import org.fastdecon.core.spi.Require;

/**
 * Finds the length, delay and all-pass that the options leave open. It designs far longer filters
 * first, and looks for the part of them that matters.
 */
public final class TruncationFinder implements AutoCloseable {
  private static final int LEAST_SIZE = 4096;

  /** The cepstrum of a zero near the unit circle is far longer than the filters. */
  private static final int LEAST_CEPSTRUM_SIZE = 1 << 16;

  /** Such a cepstrum is given this many times the filters' length in which to decay. */
  private static final int CEPSTRUM_ROOM = 1024;

  /** The search gives up at this many samples in all paths. */
  private static final long MOST_SAMPLES = 1 << 25;

  /** The long filters that an all-pass gives, and the part of them to keep. */
  public record Found(AllPass allPass, Signals periodic, Truncation.Search search, Truncation cut) {
    /** Cuts the filters out, while the finder is open. */
    public Signals filters(Backend backend) {
      return backend.splice(periodic, Splice.shifted(periodic, cut.delay(), cut.taps()));
    }

    Found cutBy(Function<Truncation.Search, Truncation> rule) {
      return new Found(allPass, periodic, search, rule.apply(search));
    }
  }

  private final BinSolver solver;
  private final FirOptions options;
  private final Length length;
  private final FilterMatrix plant;

  /** The long filters of the latest size. */
  private final List<Signals> open = new ArrayList<>();

  /** The least error down to the floor, and then the least delay. */
  private final Comparator<Found> merit;

  public TruncationFinder(BinSolver solver) {
    this.solver = solver;
    options = solver.options();
    length = options.length();
    plant = solver.plant();
    merit =
        Comparator.comparingDouble((Found found) -> Math.max(found.cut.lostDb(), length.floorDb()))
            .thenComparingInt(found -> found.cut.delay());
  }

  public Found find(GainModel gains) {
    if (!options.target().minimumPhase()) {
      return shortest(List.of(AllPass.NONE), firstSize(LEAST_SIZE), Integer.MAX_VALUE);
    }
    List<AllPass> allPasses = allPasses(gains);
    int size = firstSize(LEAST_CEPSTRUM_SIZE);
    int givenDelay = length.givenDelay().orElse(0);
    if (length.hasTaps()) {
      Require.that(
          givenDelay < length.taps(),
          "a delay of %d cannot work with %d taps",
          givenDelay,
          length.taps());
      return fullest(solve(allPasses, size), length.taps());
    }
    // No filter of the same magnitude is more compact than the minimum-phase one, and reflecting
    // the poles at most doubles them. What lies beyond that length is the cepstrum's aliasing.
    FirOptions mixed =
        options
            .with(options.target().withMinimumPhase(false))
            .with(Length.downTo(length.floorDb()));
    Truncation usual;
    try (TruncationFinder finder =
        new TruncationFinder(
            new BinSolver(mixed, plant, solver.backend(), solver.regularisation()))) {
      usual = finder.find(gains).cut;
    }
    long most = (long) plant.inputs() * Math.max(usual.taps(), plant.taps()) + givenDelay;
    return shortest(allPasses, size, (int) Math.min(most, Integer.MAX_VALUE));
  }

  /** The determinant of a plant that lacks rank is only rounding, and so is its phase. */
  private List<AllPass> allPasses(GainModel gains) {
    if (plant.inputs() == 1 || solver.regularisation().beta() == 0) {
      return List.of(AllPass.OF_DETERMINANT);
    }
    return RankFloor.lacksRankEverywhere(gains)
        ? List.of(AllPass.OF_POLES)
        : List.of(AllPass.OF_DETERMINANT, AllPass.OF_POLES);
  }

  /** Doubles the transform until filters fill no more than half of it, and so hardly overlap. */
  private Found shortest(List<AllPass> allPasses, int size, int mostTaps) {
    for (; ; size *= 2) {
      int room = Math.min(size / 2, mostTaps);
      List<Found> all = solve(allPasses, size);
      Optional<Found> fitting = all.stream().filter(found -> found.cut.taps() <= room).min(merit);
      if (fitting.isPresent()) {
        return fitting.get();
      }
      if (2L * size > largestSize() || size / CEPSTRUM_ROOM >= mostTaps) {
        int givenDelay = length.givenDelay().orElse(0);
        Require.that(
            givenDelay < size,
            "a delay of %d needs longer filters than can be chosen; give their length",
            givenDelay);
        return fullest(all, givenDelay >= room ? size : room);
      }
    }
  }

  private Found fullest(List<Found> all, int taps) {
    return all.stream()
        .map(
            found ->
                found.cutBy(
                    search ->
                        length.hasDelay()
                            ? search.cut(length.delay(), taps)
                            : search.fullest(taps)))
        .min(merit)
        .orElseThrow();
  }

  /** Returns the shortest cut that meets the floor for each all-pass. */
  private List<Found> solve(List<AllPass> allPasses, int size) {
    close();
    int expected =
        options.target().peak() - (options.target().minimumPhase() ? 0 : Envelopes.peak(plant));
    return allPasses.stream()
        .map(
            allPass -> {
              Signals periodic = solver.signals(size, allPass, 0, size);
              open.add(periodic);
              Truncation.Search search =
                  new Truncation.Search(solver.backend().energy(periodic), expected);
              Truncation cut =
                  length.hasDelay()
                      ? search.shortest(length.floorDb(), length.delay())
                      : search.shortest(length.floorDb());
              return new Found(allPass, periodic, search, cut);
            })
        .toList();
  }

  private int firstSize(int least) {
    long wanted = Math.min(largestSize(), Math.max(least, 2L * options.longest(plant)));
    return Grid.holding(options.longest(plant), wanted, plant.sampleRate()).fftSize();
  }

  private long largestSize() {
    long paths = (long) plant.inputs() * Math.max(plant.outputs(), options.target().signals(plant));
    return Math.min(Contract.MAX_FFT_SIZE, Long.highestOneBit(Math.max(2, MOST_SAMPLES / paths)));
  }

  @Override
  public void close() {
    open.forEach(Signals::close);
    open.clear();
  }
}
