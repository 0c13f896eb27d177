package org.fastdecon.benchmarks.internal.trial;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.SpectrumMatrix;
import org.fastdecon.core.spi.Require;

/** A flat array that need not be stored: the one form in which checks and peers see data. */
public record Values(int size, IntToDoubleFunction element) {
  private static final int FINGERPRINT_SIZE = 512;

  /** Indices are ints, and arrays may have a few more elements than samples. */
  private static final int MOST_VALUES = 1 << 30;

  /** Checks that one of a workload's arrays is not too long to exist. */
  public static void requireSize(String what, double size) {
    Require.that(
        size <= MOST_VALUES,
        "its %s would hold %.0f numbers, beyond the limit of %d",
        what,
        size,
        MOST_VALUES);
  }

  /**
   * Returns white noise in [−1, 1). Each element is a float, so both precisions get the same input,
   * and a hash (SplitMix64) of its index, so a check can look anywhere without keeping a copy.
   */
  public static Values noise(int seed, int size) {
    return new Values(size, index -> (hash(seed, index) >> 40) * 0x1p-23);
  }

  /** Returns {@code paths} responses in turn: noise of about unit energy that decays by 60 dB. */
  public static Values responses(int seed, int paths, int taps) {
    Values noise = noise(seed, paths * taps);
    double decay = Math.log(1000) / taps;
    double[] envelope =
        IntStream.range(0, taps)
            .mapToDouble(tap -> Math.sqrt(6 * decay) * Math.exp(-decay * tap))
            .toArray();
    return new Values(noise.size, index -> (float) (noise.at(index) * envelope[index % taps]));
  }

  /** Returns the paths of a matrix in file order. */
  public static Values of(FilterMatrix filters) {
    int taps = filters.taps();
    int outputs = filters.outputs();
    return new Values(
        filters.paths() * taps,
        index -> filters.tap(index / taps % outputs, index / taps / outputs, index % taps));
  }

  /** Returns whole channels, one after another. */
  public static Values of(float[][] channels) {
    int frames = channels[0].length;
    return new Values(channels.length * frames, index -> channels[index / frames][index % frames]);
  }

  /** Returns 1 or −1, at random but always the same for an index. */
  public static int sign(int index) {
    return hash(0, index) < 0 ? -1 : 1;
  }

  /** Returns indices below {@code size}: the first, the last, and a fixed random choice between. */
  public static IntStream spots(int count, int size) {
    return IntStream.concat(
        IntStream.of(0, size - 1),
        IntStream.range(2, count).map(spot -> Math.floorMod(hash(-1, spot), size)));
  }

  private static long hash(int seed, int index) {
    long bits = (((long) seed << 32) + index + 1) * 0x9E3779B97F4A7C15L;
    bits = (bits ^ (bits >>> 30)) * 0xBF58476D1CE4E5B9L;
    bits = (bits ^ (bits >>> 27)) * 0x94D049BB133111EBL;
    return bits ^ (bits >>> 31);
  }

  /** Returns one element. */
  public double at(int index) {
    return element.applyAsDouble(index);
  }

  /** Returns {@code length} elements from {@code start} on. */
  public Values slice(int start, int length) {
    return new Values(length, index -> at(start + index));
  }

  /** Takes these values for whole rows, one after another, and returns them column by column. */
  public Values transposed(int rows) {
    int columns = size / rows;
    return new Values(size, index -> at(index % rows * columns + index / rows));
  }

  /** Takes these values for paths in file order. */
  public FilterMatrix toFilters(int outputs, int inputs) {
    return FilterMatrix.generate(
        outputs,
        inputs,
        size / (outputs * inputs),
        (output, input, taps) -> {
          int start = (input * outputs + output) * taps.length;
          for (int tap = 0; tap < taps.length; tap++) {
            taps[tap] = at(start + tap);
          }
        });
  }

  /** Takes these values for {@code [bin][row][column][re, im]}. */
  public SpectrumMatrix toSpectra(int rows, int columns) {
    int perBin = 2 * rows * columns;
    SpectrumMatrix spectra = new SpectrumMatrix(rows, columns, size / perBin);
    for (int element = 0; element < rows * columns; element++) {
      int start = 2 * element;
      Arrays.setAll(
          spectra.path(element / columns, element % columns),
          part -> at(start + part / 2 * perBin + part % 2));
    }
    return spectra;
  }

  /** Takes these values for whole channels, one after another. */
  public float[][] toChannels(int channels) {
    float[][] samples = new float[channels][size / channels];
    for (int channel = 0; channel < channels; channel++) {
      float[] own = samples[channel];
      for (int frame = 0; frame < own.length; frame++) {
        own[frame] = (float) at(channel * own.length + frame);
      }
    }
    return samples;
  }

  /** Returns every element. */
  public double[] toArray() {
    double[] elements = new double[size];
    Arrays.setAll(elements, element);
    return elements;
  }

  /** Returns the 2-norm. */
  public double norm() {
    return Math.sqrt(IntStream.range(0, size).mapToDouble(this::at).map(x -> x * x).sum());
  }

  public List<Double> fingerprint() {
    return spots(FINGERPRINT_SIZE, size).mapToObj(this::at).toList();
  }
}
