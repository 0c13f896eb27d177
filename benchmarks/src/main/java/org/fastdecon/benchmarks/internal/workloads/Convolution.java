package org.fastdecon.benchmarks.internal.workloads;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.fastdecon.benchmarks.internal.trial.Cost;
import org.fastdecon.benchmarks.internal.trial.OutputCheck;
import org.fastdecon.benchmarks.internal.trial.Portable;
import org.fastdecon.benchmarks.internal.trial.Trial;
import org.fastdecon.benchmarks.internal.trial.Values;
import org.fastdecon.core.Backend;
import org.fastdecon.core.Precision;
import org.fastdecon.core.internal.HostConvolution;

/**
 * Noise through a matrix of filters, from float arrays to float arrays of the same length. Flat
 * arrays hold whole channels in turn, and the paths in file order.
 *
 * @param rows the outputs, and {@code columns} the inputs
 * @param blockFrames the block of a stream, or 0 to work off-line in blocks of any length
 */
public record Convolution(int rows, int columns, int taps, int frames, int blockFrames)
    implements Portable {
  /** The rate at which seconds of audio become frames. */
  public static final int SAMPLE_RATE = 48_000;

  private static final int CHECKED_SAMPLES = 256;
  private static final int WORST_BLOCK_PASSES = 4;

  public Convolution {
    Values.requireSize("filters", (double) rows * columns * taps);
  }

  /** Describes some seconds of audio, or for a stream the whole blocks that hold them. */
  public static Convolution lasting(
      double seconds, int rows, int columns, int taps, int blockFrames) {
    int unit = Math.max(1, blockFrames);
    double frames = unit * Math.ceil(Math.max(1, Math.rint(seconds * SAMPLE_RATE)) / unit);
    Values.requireSize("audio", Math.max(rows, columns) * frames);
    return new Convolution(rows, columns, taps, (int) frames, blockFrames);
  }

  /** Tells whether the block length is prescribed. */
  public boolean isStream() {
    return blockFrames > 0;
  }

  /** Returns the paths in file order. */
  public Values filters() {
    return Values.responses(5, rows * columns, taps);
  }

  /** Returns the input, channel after channel. */
  public Values audio() {
    Values noise = Values.noise(6, columns * frames);
    // This keeps the output within ±1, so that no program clips it.
    double level = 1.0 / Math.max(32, Integer.highestOneBit(columns));
    return new Values(noise.size(), index -> level * noise.at(index));
  }

  @Override
  public Precision precision() {
    return Precision.SINGLE;
  }

  @Override
  public Optional<Cost> cost(Precision precision) {
    return Optional.of(Cost.convolution(rows, columns, taps, frames));
  }

  /**
   * The audio, and the filters' spectra: twice as long as the filters for a stream, and off-line
   * about four times.
   */
  @Override
  public double memory(Precision computedIn) {
    return ((isStream() ? 2.0 : 4.0) * rows * columns * taps + (double) (rows + columns) * frames)
        * Cost.bytesOf(computedIn);
  }

  /**
   * Returns the seconds of a stream's slowest block, where each block counts with its best of a few
   * passes. A stall of the convolver's own comes at the same block each time, whereas the system's
   * interruptions do not. The first blocks touch fresh memory, and are left out.
   *
   * @param pass plays the stream at full speed through a fresh convolver, and gives the seconds at
   *     which each block was done
   */
  public double worstBlock(Supplier<double[]> pass) {
    double[] least = new double[frames / blockFrames];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    Stream.generate(pass)
        .limit(WORST_BLOCK_PASSES)
        .forEach(
            ends ->
                Arrays.setAll(
                    least, at -> Math.min(least[at], ends[at] - (at == 0 ? 0 : ends[at - 1]))));
    int settling = Math.min(taps / blockFrames + 1, least.length / 2);
    return Arrays.stream(least).skip(settling).max().orElse(0);
  }

  @Override
  public Map<String, Values> inputs() {
    return Map.of("filters", filters(), "audio", audio());
  }

  @Override
  public int outputSize() {
    return rows * frames;
  }

  @Override
  public Trial prepare(Backend backend) {
    return new ConvolutionTrial(this, backend);
  }

  /**
   * Holds scattered samples against the direct sum, and every sample against the host's convolution
   * as part of a mix. The arrays are floats in any precision, so the tolerance is 30ε of the peak
   * in single precision.
   */
  @Override
  public OutputCheck check(Values output, Precision precision) {
    double[] paths = filters().toArray();
    int[] spots = Values.spots(CHECKED_SAMPLES, outputSize()).toArray();
    double[] expected =
        Arrays.stream(spots)
            .mapToDouble(spot -> directSum(paths, spot / frames, spot % frames))
            .toArray();
    double[] actual = Arrays.stream(spots).mapToDouble(output::at).toArray();
    return new OutputCheck(
            Math.max(errorOverPeak(expected, actual), errorOfMix(paths, output)),
            30 * Precision.SINGLE.unitRoundoff(),
            output.fingerprint())
        .orGain(expected, actual);
  }

  /**
   * A weighted sum of the outputs must be the audio through that sum of the filters, which costs
   * one output's work. No two weights are alike, so that neither swaps nor shared errors cancel.
   */
  private double errorOfMix(double[] paths, Values output) {
    double[][] filters = new double[columns][taps];
    double[] mix = new double[frames];
    for (int row = 0; row < rows; row++) {
      double weight = Values.sign(row) * (1 + (double) row / rows);
      for (int input = 0; input < columns; input++) {
        for (int tap = 0; tap < taps; tap++) {
          filters[input][tap] += weight * paths[(input * rows + row) * taps + tap];
        }
      }
      for (int frame = 0; frame < frames; frame++) {
        mix[frame] += weight * output.at(row * frames + frame);
      }
    }
    Values audio = audio();
    HostConvolution host = new HostConvolution(taps, frames);
    double[] expected =
        host.output(
            columns,
            input -> filters[input],
            input -> host.segments(audio.slice(input * frames, frames).toArray()));
    return errorOverPeak(expected, mix);
  }

  private static double errorOverPeak(double[] expected, double[] actual) {
    double peak = 0;
    double error = 0;
    for (int at = 0; at < actual.length; at++) {
      peak = Math.max(peak, Math.abs(expected[at]));
      error = Math.max(error, Math.abs(actual[at] - expected[at]));
    }
    return error / peak;
  }

  private double directSum(double[] paths, int output, int frame) {
    Values audio = audio();
    double sum = 0;
    for (int input = 0; input < columns; input++) {
      int start = (input * rows + output) * taps;
      for (int tap = 0; tap < Math.min(taps, frame + 1); tap++) {
        sum += paths[start + tap] * audio.at(input * frames + frame - tap);
      }
    }
    return sum;
  }
}
