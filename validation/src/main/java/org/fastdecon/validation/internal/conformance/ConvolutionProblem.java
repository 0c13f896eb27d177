package org.fastdecon.validation.internal.conformance;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import org.fastdecon.core.Backend;
import org.fastdecon.core.Convolver;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.Precision;
import org.fastdecon.core.internal.HostConvolution;
import org.fastdecon.validation.internal.common.Errors;
import org.fastdecon.validation.internal.common.Expect;
import org.fastdecon.validation.internal.common.Mismatch;
import org.fastdecon.validation.internal.common.Problem;
import org.fastdecon.validation.internal.common.Reading;
import org.fastdecon.validation.internal.common.Signal;
import org.fastdecon.validation.internal.common.ValueRows;

/** Audio through a convolver, held against the host's convolution in every frame. */
public final class ConvolutionProblem implements Problem {
  /** Stands for the block length of the convolver for throughput, which the backend chooses. */
  public static final int CHOSEN = 0;

  private final FilterMatrix filters;
  private final int block;
  private final IntUnaryOperator blocks;
  private final Signal signal;
  private final SplittableRandom random;

  /** Both are made once the convolver has told its block length. */
  private double[][] input = {{}};

  private double[][] exact = {{}};

  /** Takes the number of blocks to filter as a function of their length. */
  public ConvolutionProblem(
      FilterMatrix filters,
      int block,
      IntUnaryOperator blocks,
      Signal signal,
      SplittableRandom random) {
    this.filters = filters;
    this.block = block;
    this.blocks = blocks;
    this.signal = signal;
    this.random = random;
  }

  @Override
  public Reading judge(Backend backend) {
    try (GuardedStream stream = open(backend, backend.precision())) {
      stream.finish();
      return outputOrStrayWrites(backend, stream);
    }
  }

  /** Returns the length of the audio, or 0 before the first convolver is made. */
  public int frames() {
    return input[0].length;
  }

  /** Makes a convolver, and returns it with its audio. */
  GuardedStream open(Backend backend, Precision arrays) {
    Convolver convolver =
        block == CHOSEN ? backend.convolver(filters) : backend.convolver(filters, block);
    try {
      Expect.paths(filters, convolver);
      int length = convolver.blockFrames();
      if (block != CHOSEN) {
        Expect.equal("frames in a block", block, length);
      }
      prepare(length * blocks.applyAsInt(length));
      return new GuardedStream(convolver, arrays, input);
    } catch (RuntimeException failure) {
      convolver.close();
      throw failure;
    }
  }

  private void prepare(int frames) {
    if (input[0].length == frames) {
      return;
    }
    input = new double[filters.inputs()][frames];
    for (int channel = 0; channel < input.length; channel++) {
      signal.fill(input[channel], channel, true, random);
    }
    HostConvolution host = new HostConvolution(filters.taps(), frames);
    List<double[][]> segments = Arrays.stream(input).parallel().map(host::segments).toList();
    exact = new double[filters.outputs()][];
    Arrays.parallelSetAll(
        exact, output -> host.output(input.length, at -> filters.path(output, at), segments::get));
  }

  Reading outputOrStrayWrites(Backend backend, GuardedStream stream) {
    return stream.strayWrites() == 0
        ? output(backend, stream)
        : Reading.failed("output", "the convolver wrote beside its block, or into its input");
  }

  /** Judges a finished stream. */
  Reading output(Backend backend, GuardedStream stream) {
    // Three transforms, and a running sum whose rounding grows as the root of its length.
    double epsilon = Math.max(stream.arrays.unitRoundoff(), backend.precision().unitRoundoff());
    double rootOfTerms = Math.sqrt((double) filters.inputs() * filters.taps());
    double tolerance =
        3 * TransformProblems.tolerance(filters.taps() + stream.block, epsilon)
            + 4 * epsilon * rootOfTerms;
    return Errors.everyValue(
            "output",
            new Mismatch(
                ValueRows.audio(exact, stream.block),
                ValueRows.audio(stream.output(), stream.block)),
            signal.driveRms() * rms(),
            tolerance)
        .given("filters", () -> ValueRows.responses(filters))
        .given("audio", () -> ValueRows.audio(input, stream.block));
  }

  /** Returns the rms of the outputs for white inputs of unit power. */
  private double rms() {
    double energy = 0;
    for (int path = 0; path < filters.paths(); path++) {
      for (double tap : filters.path(filters.outputOf(path), filters.inputOf(path))) {
        energy += tap * tap;
      }
    }
    return Math.sqrt(energy / filters.outputs());
  }
}
