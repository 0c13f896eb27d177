package org.fastdecon.benchmarks.internal.paced;

import java.util.Map;
import org.fastdecon.benchmarks.internal.trial.Detail;
import org.fastdecon.benchmarks.internal.trial.Trial;
import org.fastdecon.benchmarks.internal.trial.Workload;
import org.fastdecon.benchmarks.internal.workloads.Convolution;
import org.fastdecon.core.Backend;
import org.fastdecon.core.Precision;

/**
 * A stream that is timed at full speed like any other, and then played as a sound card would ask
 * for it.
 */
public interface ByTheClock extends Workload {
  /** Returns the stream that is timed at full speed. */
  Convolution job();

  /** Returns how a player fares by the clock. */
  Map<Detail, Double> playOn(StreamPlayer player);

  @Override
  default Precision precision() {
    return job().precision();
  }

  @Override
  default double memory(Precision precision) {
    return job().memory(precision);
  }

  @Override
  default Trial prepare(Backend backend) {
    Trial fullSpeed = job().prepare(backend);
    return Trial.of(
        () -> {
          fullSpeed.run();
          return fullSpeed;
        },
        Trial::check,
        () -> playOn((job, rate, copies) -> new BackendStream(backend, job, rate, copies)));
  }
}
