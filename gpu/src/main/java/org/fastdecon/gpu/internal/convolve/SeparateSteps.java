package org.fastdecon.gpu.internal.convolve;

import java.util.ArrayList;
import java.util.List;
import org.fastdecon.gpu.internal.algebra.ProductKernels;
import org.fastdecon.gpu.internal.engine.Launcher;
import org.fastdecon.gpu.internal.fft.Transforms;
import org.fastdecon.kernels.internal.KernelSource;

/** A transform, a product and an inverse transform, which serve every size and device. */
record SeparateSteps(
    Transforms transforms, ProductKernels products, ConvolutionPlan plan, int outputs)
    implements ChunkKernels {
  @Override
  public String method() {
    return "in steps";
  }

  @Override
  public ChunkKernels forTrial(ConvolverTrial trial) {
    return new SeparateSteps(transforms, products, trial.plan(), trial.outputs());
  }

  @Override
  public void requireTrials() {
    transforms.requireTrial(plan.size(), true);
    transforms.requireTrial(plan.size(), false);
    products.requireTrial(outputs, plan.blocks(), false);
  }

  @Override
  public List<KernelSource> sources() {
    List<KernelSource> sources = new ArrayList<>(transforms.sources(plan.size()));
    sources.add(products.source(outputs, plan.blocks(), false));
    return sources;
  }

  @Override
  public int sumsEach() {
    return plan.blocks();
  }

  @Override
  public void launch(Launcher launcher, Chunk chunk, int slice) {
    transforms.forward(launcher, chunk.forward(plan));
    products.multiply(
        launcher, chunk.filters(), false, chunk.past(), chunk.rotation(), chunk.sums());
    transforms.inverse(launcher, chunk.inverse(plan), plan.skipped());
  }
}
