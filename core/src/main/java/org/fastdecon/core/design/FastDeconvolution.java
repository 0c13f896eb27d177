package org.fastdecon.core.design;

import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import org.fastdecon.core.Backend;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.SingularBinException;
import org.fastdecon.core.Spectra;
import org.fastdecon.core.analysis.Decay;
import org.fastdecon.core.internal.Contract;
import org.fastdecon.core.internal.Envelopes;
import org.fastdecon.core.internal.Require;
import org.fastdecon.core.internal.SingularPlant;

/**
 * Kirkeby, Rubak and Farina, Eq. 18: H(k) = [CᴴC + β|B|²I]⁻¹CᴴA in each bin, transformed back and
 * shifted cyclically by the modelling delay.
 *
 * <pre>{@code
 * Design design = FastDeconvolution.withTaps(4096).maxGainDb(20).design(plant, backend);
 * }</pre>
 */
public final class FastDeconvolution extends FirMethod<FastDeconvolution> {
  static final double DEFAULT_FLOOR_DB = -96;

  /** Filters whose ends are louder than this, against their peak, wrap around audibly. */
  private static final double AUDIBLE_DB = -60;

  private static final int LEAST_SEARCH_SIZE = 4096;

  /** The search for a length gives up at this many samples in all paths. */
  private static final long MOST_SEARCH_SAMPLES = 1 << 25;

  /** The cepstrum of a zero near the unit circle is far longer than the filters. */
  private static final int LEAST_CEPSTRUM_SIZE = 1 << 16;

  private FastDeconvolution(Brief brief) {
    super(brief);
  }

  /** Starts a design of filters of any length. */
  public static FastDeconvolution withTaps(int taps) {
    return new FastDeconvolution(Brief.withTaps(taps));
  }

  /** Starts a design of the shortest filters that lose less than −96 dB of their energy. */
  public static FastDeconvolution shortest() {
    return shortest(DEFAULT_FLOOR_DB);
  }

  /** Starts a design of the shortest filters, and their delay, that lose less than a floor. */
  public static FastDeconvolution shortest(double floorDb) {
    Require.that(
        floorDb < 0 && floorDb >= -300,
        "the floor must lie between -300 and 0 dB, not %s",
        floorDb);
    return new FastDeconvolution(new Brief()).with(next -> next.floorDb = floorDb);
  }

  /** Multiplies the target by a magnitude for each frequency in hertz, with no change of phase. */
  public FastDeconvolution magnitude(DoubleUnaryOperator magnitude) {
    return with(next -> next.magnitude = magnitude);
  }

  /**
   * Leaves the bass unprocessed: below a crossover, each signal goes straight to its loudspeaker.
   */
  public FastDeconvolution bypassBelow(double crossoverHz) {
    Require.that(
        crossoverHz > 0 && Double.isFinite(crossoverHz),
        "the crossover must be above 0 Hz, not %s",
        crossoverHz);
    return with(next -> next.bypassHz = crossoverHz);
  }

  /**
   * Papadopoulos and Nelson, Eq. 13: keeps the magnitudes and the cancellation, but leaves the
   * plant's excess phase alone, and so needs little or no delay. The plant must be square.
   */
  public FastDeconvolution minimumPhase() {
    return with(next -> next.minimumPhase = true);
  }

  @Override
  FastDeconvolution with(Consumer<Brief> change) {
    return new FastDeconvolution(brief.with(change));
  }

  @Override
  public Design design(FilterMatrix plant, Backend backend) {
    Require.that(
        !brief.minimumPhase || plant.outputs() == plant.inputs(),
        "a minimum-phase inverse needs as many microphones as loudspeakers, not %s",
        plant);
    Require.that(
        brief.bypassHz == 0 || brief.signals(plant) == plant.inputs(),
        "the bass bypass needs a signal for each of the %d loudspeakers, not %d",
        plant.inputs(),
        brief.signals(plant));
    Job job = new Job(brief, plant, backend, brief.regularisation(plant, backend));
    if (brief.taps == 0) {
      return job.ofChosenLength();
    }
    return brief.minimumPhase ? job.ofMinimumPhase() : job.ofGivenLength();
  }

