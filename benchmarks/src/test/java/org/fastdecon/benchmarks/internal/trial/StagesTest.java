package org.fastdecon.benchmarks.internal.trial;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.fastdecon.core.Backend;
import org.fastdecon.core.Backends;
import org.junit.jupiter.api.Test;

class StagesTest {
  @Test
  void aSlowFirstPassIsNotTheOnlyOne() {
    AtomicInteger passes = new AtomicInteger();
    try (Backend cpu = Backends.open("cpu")) {
      Stages.time(
          cpu,
          ended -> {
            if (passes.getAndIncrement() == 0) {
              LockSupport.parkNanos(Duration.ofMillis(150).toNanos());
            }
            ended.accept(Detail.DOWNLOAD);
          });
    }

    assertThat(passes).hasValueGreaterThanOrEqualTo(3);
  }
}
