package org.fastdecon.core.design.internal;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.fastdecon.core.BadInputException;
import org.fastdecon.core.spi.Require;

/**
 * Kirkeby, Rubak and Farina, Section VII: the least β with which the gain over frequency has no
 * peak more than a given level above its RMS value.
 */
public record PeakToRms(double decibels) implements Regularisation.Rule {
  private static final double LEAST_SHARE = 1e-12;
  private static final double STEP = 4;
  private static final int BISECTIONS = 12;

  public PeakToRms {
    Require.that(
        decibels > 0 && Double.isFinite(decibels),
        "the peak-to-RMS ratio must be above 0 dB, not %s",
        decibels);
  }

  @Override
  public Regularisation choose(GainModel gains, DoubleUnaryOperator shape) {
    return leastBeta(gains, shape, PeakToRms::ratioDb, "the peak-to-RMS ratio", decibels);
  }

  /**
   * Finds the least β that keeps a ratio of the peak gain to a typical one under a limit. Such a
   * ratio falls with β and then rises to the plant's own, so it is scanned from below.
   *
   * @param ratioDb the ratio for the filters' gain in each bin
   */
  static Regularisation leastBeta(
      GainModel gains,
      DoubleUnaryOperator shape,
      ToDoubleFunction<double[]> ratioDb,
      String name,
      double limitDb) {
    RankFloor floor = RankFloor.forRatio(gains);
    DoubleUnaryOperator ratio =
        beta ->
            ratioDb.applyAsDouble(
                gains.largest(
                    floor.raise(gains.inBins(Regularisation.shaped(beta, shape).weight()))));
    double best = Double.POSITIVE_INFINITY;
    double most = STEP * gains.peakPower();
    for (double beta = LEAST_SHARE * most; beta <= most; beta *= STEP) {
      double reached = ratio.applyAsDouble(beta);
      if (reached <= limitDb) {
        return floor.raise(Regularisation.shaped(lowered(beta, ratio, limitDb), shape));
      }
      best = Math.min(best, reached);
    }
    throw new BadInputException(
        String.format(
            Locale.ROOT,
            "no β brings %s down to %s dB; the least is %.1f dB",
            name,
            limitDb,
            best));
  }

  private static double lowered(double enough, DoubleUnaryOperator ratio, double limitDb) {
    double beta = enough;
    double step = STEP;
    for (int round = 0; round < BISECTIONS; round++) {
      step = Math.sqrt(step);
      beta = ratio.applyAsDouble(beta / step) <= limitDb ? beta / step : beta;
    }
    return beta;
  }

  private static double ratioDb(double[] gains) {
    DoubleSummaryStatistics powers =
        Arrays.stream(gains).map(gain -> gain * gain).summaryStatistics();
    return 10 * Math.log10(powers.getMax() / powers.getAverage());
  }
}