  private record Job(
      Brief brief, FilterMatrix plant, Backend backend, Regularisation regularisation) {
    Design ofGivenLength() {
      int delay = brief.delayFor(plant);
      return withEndsChecked(
          filters(Contract.fftSizeFor(brief.longest(plant)), delay, brief.taps), delay);
    }

    Design ofMinimumPhase() {
      int size = firstSize(LEAST_CEPSTRUM_SIZE);
      FilterMatrix circle = filters(size, 0, size);
      Require.that(
          brief.delay == null || brief.delay < brief.taps,
          "a delay of %d cannot work with %d taps",
          brief.delay == null ? 0 : brief.delay,
          brief.taps);
      Cut cut =
          brief.delay == null
              ? new Cut.Search(circle, 0).fullest(brief.taps)
              : new Cut(brief.delay, brief.taps, Double.NaN);
      return withEndsChecked(cut.of(circle), cut.delay());
    }

    /**
     * Doubles the transform until the filters fill no more than half of it, and so hardly overlap.
     */
    Design ofChosenLength() {
      int expected =
          brief.minimumPhase
              ? 0
              : (brief.target == null ? 0 : Envelopes.peak(brief.target)) - Envelopes.peak(plant);
      for (int size = firstSize(brief.minimumPhase ? LEAST_CEPSTRUM_SIZE : LEAST_SEARCH_SIZE);
          ;
          size *= 2) {
        FilterMatrix circle = filters(size, 0, size);
        Cut.Search search = new Cut.Search(circle, expected);
        Cut cut =
            brief.delay == null
                ? search.shortest(brief.floorDb)
                : search.shortest(brief.floorDb, brief.delay);
        if (cut.taps() > size / 2 && 2L * size <= largestSize()) {
          continue;
        }
        if (cut.taps() > size / 2) {
          Require.that(
              brief.delay == null || cut.taps() <= size,
              "a delay of %d needs longer filters than can be chosen; give their length",
              cut.delay());
          cut = brief.delay == null ? search.fullest(size / 2) : cut;
        }
        List<String> warnings =
            cut.lostDb() <= brief.floorDb + 1e-6
                ? List.of()
                : List.of(
                    String.format(
                        Locale.ROOT,
                        "the truncation error is %.0f dB, above the floor of %.0f dB; %s",
                        cut.lostDb(),
                        brief.floorDb,
                        brief.delay == null
                            ? "raise β, or window the plant"
                            : "give a longer delay"));
        return design(cut.of(circle), cut.delay(), () -> warnings);
      }
    }

    private int firstSize(int least) {
      long wanted = Math.min(largestSize(), Math.max(least, 2L * brief.longest(plant)));
      return Contract.fftSizeFor(
          Math.max(brief.longest(plant), Long.highestOneBit(2 * wanted - 1)));
    }

    private long largestSize() {
      long paths = (long) plant.inputs() * Math.max(plant.outputs(), brief.signals(plant));
      return Math.min(
          Contract.MAX_FFT_SIZE, Long.highestOneBit(Math.max(2, MOST_SEARCH_SAMPLES / paths)));
    }

    private Design withEndsChecked(FilterMatrix filters, int delay) {
      return design(
          filters,
          delay,
          () -> {
            double level = Decay.of(filters).truncationDb();
            return level > AUDIBLE_DB && filters.taps() > 1
                ? List.of(
                    String.format(
                        Locale.ROOT,
                        "the filters' ends are only %.0f dB under their peak, so they wrap around"
                            + " or are cut off; give more taps, another delay or a larger β",
                        -level))
                : List.of();
          });
    }

    private Design design(FilterMatrix filters, int delay, Supplier<List<String>> warnings) {
      return new Design(
          filters.withSampleRate(plant.sampleRate()), delay, regularisation.beta(), warnings, null);
    }

    private FilterMatrix filters(int fftSize, int delay, int taps) {
      double[] beta = regularisation.inBins(fftSize, plant.sampleRate());
      Voicing voicing = new Voicing(brief, plant, backend);
      try (Spectra c = backend.spectra(plant, fftSize);
          Spectra a = brief.target == null ? null : backend.spectra(brief.target, fftSize);
          Spectra h = a == null ? backend.solve(c, beta) : backend.solve(c, a, beta);
          Spectra voiced =
              voicing.isNeeded() ? voicing.apply(h, () -> backend.solve(c, beta)) : null) {
        return backend.filters(voiced == null ? h : voiced, delay, taps);
      } catch (SingularBinException singular) {
        throw SingularPlant.explained(singular, plant, fftSize);
      }
    }
  }
}
