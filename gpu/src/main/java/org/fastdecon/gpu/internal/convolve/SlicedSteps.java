package org.fastdecon.gpu.internal.convolve;

import java.util.ArrayList;
import java.util.List;
import org.fastdecon.gpu.internal.engine.Engine;
import org.fastdecon.gpu.internal.engine.Launcher;
import org.fastdecon.gpu.internal.engine.Slabs;
import org.fastdecon.gpu.internal.fft.Transforms;
import org.fastdecon.kernels.internal.KernelSource;

/**
 * A stream's block of any length, with its products in slices of the bins. The first slice also
 * transforms the block, and the last transforms it back.
 */
record SlicedSteps(Transforms transforms, ConvolutionPlan plan, Shares shares, int slices)
    implements ChunkKernels {
  @Override
  public String method() {
    return shares.count() > 1 ? "in slices and shares" : "in slices";
  }

  @Override
  public ChunkKernels forTrial(ConvolverTrial trial) {
    Shares few = new Shares(shares.engine(), trial.outputs(), Math.min(shares.count(), 2));
    return new SlicedSteps(transforms, trial.plan(), few, 2);
  }

  @Override
  public void requireTrials() {
    transforms.requireTrial(plan.size(), true);
    transforms.requireTrial(plan.size(), false);
  }

  @Override
  public List<KernelSource> sources() {
    List<KernelSource> sources = new ArrayList<>(transforms.sources(plan.size()));
    sources.add(products());
    if (shares.count() > 1) {
      sources.add(sums());
    }
    return sources;
  }

  @Override
  public int sumsEach() {
    return shares.count();
  }

  @Override
  public void launch(Launcher launcher, Chunk chunk, int slice) {
    if (slice == 0) {
      transforms.forward(launcher, chunk.forward(plan));
    }
    long tiles = chunk.filters().slabs().rows;
    Slabs.forEachRun(
        chunk.spectra(),
        (int) (tiles * slice / slices),
        (int) (tiles * (slice + 1) / slices),
        Integer.MAX_VALUE,
        (first, count) -> multiply(launcher, chunk, first, count));
    if (slice == slices - 1) {
      transforms.inverse(launcher, chunk.inverse(plan), plan.skipped());
    }
  }

  private void multiply(Launcher launcher, Chunk chunk, int firstTile, int tiles) {
    int bins = chunk.filters().binsIn(firstTile, tiles);
    shares.bind(launcher.prepare(products()), chunk, firstTile, tiles).forJobs(shares.jobs(bins));
    if (shares.count() > 1) {
      launcher
          .prepare(sums())
          .with("partSums", chunk.sums().slabs().at(firstTile))
          .with("bins", bins)
          .with("outputs", shares.outputs())
          .with("shares", shares.count())
          .forJobs(Engine.roundUp(bins, shares.engine().tile) * shares.outputs());
    }
  }

  private KernelSource products() {
    return shares.source("convolve/stream_products");
  }

  private KernelSource sums() {
    return shares.engine().source("convolve/stream_sums");
  }
}
