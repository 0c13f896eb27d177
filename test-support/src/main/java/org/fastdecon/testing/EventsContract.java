package org.fastdecon.testing;

import static org.assertj.core.api.Assertions.assertThat;

import org.fastdecon.core.Backend;
import org.fastdecon.core.Backends;
import org.fastdecon.core.spi.DeviceEvents;
import org.fastdecon.core.spi.RooflineKernels;

/** What every driver's events must do. */
public final class EventsContract {
  private EventsContract() {}

  /** Times a kernel on a device, and then nothing. */
  public static void assertTimeTheKernelsAndNothingElse(String device) {
    try (Backend backend = Backends.open(device)) {
      Runnable kernel = ((RooflineKernels) backend).multiplyAdd(1 << 20);
      long start = System.nanoTime();
      double seconds = ((DeviceEvents) backend).kernelSeconds(kernel);

      assertThat(seconds).isStrictlyBetween(0.0, (System.nanoTime() - start) * 1e-9);
      kernel.run();
      assertThat(((DeviceEvents) backend).kernelSeconds(() -> {})).isZero();
    }
  }
}
