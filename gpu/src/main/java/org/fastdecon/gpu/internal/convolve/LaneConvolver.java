package org.fastdecon.gpu.internal.convolve;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.Matrix;
import org.fastdecon.core.spi.ArrayConvolver;
import org.fastdecon.core.spi.Contract;
import org.fastdecon.core.spi.SampleArrays;
import org.fastdecon.gpu.internal.algebra.ProductKernels;
import org.fastdecon.gpu.internal.convolve.BlockRows.Row;
import org.fastdecon.gpu.internal.driver.CommandQueue.Access;
import org.fastdecon.gpu.internal.engine.Engine;
import org.fastdecon.gpu.internal.engine.Launch;
import org.fastdecon.gpu.internal.engine.Mapping;
import org.fastdecon.gpu.internal.engine.Slabs;
import org.fastdecon.kernels.internal.KernelSource;

/**
 * Overlap-save on a processor, by {@code convolve_lanes.cl}. The host's copies and the kernels use
 * the same cores, so they take turns on one buffer, which then stays in the last cache.
 */
final class LaneConvolver implements ArrayConvolver {
  private static final int SPLIT = 1;
  private static final int KEEP = 2;
  private static final int FILTER = 4;
  private static final int JOIN = 8;

  /** The filters are transformed in batches of about this many samples. */
  private static final int FILTER_BATCH = 1 << 20;

  /** A leaf should fit a core's first cache, and that leaf of all rows of a job its second. */
  private static final int MOST_LEAF_BYTES = 32 << 10;

  private static final int MOST_JOB_BYTES = 512 << 10;

  /** A job takes up to this many blocks, which share each read of the filters. */
  private static final int MOST_TOGETHER = 4;

  private final Engine engine;
  private final ConvolutionPlan plan;
  private final int inputs;
  private final int outputs;
  private final int channels;
  private final int vectors;
  private final int together;
  private final int leaf;
  private final KernelSource source;
  private final Deque<Runnable> releases = new ArrayDeque<>();
  private final ResidueTables.Tables factors;

  /** A row for each leaf, as in {@link #past}. */
  private final Slabs filterResidues;

  private final Slabs past;
  private final BlockRows rows;
  private final Launch onRows;

  /** The last frames of each input, before and after the current chunk. */
  private Object[] history;

  private Object[] nextHistory;

  /** The place in the ring of past blocks that the next one takes. */
  private int newest;

  LaneConvolver(
      Engine engine,
      ResidueTables tables,
      FilterMatrix filters,
      ConvolutionPlan plan,
      int leastLeaves) {
    this.engine = engine;
    this.plan = plan;
    inputs = filters.inputs();
    outputs = filters.outputs();
    channels = Math.max(inputs, outputs);
    vectors = plan.size() / 2 / engine.lanes;
    together = Math.min(plan.blocks(), MOST_TOGETHER);
    leaf = leaf(leastLeaves);
    history = SampleArrays.channels(engine.precision, inputs, plan.overlap());
    nextHistory = SampleArrays.channels(engine.precision, inputs, plan.overlap());
    source = source(engine, filters, plan);
    factors = tables.of(vectors);
    try {
      filterResidues = own(2L * engine.lanes * outputs * inner());
      past = plan.partitions() > 1 ? silentRings() : filterResidues;
      keep(filters);
      rows = new BlockRows(engine, channels * plan.blocks(), plan.size());
      releases.push(rows::close);
      onRows = prepare(rows, channels, inputs, plan.blocks(), 0);
    } catch (RuntimeException | Error failure) {
      close();
      throw failure;
    }
  }

