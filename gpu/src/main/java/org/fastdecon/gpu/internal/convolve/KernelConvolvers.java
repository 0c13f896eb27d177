package org.fastdecon.gpu.internal.convolve;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.fastdecon.core.Convolver;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.Matrix;
import org.fastdecon.core.spi.ArrayConvolver;
import org.fastdecon.core.spi.BlockFilter;
import org.fastdecon.core.spi.NonUniformStream;
import org.fastdecon.core.spi.SampleArrays;
import org.fastdecon.core.spi.Segment;
import org.fastdecon.core.spi.StreamHelpers;
import org.fastdecon.gpu.internal.algebra.ProductKernels;
import org.fastdecon.gpu.internal.engine.Engine;
import org.fastdecon.gpu.internal.fft.GroupTransforms;
import org.fastdecon.gpu.internal.fft.Transforms;
import org.fastdecon.kernels.internal.KernelSource;

/** Makes the convolvers of one engine. */
public final class KernelConvolvers {
  /** One kernel takes every length in place, and this one is several times the first cache. */
  private static final int IN_PLACE_TRIAL_SIZE = 1 << 16;

  /**
   * A longer trial could take more memory than the job. Each transform has its own trial anyway.
   */
  private static final int TRIAL_SIZE = 1 << 19;

  private final Engine engine;
  private final Transforms transforms;
  private final ResidueTables tables;

  public KernelConvolvers(Engine engine, Transforms transforms) {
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
                    ? inPlace(filters, onCores, 1)
                    : overlapSave(filters, plan.whole(filters), plan, steps(filters, plan, 1))));
  }

  public Convolver forLatency(FilterMatrix filters, int block) {
    return engine.inTurn(() -> new SharedConvolver(engine, stream(filters, block)));
  }

  private ArrayConvolver stream(FilterMatrix filters, int block) {
    List<Segment> segments =
        engine.onCores
            ? LaneSegment.cheapest(engine, filters, block)
            : GpuSegments.of(engine, filters, block);
    if (segments.size() < 2) {
      return uniform(filters, block);
    }
    Function<Segment, BlockFilter> filterOf =
        engine.onCores
            ? segment -> onCores(filters, segment, block)
            : spread(filters, segments, block);
    // Calls to one engine take turns, so another thread would only make the caller wait.
    return new NonUniformStream(segments, filterOf, engine.precision, new StreamHelpers(0));
  }

  private BlockFilter onCores(FilterMatrix filters, Segment segment, int block) {
    ConvolutionPlan plan = ConvolutionPlan.streaming(segment);
    if (!LaneConvolver.suits(engine, filters, plan)) {
      int calls = segment.block() / block;
      int slices = Math.min(calls, Engine.ceilDiv(plan.bins(), engine.tile));
      return primed(filters, segment, steps(filters, plan, slices)).spreadOver(calls);
    }
    int leaves = LaneSegment.leastLeaves(filters, segment, block);
    return new LaneSegment(
        inPlace(segment.of(filters, 0, filters.outputs()), plan, leaves), segment, block);
  }

  /** Compiles the kernels of all of a GPU's segments at once, and returns what makes each. */
  private Function<Segment, BlockFilter> spread(
      FilterMatrix filters, List<Segment> segments, int block) {
    GpuSegments planner = new GpuSegments(engine, filters, block);
    Function<Segment, ChunkKernels> stepsOf =
        segment -> steps(filters, ConvolutionPlan.streaming(segment), planner.slices(segment));
    engine.compileAhead(
        segments.stream()
            .flatMap(each -> sources(ConvolutionPlan.streaming(each), stepsOf.apply(each)).stream())
            .toList());
    return segment ->
        primed(filters, segment, stepsOf.apply(segment)).spreadOver(segment.block() / block);
  }

  private ArrayConvolver uniform(FilterMatrix filters, int block) {
    Segment whole = new Segment(block, 0, filters.taps());
    ConvolutionPlan plan = ConvolutionPlan.streaming(whole);
    return LaneConvolver.suits(engine, filters, plan)
        ? inPlace(filters, plan, 1)
        : primed(filters, whole, steps(filters, plan, 1));
  }

  /** Plays a block of silence, so that no real one waits for a kernel, a table or a buffer. */
  private OverlapSave primed(FilterMatrix filters, Segment segment, ChunkKernels steps) {
    OverlapSave convolver =
        overlapSave(filters, segment, ConvolutionPlan.streaming(segment), steps);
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

  private LaneConvolver inPlace(FilterMatrix filters, ConvolutionPlan plan, int leaves) {
    ConvolverTrial trial = new ConvolverTrial(plan.withFewerPasses(IN_PLACE_TRIAL_SIZE), filters);
    engine.trials.require(
        trial.problem(leaves > 1 ? "in place and in " + leaves + " leaves" : "in place"),
        () -> List.of(LaneConvolver.source(engine, filters, plan)),
        () -> trial.error((few, small) -> new LaneConvolver(engine, tables, few, small, leaves)));
    return new LaneConvolver(engine, tables, filters, plan, leaves);
  }

  private OverlapSave overlapSave(
      FilterMatrix filters, Segment segment, ConvolutionPlan plan, ChunkKernels steps) {
    engine.compileAhead(sources(plan, steps));
    ConvolverTrial trial = new ConvolverTrial(plan.withFewerPasses(TRIAL_SIZE), filters);
    ChunkKernels tried = steps.forTrial(trial);
    tried.requireTrials();
    engine.trials.require(
        trial.problem(tried.method()),
        tried::sources,
        () ->
            trial.error(
                (few, small) ->
                    new OverlapSave(engine, transforms, tried, few, small.whole(few), small)));
    steps.requireTrials();
    return new OverlapSave(engine, transforms, steps, filters, segment, plan);
  }

  /** Returns the kernels of some steps, and those that transform their filters. */
  private List<KernelSource> sources(ConvolutionPlan plan, ChunkKernels steps) {
    List<KernelSource> sources = new ArrayList<>(steps.sources());
    sources.addAll(transforms.sources(plan.size()));
    return sources;
  }

  private ChunkKernels steps(Matrix filters, ConvolutionPlan plan, int slices) {
    if (engine.onCores && slices > 1) {
      return new SlicedSteps(transforms, plan, new Shares(engine, filters.outputs(), 1), slices);
    }
    Optional<GroupTransforms> groups = transforms.byGroups();
    if (groups.isEmpty() || plan.blocks() > 1) {
      return new SeparateSteps(transforms, new ProductKernels(engine), plan, filters.outputs());
    }
    if (slices == 1 && FusedSteps.suits(engine, groups.get(), plan, filters)) {
      return new FusedSteps(engine, groups.get(), plan, filters);
    }
    int terms = plan.partitions() * filters.inputs();
    Shares shares = Shares.filling(engine, filters.outputs(), terms, plan.bins() / slices);
    return new SlicedSteps(transforms, plan, shares, slices);
  }
}
