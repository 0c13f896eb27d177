package org.fastdecon.benchmarks.internal.paced;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.fastdecon.benchmarks.internal.trial.OutputCheck;
import org.fastdecon.benchmarks.internal.trial.Stopwatch;
import org.fastdecon.benchmarks.internal.trial.Values;
import org.fastdecon.benchmarks.internal.workloads.Convolution;
import org.fastdecon.core.Backend;
import org.fastdecon.core.Convolver;
import org.fastdecon.core.FilterMatrix;

/** A stream that one of our backends plays by the clock. */
final class BackendStream implements StreamPlayer.Cued {
  private static final double WARM_UP_SECONDS = 0.1;

  /** Lets a backend's own threads finish what the warm-up has left them. */
  private static final long REST_NANOSECONDS = 20_000_000;

  private final Backend backend;
  private final Convolution job;
  private final int rate;
  private final int copies;
  private final FilterMatrix filters;
  private final float[][] input;
  private final float[][] output;

  BackendStream(Backend backend, Convolution job, int rate, int copies) {
    this.backend = backend;
    this.job = job;
    this.rate = rate;
    this.copies = copies;
    filters = job.filters().toFilters(job.rows(), job.columns());
    input = job.audio().toChannels(job.columns());
    output = new float[job.rows()][job.frames()];
  }

  @Override
  public double[] play() {
    int block = job.blockFrames();
    List<Convolver> convolvers = new ArrayList<>();
    try {
      while (convolvers.size() < copies) {
        convolvers.add(backend.convolver(filters, block));
      }
      warmUp(convolvers);
      return Pacer.REAL_TIME.play(
          job.frames() / block,
          (double) block / rate,
          index -> process(convolvers, input, index * block));
    } finally {
      convolvers.forEach(Convolver::close);
    }
  }

  @Override
  public OutputCheck check() {
    return job.check(Values.of(output), backend.precision());
  }

  /**
   * Silence leaves the convolvers as good as new, so the output can still be checked. It lasts for
   * the filters' length at least, which takes every partition through its first use.
   */
  private void warmUp(List<Convolver> convolvers) {
    float[][] silence = new float[job.columns()][job.blockFrames()];
    Stopwatch stopwatch = new Stopwatch();
    for (long frame = 0;
        frame < job.taps() || stopwatch.seconds() < WARM_UP_SECONDS;
        frame += job.blockFrames()) {
      process(convolvers, silence, 0);
    }
    // The garbage of the preparation is not the stream's, and must not be collected during it.
    System.gc();
    LockSupport.parkNanos(REST_NANOSECONDS);
  }

  /** The loop has no iterator, as a block must leave no garbage. */
  private void process(List<Convolver> convolvers, float[][] audio, int start) {
    for (int copy = 0; copy < convolvers.size(); copy++) {
      convolvers.get(copy).process(audio, start, output, start);
    }
  }
}
