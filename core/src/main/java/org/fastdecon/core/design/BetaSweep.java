package org.fastdecon.core.design;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.fastdecon.core.Backend;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.analysis.Band;
import org.fastdecon.core.analysis.Conditioning;
import org.fastdecon.core.analysis.Decay;
import org.fastdecon.core.analysis.DynamicRange;
import org.fastdecon.core.analysis.Reproduction;
import org.fastdecon.core.spi.Contract;

/** What β buys and costs: the trade that Papadopoulos and Nelson make by hand. */
public final class BetaSweep {
  /** The length of a filter is taken where it is within this of its peak. */
  public static final double LENGTH_LEVEL_DB = -60;

  private static final int DECADES = 6;
  private static final int LEAST_TAPS = 16_384;
  private static final long ROOMY_SAMPLES = 1 << 21;

  /** The filters grow to at most this many samples in all paths. */
  private static final long MOST_SAMPLES = 1 << 23;

  /** The same for each signal at each microphone, which is what judging them costs. */
  private static final long MOST_HEARD_SAMPLES = 1 << 25;

  /** Filters that fill no more than this share of a transform overlap too little to change. */
  private static final double FULLEST = 0.25;

  /**
   * One design.
   *
   * @param beta β
   * @param gainDb the filters' largest singular value
   * @param taps their length down to {@link #LENGTH_LEVEL_DB}; 0 if they are too long to design
   * @param equalisationErrorDb the worst in the band
   * @param cancellationDb the worst in the band, or NaN where channels do not mix
   * @param mismatchedCancellationDb the same when the filters meet the second plant, or NaN
   */
  public record Point(
      double beta,
      double gainDb,
      int taps,
      double equalisationErrorDb,
      double cancellationDb,
      double mismatchedCancellationDb) {}

  private BetaSweep() {}

  /**
   * Designs for the powers of ten below the plant's peak power, and judges each on a second plant
   * too.
   */
  public static List<Point> of(
      FilterMatrix plant, Optional<FilterMatrix> mismatched, Band band, Backend backend) {
    int top = (int) Math.floor(Conditioning.of(plant, backend).largestDb().max(Band.ALL) / 10) - 1;
    int taps =
        Contract.fftSizeFor(
            Math.max(
                plant.taps(),
                Math.min(Math.max(LEAST_TAPS, 2L * plant.taps()), ROOMY_SAMPLES / plant.paths())));
    long most = mostTaps(plant);
    List<Point> points = new ArrayList<>();
    // A smaller β needs longer filters, so each design starts from the last one's length.
    for (int exponent = top; exponent > top - DECADES; exponent--) {
      double beta = Double.parseDouble("1e" + exponent);
      FilterMatrix filters = design(plant, beta, taps, backend);
      while (mayWrap(filters) && 2L * taps <= most) {
        taps *= 2;
        filters = design(plant, beta, taps, backend);
      }
      points.add(0, judged(beta, filters, plant, mismatched, band, backend));
    }
    return List.copyOf(points);
  }

  private static long mostTaps(FilterMatrix plant) {
    long heardPaths = (long) plant.outputs() * plant.outputs();
    return Math.min(
        Contract.MAX_FFT_SIZE / 2,
        Math.min(MOST_SAMPLES / plant.paths(), MOST_HEARD_SAMPLES / heardPaths));
  }

  private static FilterMatrix design(FilterMatrix plant, double beta, int taps, Backend backend) {
    return FastDeconvolution.withTaps(taps).beta(beta).design(plant, backend).filters();
  }

  private static boolean mayWrap(FilterMatrix filters) {
    return Decay.of(filters).tapsAbove(LENGTH_LEVEL_DB) > FULLEST * filters.taps();
  }

  private static Point judged(
      double beta,
      FilterMatrix filters,
      FilterMatrix plant,
      Optional<FilterMatrix> mismatched,
      Band band,
      Backend backend) {
    Decay decay = Decay.of(filters);
    Reproduction heard = Reproduction.of(plant, filters, backend);
    return new Point(
        beta,
        DynamicRange.of(filters, backend).largestGainDb(),
        decay.truncationDb() > LENGTH_LEVEL_DB ? 0 : decay.tapsAbove(LENGTH_LEVEL_DB),
        heard.equalisationErrorDb(band),
        heard.cancellationDb().min(band),
        mismatched
            .map(other -> Reproduction.of(other, filters, backend).cancellationDb().min(band))
            .orElse(Double.NaN));
  }
}
