package org.fastdecon.benchmarks.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Proxy;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import org.fastdecon.benchmarks.internal.trial.Detail;
import org.fastdecon.benchmarks.internal.trial.EventTimes;
import org.fastdecon.benchmarks.internal.trial.Stopwatch;
import org.fastdecon.core.Backend;
import org.fastdecon.core.spi.DeviceEvents;
import org.fastdecon.core.spi.RooflineKernels;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EventTimesTest {
  /** A device whose events count the wall clock's time, multiplied by a factor. */
  private static Backend withClock(double factor) {
    Runnable kernel = () -> LockSupport.parkNanos(20_000_000);
    return (Backend)
        Proxy.newProxyInstance(
            EventTimesTest.class.getClassLoader(),
            new Class<?>[] {Backend.class, DeviceEvents.class, RooflineKernels.class},
            (proxy, method, arguments) ->
                arguments[0] instanceof Runnable work
                    ? (Object) (factor * Stopwatch.time(work))
                    : kernel);
  }

  @ParameterizedTest
  @CsvSource({"1, true", "0.024, false", "41.7, false", "0, false"})
  void eventsCountOnlyIfTheyAgreeWithTheWallClock(double factor, boolean believed) {
    Map<Detail, Double> found =
        EventTimes.of(withClock(factor), () -> LockSupport.parkNanos(1_000_000));

    assertThat(found).containsKey(Detail.EVENT_CLOCK_RATIO);
    assertThat(found.containsKey(Detail.DEVICE)).isEqualTo(believed);
  }
}
