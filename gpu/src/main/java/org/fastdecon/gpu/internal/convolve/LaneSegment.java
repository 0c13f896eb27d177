package org.fastdecon.gpu.internal.convolve;

import java.util.List;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.Matrix;
import org.fastdecon.core.spi.BlockFilter;
import org.fastdecon.core.spi.Segment;
import org.fastdecon.core.spi.Workers;
import org.fastdecon.gpu.internal.engine.Engine;

/**
 * A segment of a stream on the processor's cores. Its block is a row of pieces: each input, each
 * leaf and each output. The calls until the block is due take them in slices of equal cost. The
 * costs count products of a bin.
 */
final class LaneSegment implements BlockFilter {
  /** The copies' mappings and their waits. */
  private static final double TRIP = 200_000;

  private static final double LAUNCH = 25_000;

  /** A smaller slice is not worth its launches, so a cheap block skips calls instead. */
  private static final double LEAST_SLICE = 4 * LAUNCH;

  /** The general convolver takes about so many times as long. */
  private static final double GENERAL = 2;

  /** The copy and the transform of a channel, for each frame. */
  private static final double TRANSFORM = 10;

  /** Pieces of equal cost. */
  private record Stage(int pieces, double cost, Workers.Run work) {
    /** A piece is due once half of it is paid for, so never before those of an earlier stage. */
    int due(double paid) {
      return (int) Math.max(0, Math.min(pieces, Math.round(paid / cost * pieces)));
    }
  }

  private final LaneConvolver convolver;
  private final int calls;
  private final int slices;
  private final List<Stage> stages;
  private final double share;
  private Object[] input = {};
  private Object[] output = {};
  private int inputStart;
  private int outputStart;

  /** Takes over a convolver of the segment's taps. */
  LaneSegment(LaneConvolver convolver, Segment segment, int streamBlock) {
    this.convolver = convolver;
    calls = segment.block() / streamBlock;
    slices = slices(convolver, segment, streamBlock);
    double framesIn = (double) convolver.inputs() * segment.block();
    double framesOut = (double) convolver.outputs() * segment.block();
    stages =
        List.of(
            new Stage(
                inputs(),
                TRANSFORM * framesIn,
                (from, to) -> convolver.split(input, inputStart, from, to)),
            new Stage(convolver.leaves(), products(convolver, segment), convolver::filter),
            new Stage(
                outputs(),
                TRANSFORM * framesOut,
                (from, to) -> convolver.join(output, outputStart, from, to)));
    share = work(convolver, segment) / slices;
  }

  /** Chooses a stream's segments. */
  static List<Segment> cheapest(Engine engine, FilterMatrix filters, int streamBlock) {
    return Segment.cheapest(
        filters.taps(), streamBlock, segment -> cost(engine, filters, segment, streamBlock));
  }

  private static double cost(Engine engine, Matrix filters, Segment segment, int streamBlock) {
    int calls = segment.block() / streamBlock;
    if (!ConvolutionPlan.fits(engine, filters, segment) || Integer.bitCount(calls) > 1) {
      return Double.POSITIVE_INFINITY;
    }
    if (LaneConvolver.suits(engine, filters, ConvolutionPlan.streaming(segment))) {
      return TRIP + work(filters, segment) + LAUNCH * (slices(filters, segment, streamBlock) - 1);
    }
    // It transforms all channels in one call. Every call is charged, as the slowest is what counts.
    double transforms = TRANSFORM * segment.block() * Math.max(filters.inputs(), filters.outputs());
    return GENERAL * (TRIP + products(filters, segment) + calls * (LAUNCH + transforms));
  }

  private static double work(Matrix filters, Segment segment) {
    return TRANSFORM * segment.block() * (filters.inputs() + filters.outputs())
        + products(filters, segment);
  }

  private static int slices(Matrix filters, Segment segment, int streamBlock) {
    int calls = segment.block() / streamBlock;
    return (int) Math.max(1, Math.min(calls, work(filters, segment) / LEAST_SLICE));
  }

  private static double products(Matrix filters, Segment segment) {
    return (double) filters.paths() * segment.partitions() * segment.block();
  }

  /** Returns the leaves that a block needs: two for each later slice, so that the slices match. */
  static int leastLeaves(Matrix filters, Segment segment, int streamBlock) {
    return Math.max(1, 2 * (slices(filters, segment, streamBlock) - 1));
  }

  @Override
  public int outputs() {
    return convolver.outputs();
  }

  @Override
  public int inputs() {
    return convolver.inputs();
  }

  @Override
  public int blockFrames() {
    return convolver.blockFrames();
  }

  @Override
  public List<Phase> phases() {
    // So much for each call that none shares a task with another.
    return List.of(new Phase(calls, Integer.MAX_VALUE, (call, end) -> step(call)));
  }

  @Override
  public void begin(Object[] input, int inputStart, Object[] output, int outputStart) {
    this.input = input;
    this.inputStart = inputStart;
    this.output = output;
    this.outputStart = outputStart;
  }

  /** A slice falls in the middle of its calls, where those of other segments seldom do. */
  private void step(int call) {
    int slice = (call * slices + calls / 2) / calls;
    if (slice < ((call + 1) * slices + calls / 2) / calls) {
      run(slice);
    }
  }

  private void run(int slice) {
    if (slices == 1) {
      convolver.processArrays(input, inputStart, output, outputStart);
      return;
    }
    double earlier = 0;
    for (Stage stage : stages) {
      int from = stage.due(slice * share - earlier);
      int to = stage.due((slice + 1) * share - earlier);
      if (from < to) {
        stage.work.accept(from, to);
      }
      earlier += stage.cost;
    }
  }

  @Override
  public void close() {
    convolver.close();
  }
}
