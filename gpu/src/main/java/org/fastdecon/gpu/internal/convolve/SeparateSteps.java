package org.fastdecon.gpu.internal.convolve;

import java.util.ArrayList;
import java.util.List;
import org.fastdecon.gpu.internal.algebra.Products;
import org.fastdecon.gpu.internal.engine.Launcher;
import org.fastdecon.gpu.internal.fft.Transforms;
import org.fastdecon.kernels.internal.KernelSource;

/** A transform, a product and an inverse transform, which serve every size and device. */
record SeparateSteps(Transforms transforms, Products products, ConvolutionPlan plan, int outputs)
    implements ChunkKernels {
  /** Has the trials done now, so that none delays a block. */
  SeparateSteps {
    transforms.requireTrial(plan.size(), true);
    transforms.requireTrial(plan.size(), false);
    products.requireTrial(outputs, plan.blocks(), false);
  }

  @Override
  public List<KernelSource> sources() {
    List<KernelSource> sources = new ArrayList<>(transforms.sources(plan.size(), true));
    sources.add(products.source(outputs, plan.blocks(), false));
    sources.addAll(transforms.sources(plan.size(), false));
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
