package org.fastdecon.gpu.internal.convolve;

import java.util.List;
import java.util.Optional;
import org.fastdecon.core.Convolver;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.internal.SampleArrays;
import org.fastdecon.core.stream.internal.ArrayConvolver;
import org.fastdecon.core.stream.internal.BlockFilter;
import org.fastdecon.core.stream.internal.Helpers;
import org.fastdecon.core.stream.internal.NonUniformStream;
import org.fastdecon.core.stream.internal.Segment;
import org.fastdecon.gpu.internal.algebra.Products;
import org.fastdecon.gpu.internal.engine.Engine;
import org.fastdecon.gpu.internal.fft.GroupTransforms;
import org.fastdecon.gpu.internal.fft.Transforms;

/** Makes the convolvers of one engine. */
public final class Convolvers {
  /** One kernel takes every length in place, and this one is several times the first cache. */
  private static final int IN_PLACE_TRIAL_SIZE = 1 << 16;

  /**
   * A longer trial could take more memory than the job. Each transform has its own trial anyway.
   */
  private static final int TRIAL_SIZE = 1 << 19;

  private final Engine engine;
  private final Transforms transforms;
  private final ResidueTables tables;

  public Convolvers(Engine engine, Transforms transforms) {
    this.engine = engine;
    this.transforms = transforms;
    this.tables = new ResidueTables(engine);
  }

  public Engine engine() {
    return engine;
  }

  public Convolver forThroughput(FilterMatrix filters, boolean simulated) {
    ConvolutionPlan plan = ConvolutionPlan.offline(filters, engine, simulated);
    ConvolutionPlan onCores = simulated ? plan : plan.onCores(filters, engine);
    return engine.inTurn(
        () ->
            new SharedConvolver(
                engine,
                LaneConvolver.suits(engine, filters, onCores)
                    ? inPlace(filters, onCores)
                    : overlapSave(filters, plan.whole(filters), plan, 1)));
  }

  public Convolver forLatency(FilterMatrix filters, int block) {
    return engine.inTurn(() -> new SharedConvolver(engine, stream(filters, block)));
  }

  private ArrayConvolver stream(FilterMatrix filters, int block) {
    List<Segment> segments =
        engine.onCores
            ? OutputGroups.segments(filters, block, ConvolutionPlan.largestSize(engine))
            : GpuSegments.of(engine, filters, block);
    if (segments.size() < 2) {
      return uniform(filters, block);
    }
    // Calls to one engine take turns, so another thread would only make the caller wait.
    return new NonUniformStream(
        segments, segment -> filterOf(filters, segment, block), engine.precision, new Helpers(0));
  }

  private BlockFilter filterOf(FilterMatrix filters, Segment segment, int block) {
    if (engine.onCores) {
      return new OutputGroups(filters, segment, block, this::uniform);
    }
    int slices = new GpuSegments(engine, filters, block).slices(segment);
    return primed(filters, segment, slices).spreadOver(segment.block() / block);
  }

  private ArrayConvolver uniform(FilterMatrix filters, int block) {
    Segment whole = new Segment(block, 0, filters.taps());
    ConvolutionPlan plan = ConvolutionPlan.streaming(whole);
    return LaneConvolver.suits(engine, filters, plan)
        ? inPlace(filters, plan)
        : primed(filters, whole, 1);
  }

  /** Plays a block of silence, so that no real one waits for a kernel, a table or a buffer. */
  private OverlapSave primed(FilterMatrix filters, Segment segment, int slices) {
    OverlapSave convolver =
        overlapSave(filters, segment, ConvolutionPlan.streaming(segment), slices);
    try {
      convolver.processArrays(
          SampleArrays.channels(engine.precision, filters.inputs(), segment.block()),
          0,
          SampleArrays.channels(engine.precision, filters.outputs(), segment.block()),
          0);
    } catch (RuntimeException | Error failure) {
      convolver.close();
      throw failure;
    }
    return convolver;
  }

  private ArrayConvolver inPlace(FilterMatrix filters, ConvolutionPlan plan) {
    ConvolverTrial trial = new ConvolverTrial(plan.withFewerPasses(IN_PLACE_TRIAL_SIZE), filters);
    engine.trials.require(
        trial.problem("in place"),
        () -> List.of(LaneConvolver.source(engine, filters, plan)),
        () -> trial.error((few, small) -> new LaneConvolver(engine, tables, few, small)));
    return new LaneConvolver(engine, tables, filters, plan);
  }

  private OverlapSave overlapSave(
      FilterMatrix filters, Segment segment, ConvolutionPlan plan, int slices) {
    ConvolverTrial trial = new ConvolverTrial(plan.withFewerPasses(TRIAL_SIZE), filters);
    Optional<GroupTransforms> groups = transforms.byGroups().filter(any -> plan.blocks() == 1);
    ChunkKernels kernels;
    if (groups.isEmpty()) {
      Products products = new Products(engine);
      require(
          trial,
          "in steps",
          new SeparateSteps(transforms, products, trial.plan(), trial.outputs()));
      kernels = new SeparateSteps(transforms, products, plan, filters.outputs());
    } else if (slices == 1 && FusedSteps.suits(engine, groups.get(), plan, filters)) {
      require(trial, "in two launches", new FusedSteps(engine, groups.get(), trial.plan(), trial));
      kernels = new FusedSteps(engine, groups.get(), plan, filters);
    } else {
      int terms = plan.partitions() * filters.inputs();
      Shares shares = Shares.filling(engine, filters.outputs(), terms, plan.bins() / slices);
      Shares few = new Shares(engine, trial.outputs(), Math.min(shares.count(), 2));
      require(
          trial,
          few.count() > 1 ? "in slices and shares" : "in slices",
          new SlicedSteps(transforms, trial.plan(), few, 2));
      kernels = new SlicedSteps(transforms, plan, shares, slices);
    }
    return new OverlapSave(engine, transforms, kernels, filters, segment, plan);
  }

  private void require(ConvolverTrial trial, String method, ChunkKernels kernels) {
    engine.trials.require(
        trial.problem(method),
        kernels::sources,
        () ->
            trial.error(
                (few, small) ->
                    new OverlapSave(engine, transforms, kernels, few, small.whole(few), small)));
  }
}
