package org.fastdecon.gpu.internal.convolve;

import java.util.List;
import org.fastdecon.gpu.internal.engine.DeviceSpectra;
import org.fastdecon.gpu.internal.engine.Launcher;
import org.fastdecon.gpu.internal.engine.Slabs;
import org.fastdecon.gpu.internal.fft.Transforms;
import org.fastdecon.kernels.internal.KernelSource;

/**
 * The launches that take a chunk from its samples to its filtered samples, for {@link OverlapSave}.
 */
interface ChunkKernels {
  /**
   * The buffers of one chunk.
   *
   * @param past the ring of the inputs' spectra
   * @param rotation the ring's element at which the new blocks go
   * @param sums outputs × {@link #sumsEach}
   */
  record Chunk(
      Slabs samples,
      DeviceSpectra past,
      int rotation,
      DeviceSpectra filters,
      DeviceSpectra sums,
      Slabs filtered) {
    Transforms.Job forward(ConvolutionPlan plan) {
      return new Transforms.Job(samples, plan.blocks(), plan.hop(), past, rotation);
    }

    Transforms.Job inverse(ConvolutionPlan plan) {
      return new Transforms.Job(filtered, plan.blocks(), plan.hop(), sums, 0);
    }

    List<Slabs> spectra() {
      return List.of(past.slabs(), filters.slabs(), sums.slabs());
    }
  }

  /** Returns every kernel that {@link #launch} starts. */
  List<KernelSource> sources();

  /** Names the method in a trial's problem. */
  String method();

  /** Returns the same kernels for a trial's smaller problem. */
  ChunkKernels forTrial(ConvolverTrial trial);

  /** Has the steps' own trials done now, so that none delays a block. */
  default void requireTrials() {}

  /** Returns the spectra of sums that each output needs. */
  int sumsEach();

  /** Returns the slices of about equal work in which a chunk is launched. */
  default int slices() {
    return 1;
  }

  /** Launches one slice. They come in order, and other work may come between them. */
  void launch(Launcher launcher, Chunk chunk, int slice);
}
