package org.fastdecon.benchmarks.internal.peers;

import java.util.List;
import java.util.stream.LongStream;
import org.fastdecon.benchmarks.internal.Measurement;
import org.fastdecon.benchmarks.internal.subject.Contender;
import org.fastdecon.benchmarks.internal.trial.Stopwatch;
import org.fastdecon.benchmarks.internal.trial.Trial;
import org.fastdecon.external.internal.process.Scratch;

/** A peer of which each run is a whole process. It takes over the folder that holds the files. */
record ProcessContender(Scratch scratch, Trial process, String version, String settings)
    implements Contender {
  @Override
  public void awaitReady() {
    process.run();
  }

  @Override
  public double run(long times) {
    return Stopwatch.time(() -> LongStream.range(0, times).forEach(any -> process.run()));
  }

  @Override
  public Measurement finish(List<Double> samples) {
    return new Measurement(samples, process.check(), process.details(), version, settings);
  }

  @Override
  public void close() {
    scratch.close();
  }
}
