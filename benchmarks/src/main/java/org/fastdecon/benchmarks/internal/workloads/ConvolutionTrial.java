package org.fastdecon.benchmarks.internal.workloads;

import java.util.Map;
import org.fastdecon.benchmarks.internal.trial.Detail;
import org.fastdecon.benchmarks.internal.trial.EventTimes;
import org.fastdecon.benchmarks.internal.trial.OutputCheck;
import org.fastdecon.benchmarks.internal.trial.Stopwatch;
import org.fastdecon.benchmarks.internal.trial.Trial;
import org.fastdecon.benchmarks.internal.trial.Values;
import org.fastdecon.core.Backend;
import org.fastdecon.core.Convolver;
import org.fastdecon.core.FilterMatrix;
import org.jspecify.annotations.Nullable;

/** Off-line, each run prepares the filters anew. A stream's convolver is ready before it starts. */
final class ConvolutionTrial implements Trial {

  private final Convolution workload;
  private final Backend backend;
  private final FilterMatrix filters;
  private final float[][] input;
  private final float[][] output;
  private final @Nullable Convolver stream;

  ConvolutionTrial(Convolution workload, Backend backend) {
    this.workload = workload;
    this.backend = backend;
    filters = workload.filters().toFilters(workload.rows(), workload.columns());
    input = workload.audio().toChannels(workload.columns());
    output = new float[workload.rows()][workload.frames()];
    stream = workload.isStream() ? backend.convolver(filters, workload.blockFrames()) : null;
  }

  @Override
  public void run() {
    if (stream != null) {
      processAll(stream);
      return;
    }
    try (Convolver convolver = backend.convolver(filters)) {
      processAll(convolver);
    }
  }

  @Override
  public OutputCheck check() {
    return workload.check(Values.of(output), backend.precision());
  }

  @Override
  public Map<Detail, Double> details() {
    return stream == null
        ? EventTimes.of(backend, this::run)
        : Map.of(Detail.WORST_BLOCK, workload.worstBlock(this::endsOfBlocks));
  }

  private double[] endsOfBlocks() {
    int block = workload.blockFrames();
    double[] ends = new double[workload.frames() / block];
    try (Convolver convolver = backend.convolver(filters, block)) {
      Stopwatch stopwatch = new Stopwatch();
      for (int index = 0; index < ends.length; index++) {
        convolver.process(input, index * block, output, index * block);
        ends[index] = stopwatch.seconds();
      }
    }
    return ends;
  }

  private void processAll(Convolver convolver) {
    int block = convolver.blockFrames();
    int whole = workload.frames() / block * block;
    for (int start = 0; start < whole; start += block) {
      convolver.process(input, start, output, start);
    }
    if (whole < workload.frames()) {
      processRest(convolver, whole);
    }
  }

  private void processRest(Convolver convolver, int start) {
    int rest = workload.frames() - start;
    float[][] padded = new float[input.length][convolver.blockFrames()];
    float[][] filtered = new float[output.length][convolver.blockFrames()];
    for (int channel = 0; channel < input.length; channel++) {
      System.arraycopy(input[channel], start, padded[channel], 0, rest);
    }
    convolver.process(padded, 0, filtered, 0);
    for (int channel = 0; channel < output.length; channel++) {
      System.arraycopy(filtered[channel], 0, output[channel], start, rest);
    }
  }
}
