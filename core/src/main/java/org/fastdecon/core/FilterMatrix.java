package org.fastdecon.core;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.fastdecon.core.spi.Contract;
import org.fastdecon.core.spi.Require;
import org.fastdecon.core.spi.Rows;

/** An immutable matrix of FIR filters of one length: a plant, a target or a set of filters. */
public final class FilterMatrix implements Matrix {
  private static final double DEFAULT_SAMPLE_RATE = 48_000;

  /** Writes the taps of one path. */
  @FunctionalInterface
  public interface PathWriter {
    /** Fills {@code taps}, which arrives as zeros and must not be kept. */
    void write(int output, int input, double[] taps);
  }

  /** Writes the taps of neighbouring channels. */
  @FunctionalInterface
  public interface GroupWriter {
    /** Fills {@code paths}, which arrive as zeros and must not be kept. */
    void write(int firstChannel, double[][] paths);
  }

  private final int outputs;
  private final double[][] channels;
  private final double sampleRate;

  private FilterMatrix(int outputs, double[][] channels, double sampleRate) {
    this.outputs = outputs;
    this.channels = channels;
    this.sampleRate = sampleRate;
  }

  /** Returns a single filter at 48 kHz. */
  public static FilterMatrix of(double... taps) {
    return ofChannels(1, List.of(taps));
  }

  /**
   * Returns a matrix at 48 kHz from its paths in file order, input by input. Shorter paths are
   * padded with zeros.
   */
  public static FilterMatrix ofChannels(int inputs, List<double[]> channels) {
    int outputs = outputsOf(inputs, channels.size());
    int longest = 0;
    for (double[] channel : channels) {
      longest = Math.max(longest, channel.length);
    }
    return generate(
        outputs,
        inputs,
        longest,
        (output, input, taps) -> {
          double[] channel = channels.get(input * outputs + output);
          System.arraycopy(channel, 0, taps, 0, channel.length);
        });
  }

  /**
   * Like {@link #ofChannels} for paths of one length, but without a copy. The matrix keeps the
   * paths' arrays, so nothing may change them afterwards.
   */
  public static FilterMatrix wrap(int inputs, double[][] channels) {
    int outputs = outputsOf(inputs, channels.length);
    Contract.size(outputs, inputs, channels[0].length, "taps");
    for (double[] channel : channels) {
      Require.that(channel.length == channels[0].length, "the paths differ in length");
    }
    return new FilterMatrix(outputs, channels.clone(), DEFAULT_SAMPLE_RATE);
  }

  private static int outputsOf(int inputs, int channels) {
    Require.that(
        inputs > 0 && channels > 0 && channels % inputs == 0,
        "%d channels do not divide among %d inputs",
        channels,
        inputs);
    return channels / inputs;
  }

  /** Returns a matrix at 48 kHz whose paths {@code writer} fills, one at a time in file order. */
  public static FilterMatrix generate(int outputs, int inputs, int taps, PathWriter writer) {
    Contract.size(outputs, inputs, taps, "taps");
    double[][] channels = new double[outputs * inputs][];
    for (int channel = 0; channel < channels.length; channel++) {
      channels[channel] = new double[taps];
      writer.write(channel % outputs, channel / outputs, channels[channel]);
    }
    return new FilterMatrix(outputs, channels, DEFAULT_SAMPLE_RATE);
  }

  /** Like {@link #generate}, for a writer that several threads may call at once, in any order. */
  public static FilterMatrix generateInParallel(
      int outputs, int inputs, int taps, PathWriter writer) {
    return generateInGroups(
        outputs,
        inputs,
        taps,
        1,
        (channel, paths) -> writer.write(channel % outputs, channel / outputs, paths[0]));
  }

  /**
   * Like {@link #generateInParallel}, for a writer that gains from filling several paths at once.
   * Each group but the last has {@code group} channels.
   */
  public static FilterMatrix generateInGroups(
      int outputs, int inputs, int taps, int group, GroupWriter writer) {
    Contract.size(outputs, inputs, taps, "taps");
    Require.that(group > 0, "a group needs at least one path, not %d", group);
    double[][] channels = new double[outputs * inputs][];
    Rows.forEach(
        (channels.length - 1) / group + 1,
        (long) group * taps,
        index -> {
          int first = index * group;
          double[][] paths = new double[Math.min(group, channels.length - first)][];
          for (int path = 0; path < paths.length; path++) {
            paths[path] = new double[taps];
            channels[first + path] = paths[path];
          }
          writer.write(first, paths);
        });
    return new FilterMatrix(outputs, channels, DEFAULT_SAMPLE_RATE);
  }

  /** Returns the same taps at another rate in hertz. Nothing is resampled. */
  public FilterMatrix withSampleRate(double hertz) {
    Require.that(
        hertz > 0 && Double.isFinite(hertz), "the sample rate must be positive, not %s", hertz);
    return new FilterMatrix(outputs, channels, hertz);
  }

  @Override
  public int outputs() {
    return outputs;
  }

  @Override
  public int inputs() {
    return channels.length / outputs;
  }

  /** Returns the length of each filter. */
  public int taps() {
    return channels[0].length;
  }

  /** Returns the sample rate in hertz. */
  public double sampleRate() {
    return sampleRate;
  }

  /** Returns one tap of one path. */
  public double tap(int output, int input, int index) {
    return stored(output, input)[index];
  }

  /** Returns a copy of one path's taps. */
  public double[] path(int output, int input) {
    return stored(output, input).clone();
  }

  /** Returns one path's taps as a read-only buffer, without a copy. */
  public DoubleBuffer view(int output, int input) {
    return DoubleBuffer.wrap(stored(output, input)).asReadOnlyBuffer();
  }

  /** Returns whether another matrix has these very taps in memory, whatever its rate. */
  public boolean sharesTapsWith(FilterMatrix other) {
    return channels == other.channels;
  }

  double[] stored(int channel) {
    return channels[channel];
  }

  private double[] stored(int output, int input) {
    return channels[channel(Objects.checkIndex(output, outputs), input)];
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof FilterMatrix that
        && outputs == that.outputs
        && sampleRate == that.sampleRate
        && Arrays.deepEquals(channels, that.channels);
  }

  @Override
  public int hashCode() {
    return Objects.hash(outputs, sampleRate, Arrays.deepHashCode(channels));
  }

  /** Returns the shape, such as {@code 2×2, 4096 taps, 44100 Hz}. */
  @Override
  public String toString() {
    String rate = Double.toString(sampleRate).replaceFirst("\\.0$", "");
    return outputs + "×" + inputs() + ", " + taps() + " taps, " + rate + " Hz";
  }
}
