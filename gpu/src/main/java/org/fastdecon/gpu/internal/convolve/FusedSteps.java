package org.fastdecon.gpu.internal.convolve;

import java.util.List;
import org.fastdecon.core.Matrix;
import org.fastdecon.gpu.internal.engine.Engine;
import org.fastdecon.gpu.internal.engine.Launch;
import org.fastdecon.gpu.internal.engine.Launcher;
import org.fastdecon.gpu.internal.engine.Slabs;
import org.fastdecon.gpu.internal.fft.GroupTransforms;
import org.fastdecon.kernels.internal.KernelSource;

/**
 * One block of a stream in two launches, {@code stream_begin.cl} and {@code stream_end.cl}. A short
 * block's time on a GPU goes to its launches and not to their work.
 *
 * <p>The second launch has one group for each output, and sees one buffer of the filters. Where the
 * new block's products are too many for that, or lie in several buffers, the first kernel takes
 * them with the others. It then runs once for the transforms and once for each buffer.
 */
final class FusedSteps implements ChunkKernels {
  /** One group takes about as long over so many products as a further launch would. */
  private static final int MOST_PRODUCTS_IN_GROUP = 1 << 14;

  private final GroupTransforms transforms;
  private final ConvolutionPlan plan;
  private final int inputs;

  /** The columns of the filters that are left to the second launch: the new block's, or none. */
  private final int late;

  private final Shares shares;
  private final KernelSource begin;
  private final KernelSource end;

  FusedSteps(Engine engine, GroupTransforms transforms, ConvolutionPlan plan, Matrix filters) {
    this.transforms = transforms;
    this.plan = plan;
    inputs = filters.inputs();
    boolean light =
        (long) inputs * plan.bins() <= MOST_PRODUCTS_IN_GROUP
            || filters.outputs() >= engine.limits.computeUnits();
    long elements = (long) filters.paths() * plan.partitions();
    late = light && plan.spectraReals(engine, elements) <= engine.bufferReals ? inputs : 0;
    shares =
        Shares.filling(engine, filters.outputs(), plan.partitions() * inputs - late, plan.bins());
    begin = transforms.oneInEachGroup(shares.source("convolve/stream_begin"), plan.size());
    end = transforms.oneInEachGroup(engine.source("convolve/stream_end"), plan.size());
  }

  /**
   * Says whether a group holds a block's transform, and each transform finds all its bins in one
   * buffer.
   */
  static boolean suits(
      Engine engine, GroupTransforms transforms, ConvolutionPlan plan, Matrix filters) {
    int terms = plan.partitions() * filters.inputs();
    int shares = Shares.filling(engine, filters.outputs(), terms, plan.bins()).count();
    return transforms.fitsOneGroup(plan.size())
        && plan.spectraReals(engine, Math.max(terms, (long) filters.outputs() * shares))
            <= engine.bufferReals;
  }

  @Override
  public String method() {
    return "in two launches";
  }

  @Override
  public ChunkKernels forTrial(ConvolverTrial trial) {
    return new FusedSteps(shares.engine(), transforms, trial.plan(), trial);
  }

  @Override
  public List<KernelSource> sources() {
    return List.of(begin, end);
  }

  @Override
  public int sumsEach() {
    return shares.count();
  }

  @Override
  public void launch(Launcher launcher, Chunk chunk, int slice) {
    if (late == 0) {
      begin(launcher, chunk, inputs, 0, 0);
    }
    Slabs.forEachRun(chunk.spectra(), (first, tiles) -> begin(launcher, chunk, late, first, tiles));
    prepare(launcher, end)
        .with("ring", chunk.past().slabs().at(0).memory())
        .with("rotation", chunk.rotation())
        .with("filters", chunk.filters().slabs().at(0).memory())
        .with("outputs", shares.outputs())
        .with("inputs", late)
        .with("inner", chunk.filters().inputs())
        .with("partSums", chunk.sums().slabs().at(0).memory())
        .with("shares", shares.count())
        .with("samples", chunk.filtered().at(0).memory())
        .with("skipped", plan.skipped())
        .forGroups(shares.outputs());
  }

  private void begin(Launcher launcher, Chunk chunk, int transformed, int firstTile, int tiles) {
    shares
        .bind(prepare(launcher, begin), chunk, firstTile, tiles)
        .with("samples", chunk.samples().at(0).memory())
        .with("inputs", transformed)
        .with("first", late)
        .forGroupsAndJobs(transformed, shares.jobs(chunk.filters().binsIn(firstTile, tiles)));
  }

  private Launch prepare(Launcher launcher, KernelSource source) {
    return transforms.withTables(launcher.prepare(source), plan.size());
  }
}
