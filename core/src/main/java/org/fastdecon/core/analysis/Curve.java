package org.fastdecon.core.analysis;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import org.fastdecon.core.analysis.internal.Levels;
import org.fastdecon.core.spectral.internal.Grid;

/**
 * A value at each bin from 0 Hz to Nyquist. Bins at which it is undefined hold NaN and count for
 * nothing; a band with no other bins gives NaN.
 */
public final class Curve {
  private final double[] values;
  private final double binHz;

  Curve(Grid grid, IntToDoubleFunction valueAtBin) {
    this(new double[grid.bins()], grid);
    Arrays.setAll(values, valueAtBin);
  }

  /** Takes values that will not change any more, without a copy. */
  Curve(double[] values, Grid grid) {
    this.values = values;
    binHz = grid.binHz();
  }

  /** Returns the distance between bins in hertz. */
  public double binHz() {
    return binHz;
  }

  /** Returns the value in the bin nearest to a frequency. */
  public double nearest(double hertz) {
    return values[(int) Math.max(0, Math.min(values.length - 1, Math.round(hertz / binHz)))];
  }

  /** Returns the least value in a band. */
  public double min(Band band) {
    double least = Double.NaN;
    for (int bin = first(band), end = end(band); bin < end; bin++) {
      least = Levels.lower(least, values[bin]);
    }
    return least;
  }

  /** Returns the greatest value in a band. */
  public double max(Band band) {
    double greatest = Double.NaN;
    for (int bin = first(band), end = end(band); bin < end; bin++) {
      greatest = Levels.higher(greatest, values[bin]);
    }
    return greatest;
  }

  /** Returns the greatest distance from zero in a band. */
  public double maxAbs(Band band) {
    return Math.max(max(band), -min(band));
  }

  /** Returns the median in a band. */
  public double median(Band band) {
    double[] sorted = within(band).sorted().toArray();
    return sorted.length == 0 ? Double.NaN : sorted[sorted.length / 2];
  }

  /** Returns the lowest frequency of a band at which the value is greatest. */
  public double peakHz(Band band) {
    double peak = max(band);
    for (int bin = first(band), end = end(band); bin < end; bin++) {
      if (values[bin] == peak) {
        return bin * binHz;
      }
    }
    return Double.NaN;
  }

  double sum(Band band) {
    return within(band).sum();
  }

  double at(int bin) {
    return values[bin];
  }

  private DoubleStream within(Band band) {
    return Arrays.stream(values, Math.min(first(band), end(band)), end(band))
        .filter(value -> !Double.isNaN(value));
  }

  private int first(Band band) {
    return (int) Math.ceil(band.lowHz() / binHz);
  }

  private int end(Band band) {
    return (int) Math.min(values.length, Math.floor(band.highHz() / binHz) + 1);
  }
}
