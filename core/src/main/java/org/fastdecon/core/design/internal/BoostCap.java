package org.fastdecon.core.design.internal;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.fastdecon.core.spectral.internal.Passband;
import org.fastdecon.core.spi.Require;

/**
 * Chooses the least β with which the filters' peak gain is at most this far over the passband's.
 */
public record BoostCap(double decibels) implements Regularisation.Rule {
  public BoostCap {
    Require.that(
        decibels >= 0 && Double.isFinite(decibels),
        "`maxBoostDb()` must be 0 dB or more, not %s",
        decibels);
  }

  @Override
  public Regularisation choose(GainModel gains, DoubleUnaryOperator shape) {
    Passband passband = gains.passband();
    return PeakToRms.leastBeta(
        gains,
        shape,
        inBins -> {
          double level = passband.level(hertz -> inBins[(int) Math.round(hertz / gains.binHz())]);
          return 20 * Math.log10(Arrays.stream(inBins).max().orElseThrow() / level);
        },
        "the boost",
        decibels);
  }
}
