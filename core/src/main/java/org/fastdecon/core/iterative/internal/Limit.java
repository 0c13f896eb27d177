package org.fastdecon.core.iterative.internal;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.fastdecon.core.Backend;
import org.fastdecon.core.BadInputException;
import org.fastdecon.core.FrequencyCurve;
import org.fastdecon.core.SpectrumMatrix;
import org.fastdecon.core.spi.Contract;
import org.fastdecon.core.spi.Require;

/**
 * The limit c(f) on each filter's magnitude, between the bins of a transform as well as on them.
 *
 * <p>|G|² is a trigonometric polynomial of degree L − 1. On a grid of 16L bins, the quartic through
 * five neighbours follows it to 6·10⁻⁵ of its peak (by Bernstein's inequality), and reading that
 * quartic at 16 points a bin misses a peak by at most 4·10⁻⁵.
 */
public final class Limit {
  /** The share of the magnitude that is kept in hand for those two errors in power. */
  static final double MARGIN = 5e-5;

  private static final int OVERSAMPLING = 16;
  private static final int POINTS_PER_BIN = 16;

  /** Even for short filters, a curve is read at points less than a hertz apart. */
  private static final int LEAST_SIZE = 4096;

  /** Within a bin, |G|² stays below this multiple of the largest of three neighbours. */
  private static final double SWING = 1.02;

  /** Covers the transform's rounding, and that of the taps when they are stored as float32. */
  private static final double ROUNDING = 16 * 0x1p-24;

  private static final int MAX_REPAIRS = 20;
  private static final double OVER_RELAXATION = 1.2;

  private final ColumnTransforms transforms;
  private final int fftSize;

  /** 1/c² at each point from 0 Hz to half the sample rate. */
  private final double[] inversePower;

  /** The largest 1/c² within half a bin of each bin. */
  private final double[] strictest;

  /** Reads the limit, a function of the frequency in hertz, for filters of a given length. */
  public Limit(Backend backend, int taps, double sampleRate, DoubleUnaryOperator magnitude) {
    int maxTaps = Contract.MAX_FFT_SIZE / OVERSAMPLING;
    Require.that(taps <= maxTaps, "a limit holds for up to %d taps, not %d", maxTaps, taps);
    this.transforms = new ColumnTransforms(backend);
    this.fftSize = Contract.fftSizeFor(Math.max(LEAST_SIZE, (long) OVERSAMPLING * taps));
    this.inversePower = new double[fftSize / 2 * POINTS_PER_BIN + 1];
    this.strictest = new double[fftSize / 2 + 1];
    for (int point = 0; point < inversePower.length; point++) {
      double hertz = point * sampleRate / fftSize / POINTS_PER_BIN;
      double limit = magnitude.applyAsDouble(hertz);
      inversePower[point] = 1 / (limit * limit);
      if (!(limit > 0 && inversePower[point] > 0 && Double.isFinite(inversePower[point]))) {
        throw new BadInputException(
            "the limit must be positive and finite, not " + limit + " at " + hertz + " Hz");
      }
    }
    if (magnitude instanceof FrequencyCurve curve) {
      for (double corner : curve.frequencies()) {
        long nearest = Math.round(corner / sampleRate * fftSize * POINTS_PER_BIN);
        if (nearest < inversePower.length) {
          inversePower[(int) nearest] =
              Math.max(inversePower[(int) nearest], Math.pow(curve.applyAsDouble(corner), -2));
        }
      }
    }
    // The limit must hold between the points too, so each takes the strictest of its neighbours.
    double previous = 0;
    for (int point = 0; point < inversePower.length; point++) {
      double own = inversePower[point];
      inversePower[point] =
          Math.max(
              Math.max(previous, own), inversePower[Math.min(point + 1, inversePower.length - 1)]);
      previous = own;
      int bin = (point + POINTS_PER_BIN / 2) / POINTS_PER_BIN;
      strictest[bin] = Math.max(strictest[bin], inversePower[point]);
    }
  }

  /** Returns the largest |G(f)|/c(f) of any filter at any frequency. */
  public double largestRatio(Taps g) {
    SpectrumMatrix spectrum = transforms.spectrum(g, fftSize);
    double largest = 0;
    for (int speaker = 0; speaker < g.rows(); speaker++) {
      double[] power = mirroredPower(spectrum.path(speaker, 0));
      for (int bin = 0; bin < spectrum.bins(); bin++) {
        largest = Math.max(largest, powerRatio(power, bin, largest));
      }
    }
    return Math.sqrt(largest);
  }

