package org.fastdecon.core.design;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fastdecon.core.Backend;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.analysis.DynamicRange;
import org.fastdecon.core.design.internal.Warnings;
import org.fastdecon.core.internal.Blocks;
import org.fastdecon.core.internal.Envelopes;
import org.fastdecon.core.spectral.internal.BinValues;
import org.fastdecon.core.spectral.internal.MatrixGain;
import org.fastdecon.core.spectral.internal.Passband;
import org.fastdecon.core.spi.Require;

/**
 * What filters cost in use: their gain, their boost and their own delay. The gain of a matrix at a
 * frequency is its largest singular value.
 */
public final class FilterLevels {
  private final FilterMatrix filters;
  private final double peakGainDb;
  private final double boostDb;
  private final int delay;

  private FilterLevels(FilterMatrix filters, double peakGainDb, double boostDb, int delay) {
    this.delay = delay;
    this.filters = filters;
    this.peakGainDb = peakGainDb;
    this.boostDb = boostDb;
  }

  /**
   * Measures a matrix of filters.
   *
   * @param plant what they feed, which tells where the passband is
   * @param magnitude the target for each frequency in hertz, which may narrow the passband
   */
  public static FilterLevels of(
      FilterMatrix plant, FilterMatrix filters, DoubleUnaryOperator magnitude, Backend backend) {
    return of(Passband.of(plant, magnitude, backend), filters, backend);
  }

  static FilterLevels of(Passband passband, FilterMatrix filters, Backend backend) {
    double[] gains = MatrixGain.atPeakAnd(passband.levelHertz(), filters, backend);
    BinValues gain = new BinValues(gains.length, filters.sampleRate(), bin -> gains[bin]);
    return of(filters, passband, Envelopes.max(gains), gain::at);
  }

  /** Like the other {@code of}, for filters whose gain has been measured already. */
  public static FilterLevels of(
      FilterMatrix plant,
      FilterMatrix filters,
      DynamicRange range,
      DoubleUnaryOperator magnitude,
      Backend backend) {
    return of(
        filters,
        Passband.of(plant, magnitude, backend),
        Math.pow(10, range.largestGainDb() / 20),
        hertz -> Math.pow(10, range.gainDb().nearest(hertz) / 20));
  }

  private static FilterLevels of(
      FilterMatrix filters, Passband passband, double peak, DoubleUnaryOperator gain) {
    double peakDb = 20 * Math.log10(peak);
    double passbandDb = 20 * Math.log10(passband.level(gain));
    return new FilterLevels(filters, peakDb, peakDb - passbandDb, Envelopes.largestTap(filters));
  }

  /**
   * Like {@link #of} for channels that do not mix, with a filter for each of the plant's paths or
   * for each of its loudspeakers. Each figure is the largest of any filter.
   */
  public static FilterLevels perChannel(
      FilterMatrix plant, FilterMatrix filters, DoubleUnaryOperator magnitude, Backend backend) {
    boolean byPath = filters.paths() == plant.paths();
    Require.that(
        byPath || filters.paths() == plant.inputs(),
        "%d filters are neither one for each path nor one for each loudspeaker of the plant (%s)",
        filters.paths(),
        plant);
    List<FilterLevels> each =
        IntStream.range(0, filters.paths())
            .mapToObj(
                at ->
                    of(
                        byPath ? PerChannel.channel(plant, at) : Blocks.column(plant, at),
                        PerChannel.channel(filters, at),
                        magnitude,
                        backend))
            .toList();
    return largest(filters, each);
  }

  /** Returns the levels of filters whose channels have been measured one by one. */
  static FilterLevels largest(FilterMatrix filters, List<FilterLevels> each) {
    return new FilterLevels(
        filters,
        each.stream().mapToDouble(FilterLevels::peakGainDb).max().orElseThrow(),
        each.stream().mapToDouble(FilterLevels::boostDb).max().orElseThrow(),
        each.stream().mapToInt(FilterLevels::delay).max().orElseThrow());
  }

  /** Returns these figures for a channel that is padded at its start. */
  FilterLevels delayed(int samples) {
    return new FilterLevels(filters, peakGainDb, boostDb, delay + samples);
  }

  /** Returns the filters that were measured. */
  public FilterMatrix filters() {
    return filters;
  }

  /** Returns the highest gain at any frequency. */
  public double peakGainDb() {
    return peakGainDb;
  }

  /**
   * Returns the peak gain over the passband's. That is the median gain on a logarithmic grid from
   * 100 Hz to 10 kHz, as far as the loudspeakers and the target reach.
   */
  public double boostDb() {
    return boostDb;
  }

  /**
   * Returns the place of the largest tap. Unlike a design's latency, it leaves out the silence at
   * the start of the measurement.
   */
  public int delay() {
    return delay;
  }

  /** Returns the same for the filters scaled to a peak gain of 0 dB, so that no tone clips. */
  public FilterLevels normalised() {
    Require.that(Double.isFinite(peakGainDb), "the filters are silent, and cannot be normalised");
    double factor = Math.pow(10, -peakGainDb / 20);
    return new FilterLevels(Blocks.scaled(filters, row -> factor), 0, boostDb, delay);
  }

  /** Returns a sentence, with its remedy, for each figure that makes the filters hard to use. */
  public List<String> warnings() {
    return Stream.of(
            Warnings.aboutLongDelay(delay / filters.sampleRate()),
            Warnings.aboutHighBoost(boostDb),
            Warnings.aboutHighGain(peakGainDb))
        .flatMap(List::stream)
        .toList();
  }
}
