package org.fastdecon.benchmarks.internal.workloads;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fastdecon.benchmarks.internal.trial.Cost;
import org.fastdecon.benchmarks.internal.trial.Portable;
import org.fastdecon.benchmarks.internal.trial.Trial;
import org.fastdecon.benchmarks.internal.trial.Values;
import org.fastdecon.benchmarks.internal.trial.Verdict;
import org.fastdecon.core.Backend;
import org.fastdecon.core.Precision;
import org.fastdecon.core.internal.oracle.HostConvolution;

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

  @Override
  public List<Number> parameters() {
    return List.of(rows, columns, taps, frames, blockFrames);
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
  public Verdict check(Values output, Precision precision) {
    double[] paths = filters().toArray();
    double peak = 0;
    double error = 0;
    for (int spot : Values.spots(CHECKED_SAMPLES, outputSize()).toArray()) {
      double expected = directSum(paths, spot / frames, spot % frames);
      peak = Math.max(peak, Math.abs(expected));
      error = Math.max(error, Math.abs(output.at(spot) - expected));
    }
    return new Verdict(
        Math.max(error / peak, errorOfMix(paths, output)),
        30 * Precision.SINGLE.unitRoundoff(),
        output.fingerprint());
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
    double peak = 0;
    double error = 0;
    for (int frame = 0; frame < frames; frame++) {
      peak = Math.max(peak, Math.abs(expected[frame]));
      error = Math.max(error, Math.abs(mix[frame] - expected[frame]));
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