  /**
   * Says whether a transform fills a quad, and a buffer holds a chunk or the least leaf's filters.
   */
  static boolean suits(Engine engine, Matrix filters, ConvolutionPlan plan) {
    int vectors = plan.size() / 2 / engine.lanes;
    long rows = (long) Math.max(filters.inputs(), filters.outputs()) * plan.blocks();
    long vectorReals = engine.tileReals((long) filters.paths() * plan.partitions());
    // Passes of radix 4 end at one quad or at two.
    int leastLeaf = ResidueTables.QUAD << (Integer.numberOfTrailingZeros(vectors) % 2);
    return engine.onCores
        && vectors >= ResidueTables.QUAD
        && (rows + 1) * BlockRows.stride(plan.size()) <= engine.bufferReals
        && leastLeaf * vectorReals <= engine.bufferReals;
  }

  static KernelSource source(Engine engine, Matrix filters, ConvolutionPlan plan) {
    return ProductKernels.inBlocks(
        engine, engine.source("convolve/convolve_lanes"), filters.outputs(), plan.blocks());
  }

  private int inner() {
    return plan.partitions() * inputs;
  }

  /**
   * Returns the vectors in a leaf: as many as suit the caches and a buffer, and leave a job for
   * each core.
   */
  private int leaf(int leastLeaves) {
    int leaf = vectors;
    while (leaf / ResidueTables.QUAD >= ResidueTables.QUAD) {
      long bytes = 2L * engine.lanes * engine.realBytes * leaf;
      if (bytes <= MOST_LEAF_BYTES
          && bytes * channels * together <= MOST_JOB_BYTES
          && leaf * engine.tileReals((long) outputs * inner()) <= engine.bufferReals
          && vectors / leaf >= leastLeaves
          && vectors / leaf * batches() >= engine.limits.computeUnits()) {
        break;
      }
      leaf /= ResidueTables.QUAD;
    }
    return leaf;
  }

  int leaves() {
    return vectors / leaf;
  }

  private int batches() {
    return Engine.ceilDiv(plan.blocks(), together);
  }

  private Slabs own(long vectorReals) {
    Slabs slabs = new Slabs(engine, leaves(), leaf * vectorReals);
    releases.push(slabs::close);
    return slabs;
  }

  private Slabs silentRings() {
    Slabs slabs = own(engine.tileReals(inner()));
    Mapping.forEachRow(
        slabs, Access.OVERWRITE, (reals, offset, row) -> reals.clear(offset, slabs.rowReals));
    return slabs;
  }

  /** The filters also carry the factor that the inverse transform leaves out. */
  private void keep(FilterMatrix filters) {
    int elements = outputs * inner();
    int most =
        Math.min(
            Math.max(engine.limits.computeUnits(), FILTER_BATCH / plan.size()),
            engine.bufferReals / BlockRows.stride(plan.size()));
    for (int done = 0; done < elements; done += most) {
      int first = done;
      int count = Math.min(most, elements - first);
      try (BlockRows batch = new BlockRows(engine, count, plan.size())) {
        batch.forEach(
            Access.OVERWRITE,
            (row, index) -> {
              int term = (first + index) % inner();
              int output = (first + index) / inner();
              row.putFilter(
                  ConvolutionPlan.partition(filters, plan.whole(filters), term * outputs + output),
                  2.0 / plan.size());
            });
        Launch launch = prepare(batch, count, count, 1, first);
        start(launch, SPLIT, 0, count, count);
        startLeaves(launch, KEEP, 0, leaves());
      }
    }
  }

  @Override
  public int outputs() {
    return outputs;
  }

  @Override
  public int inputs() {
    return inputs;
  }

  @Override
  public int blockFrames() {
    return plan.chunkFrames();
  }

  @Override
  public void processArrays(Object[] input, int inputStart, Object[] output, int outputStart) {
    Contract.block(this, input, inputStart, output, outputStart);
    engine.requireOpen();
    if (releases.isEmpty()) {
      throw new IllegalStateException("the convolver is closed");
    }
    rows.forEach(
        Access.OVERWRITE,
        (row, index) -> {
          if (index % channels < inputs) {
            fill(row, index / channels, index % channels, input, inputStart);
          }
        });
    convolve();
    rows.forEach(
        Access.READ,
        (row, index) -> {
          if (index % channels < outputs) {
            int start = outputStart + index / channels * plan.hop();
            row.take(plan.overlap(), output[index % channels], start, plan.hop());
          }
        });
    advance();
  }