  /**
   * Returns filters near g that keep the limit. Scaling g down would pay for the worst excess at
   * every frequency, so each excess is first taken off where it is, by extrapolated projections.
   *
   * @param scalable the excess, as a share of the limit, that may be left to scaling
   */
  Taps enforce(Taps g, double scalable) {
    Taps repaired = g;
    for (int repairs = 0; ; repairs++) {
      SpectrumMatrix excess = transforms.spectrum(repaired, fftSize);
      double largest = 1;
      double energy = 0;
      for (int speaker = 0; speaker < g.rows(); speaker++) {
        double[] parts = excess.path(speaker, 0);
        largest = Math.max(largest, keepExcess(parts, Math.sqrt(repaired.energy(speaker))));
        for (int bin = 0; bin < excess.bins(); bin++) {
          energy +=
              ColumnTransforms.weight(bin, excess.bins()) * ColumnTransforms.power(parts, bin);
        }
      }
      if (largest <= 1 + scalable || repairs == MAX_REPAIRS || !(energy > 0)) {
        return repaired.times(1 / largest);
      }
      Taps step = transforms.taps(excess, g.length());
      repaired = repaired.plus(-OVER_RELAXATION * energy / step.dot(step), step);
    }
  }

  /** Returns c in the bins of a transform. */
  double[] onGrid(int size) {
    long points = (long) fftSize * POINTS_PER_BIN;
    double[] limit = new double[size / 2 + 1];
    Arrays.setAll(limit, bin -> 1 / Math.sqrt(inversePower[(int) (bin * points / size)]));
    return limit;
  }

  /** Returns the size of the grid that has every point of the curve, such as a sharp corner. */
  int finestGrid() {
    return (int) Math.min((long) POINTS_PER_BIN * fftSize, Contract.MAX_FFT_SIZE);
  }

  /** Replaces a spectrum by its part above the limit, and returns the largest |G|/c. */
  private double keepExcess(double[] parts, double norm) {
    double[] power = mirroredPower(parts);
    double largest = 0;
    for (int bin = 0; bin < parts.length / 2; bin++) {
      double margin = MARGIN + ROUNDING * norm * Math.sqrt(inversePower[bin * POINTS_PER_BIN]);
      double harmless = Math.max(0, 1 - margin);
      double ratio = powerRatio(power, bin, harmless * harmless);
      double share = 0;
      if (ratio > harmless * harmless) {
        ratio = Math.sqrt(ratio) + margin;
        largest = Math.max(largest, ratio);
        share = 1 - 1 / ratio;
      }
      parts[2 * bin] *= share;
      parts[2 * bin + 1] *= share;
    }
    return largest;
  }

  /** Returns the largest |G|²/c² within half a bin, or 0 if it is clearly below a threshold. */
  private double powerRatio(double[] power, int bin, double threshold) {
    int centre = bin * POINTS_PER_BIN;
    int first = Math.max(0, centre - POINTS_PER_BIN / 2);
    int last = Math.min(inversePower.length - 1, centre + POINTS_PER_BIN / 2);
    double here = power[bin + 2];
    double nearby = Math.max(here, Math.max(power[bin + 1], power[bin + 3]));
    if (SWING * nearby * strictest[bin] < threshold) {
      return 0;
    }
    double odd1 = (power[bin + 3] - power[bin + 1]) / 2;
    double odd2 = (power[bin + 4] - power[bin]) / 4;
    double even1 = (power[bin + 3] + power[bin + 1]) / 2 - here;
    double even2 = ((power[bin + 4] + power[bin]) / 2 - here) / 4;
    double cubic = (odd2 - odd1) / 3;
    double quartic = (even2 - even1) / 3;
    double linear = odd1 - cubic;
    double square = even1 - quartic;
    double largest = 0;
    for (int point = first; point <= last; point++) {
      double x = (point - centre) * (1.0 / POINTS_PER_BIN);
      double ratio =
          (here + x * (linear + x * (square + x * (cubic + x * quartic)))) * inversePower[point];
      if (ratio > largest) {
        largest = ratio;
      }
    }
    return largest;
  }

  /** Returns |G|² with bin k at index k + 2, and two mirrored bins at either end. */
  private static double[] mirroredPower(double[] parts) {
    int bins = parts.length / 2;
    double[] power = new double[bins + 4];
    for (int bin = 0; bin < bins; bin++) {
      power[bin + 2] = ColumnTransforms.power(parts, bin);
    }
    for (int beyond = 1; beyond <= 2; beyond++) {
      power[2 - beyond] = power[2 + beyond];
      power[bins + 1 + beyond] = power[bins + 1 - beyond];
    }
    return power;
  }
}
