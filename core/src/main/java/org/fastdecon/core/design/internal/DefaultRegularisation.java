package org.fastdecon.core.design.internal;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * The default regularisation, which scales with the plant.
 *
 * <p>A small σ has one of two causes. Where the loudspeakers have output, it comes from paths that
 * cancel, and is worth a boost: β caps that at 20 dB over the inverse of the plant's typical level,
 * or at 30 dB where there are loudspeakers enough to tell several microphones apart. Where they
 * have none, a boost only strains them, and the cap is about 12 dB.
 */
final class DefaultRegularisation {
  private static final double SINGLE_CHANNEL = 2.5e-3;
  private static final double MULTICHANNEL = 2.5e-4;
  private static final double OUT_OF_BAND = 0.016;

  /** The loudspeakers count as having no output from 15 dB under their typical level. */
  private static final double EDGE_POWER = 0.03;

  /** The typical level is the median of what lies within 20 dB of the smoothed response's peak. */
  private static final double NEAR_PEAK_POWER = 0.01;

  /** The axis is asinh(f / this): linear below it, and logarithmic above. */
  private static final double KNEE_HZ = 20;

  private static final double POINTS_PER_UNIT = 64;

  /** A Gaussian of about a third of an octave. Any edge in β(f) would lengthen the filters. */
  private static final double SMOOTHING_POINTS = 12;

  private DefaultRegularisation() {}

  static Regularisation choose(GainModel gains, DoubleUnaryOperator shape) {
    double[] power = smoothedPower(gains);
    double peak = Arrays.stream(power).max().orElseThrow();
    double[] nearPeak =
        Arrays.stream(power).filter(value -> value >= NEAR_PEAK_POWER * peak).sorted().toArray();
    double level = nearPeak[nearPeak.length / 2];
    double beta = level * (gains.separatesChannels() ? MULTICHANNEL : SINGLE_CHANNEL);
    double[] outOfBand =
        Arrays.stream(power)
            .map(value -> level * OUT_OF_BAND / (1 + Math.pow(value / level / EDGE_POWER, 2)))
            .toArray();
    DoubleUnaryOperator inBand = Regularisation.shaped(beta, shape).weight();
    return new Regularisation(
        beta,
        hertz ->
            inBand.applyAsDouble(hertz) + Regularisation.interpolated(outOfBand, position(hertz)));
  }

  private static double position(double hertz) {
    double x = hertz / KNEE_HZ;
    return POINTS_PER_UNIT * Math.log(x + Math.sqrt(x * x + 1));
  }

  private static double[] smoothedPower(GainModel gains) {
    double[] inBins = Arrays.stream(gains.largestSigma()).map(sigma -> sigma * sigma).toArray();
    int last = Math.max(1, (int) position((inBins.length - 1) * gains.binHz()));
    DoubleUnaryOperator bin = point -> KNEE_HZ * Math.sinh(point / POINTS_PER_UNIT) / gains.binHz();
    double[] raw =
        IntStream.rangeClosed(0, last)
            .mapToDouble(
                point -> {
                  int from = (int) Math.ceil(Math.max(0, bin.applyAsDouble(point - 0.5)));
                  int to = (int) Math.min(inBins.length, Math.ceil(bin.applyAsDouble(point + 0.5)));
                  return Arrays.stream(inBins, Math.min(from, to), to)
                      .average()
                      .orElse(Regularisation.interpolated(inBins, bin.applyAsDouble(point)));
                })
            .toArray();
    return IntStream.rangeClosed(0, last).mapToDouble(point -> blurred(raw, point)).toArray();
  }

  /** Both ends are mirrors, as they are for a spectrum. */
  private static double blurred(double[] values, int centre) {
    int period = 2 * (values.length - 1);
    double sum = 0;
    double weights = 0;
    for (int offset = (int) (-5 * SMOOTHING_POINTS); offset <= 5 * SMOOTHING_POINTS; offset++) {
      int at = Math.floorMod(centre + offset, period);
      double weight = Math.exp(-0.5 * Math.pow(offset / SMOOTHING_POINTS, 2));
      sum += weight * values[Math.min(at, period - at)];
      weights += weight;
    }
    return sum / weights;
  }
}
