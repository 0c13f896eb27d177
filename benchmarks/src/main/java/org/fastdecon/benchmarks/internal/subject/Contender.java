package org.fastdecon.benchmarks.internal.subject;

import java.util.List;
import org.fastdecon.benchmarks.internal.Measurement;

/** A subject that holds one workload ready, and runs it when it is told to. */
public interface Contender extends AutoCloseable {
  /** Waits until the workload is set up, and has run once. */
  void awaitReady();

  /** Runs the workload some times over, and returns the seconds of all. */
  double run(long times);

  /** Judges the output, finds the details, and returns them with the samples. */
  Measurement finish(List<Double> samples);

  @Override
  void close();
}
