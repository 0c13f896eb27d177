package org.fastdecon.core.design;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fastdecon.core.Backend;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.analysis.Band;
import org.fastdecon.core.analysis.Conditioning;
import org.fastdecon.core.analysis.Decay;
import org.fastdecon.core.analysis.DynamicRange;
import org.fastdecon.core.analysis.Reproduction;
import org.fastdecon.core.internal.Contract;

/** What β buys and costs: the trade that Papadopoulos and Nelson make by hand. */
public final class BetaSweep {
  /** The length of a filter is taken where it is within this of its peak. */
  public static final double LENGTH_LEVEL_DB = -60;

  private static final int DECADES = 6;
  private static final int LEAST_TAPS = 16_384;
  private static final long ROOMY_SAMPLES = 1 << 21;

  /**
   * One design.
   *
   * @param beta β
   * @param gainDb the filters' largest singular value
   * @param taps their length down to {@link #LENGTH_LEVEL_DB}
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
    return IntStream.rangeClosed(top - DECADES + 1, top)
        .mapToObj(
            exponent -> {
              double beta = Double.parseDouble("1e" + exponent);
              FilterMatrix filters =
                  FastDeconvolution.withTaps(taps).beta(beta).design(plant, backend).filters();
              Reproduction heard = Reproduction.of(plant, filters, backend);
              return new Point(
                  beta,
                  DynamicRange.of(filters, backend).largestGainDb(),
                  Decay.of(filters).tapsAbove(LENGTH_LEVEL_DB),
                  heard.equalisationErrorDb(band),
                  heard.cancellationDb().min(band),
                  mismatched
                      .map(
                          other ->
                              Reproduction.of(other, filters, backend).cancellationDb().min(band))
                      .orElse(Double.NaN));
            })
        .toList();
  }
}