  /** Takes in some inputs of a single block. All come before the first of its leaves. */
  void split(Object[] input, int start, int from, int to) {
    rows.forSome(from, to, Access.OVERWRITE, (row, index) -> fill(row, 0, index, input, start));
    startRows(SPLIT, from, to);
    engine.main.queue.flush();
  }

  /** Filters some leaves. All come before the first of the block's outputs. */
  void filter(int from, int to) {
    startLeaves(onRows, FILTER, from, to);
    engine.main.queue.flush();
  }

  /** Hands out some outputs of a single block, which ends with the last of them. */
  void join(Object[] output, int start, int from, int to) {
    startRows(JOIN, from, to);
    rows.forSome(
        from,
        to,
        Access.READ,
        (row, index) -> row.take(plan.overlap(), output[index], start, plan.hop()));
    if (to == outputs) {
      advance();
    }
  }

  /** Where there are several blocks, a hop is no shorter than the overlap. */
  private void fill(Row row, int block, int channel, Object[] input, int start) {
    if (block == 0) {
      row.put(0, history[channel], 0, plan.overlap());
      row.put(plan.overlap(), input[channel], start, plan.hop());
    } else {
      row.put(0, input[channel], start + block * plan.hop() - plan.overlap(), plan.size());
    }
    if (block == plan.blocks() - 1) {
      row.take(plan.hop(), nextHistory[channel], 0, plan.overlap());
    }
  }

  private void convolve() {
    if (engine.limits.computeUnits() == 1 && filterResidues.isWhole() && past.isWhole()) {
      start(onRows, SPLIT | FILTER | JOIN, 0, Integer.MAX_VALUE, 1);
    } else {
      startRows(SPLIT, 0, inputs * plan.blocks());
      startLeaves(onRows, FILTER, 0, leaves());
      startRows(JOIN, 0, outputs * plan.blocks());
    }
  }

  private void advance() {
    Object[] spent = history;
    history = nextHistory;
    nextHistory = spent;
    newest = Math.floorMod(newest - 1, plan.partitions());
    onRows.with("first", newest * inputs);
  }

  private Launch prepare(BlockRows batch, int rowsInBlock, int filled, int blocks, int first) {
    return engine
        .main
        .prepare(source)
        .with("samples", batch.memory())
        .with("stride", BlockRows.stride(plan.size()))
        .with("channels", rowsInBlock)
        .with("inputs", filled)
        .with("blocks", blocks)
        .with("together", together)
        .with("first", first)
        .with("vectors", vectors)
        .with("leaf", leaf)
        .with("powers", factors.powers())
        .with("twistTable", factors.twists())
        .with("filters", filterResidues.at(0))
        .with("outputs", outputs)
        .with("inner", inner())
        .with("past", past.at(0));
  }

  private void startRows(int stage, int from, int to) {
    if (leaves() > 1) {
      start(onRows, stage, from, to, to - from);
    }
  }

  private void startLeaves(Launch launch, int stage, int from, int to) {
    int batches = stage == KEEP ? 1 : batches();
    Slabs.forEachRun(
        List.of(filterResidues, past),
        from,
        to,
        Integer.MAX_VALUE,
        (first, count) -> {
          launch.with("filters", filterResidues.at(first)).with("past", past.at(first));
          start(launch, stage, first, first + count, count * batches);
        });
  }

  /** Each vector of a quad has its results in the scratch, and its inputs with a spare element. */
  private void start(Launch launch, int stages, int from, int to, int jobs) {
    int each = ResidueTables.TWISTS + ResidueTables.QUAD * ((outputs + inputs) * together + 1);
    launch
        .with("stages", stages)
        .with("from", from)
        .with("to", to)
        .with("scratchEach", each)
        .forJobsWithScratch(jobs, each);
  }

  @Override
  public void close() {
    while (!releases.isEmpty()) {
      releases.pop().run();
    }
  }
}
