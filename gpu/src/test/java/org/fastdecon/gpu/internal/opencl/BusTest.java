package org.fastdecon.gpu.internal.opencl;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import org.fastdecon.core.Backend;
import org.fastdecon.core.Device;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.Precision;
import org.fastdecon.core.Signals;
import org.fastdecon.gpu.internal.KernelDevice;
import org.fastdecon.gpu.internal.driver.Staging;
import org.fastdecon.gpu.internal.tuning.Settings;
import org.fastdecon.testing.Prerequisites;
import org.fastdecon.testing.TestMatrices;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The first OpenCL device, taken for a card with memory of its own. */
class BusTest {
  /** More than the ring holds, in many rows and in rows that exceed a window. */
  @ParameterizedTest
  @CsvSource({"50, 0.1", "2, 1.1"})
  void dataComesBackAsItWent(int paths, double windowsEach) {
    int taps = (int) (windowsEach * Staging.WINDOW_BYTES / Double.BYTES);
    FilterMatrix filters = TestMatrices.noise(paths, 1, taps, 1);
    try (Backend backend = card().open(Precision.DOUBLE);
        Signals signals = backend.upload(filters)) {
      assertThat(backend.download(signals, 0, taps)).isEqualTo(filters);
    }
  }

  private static Device card() {
    Prerequisites.openCl();
    ClDevice real = OpenClDevices.find(unavailable -> {}).get(0);
    ClDevice card =
        new ClDevice(
            real.platform(),
            real.device(),
            real.name(),
            real.driver(),
            Device.Kind.GPU,
            false,
            real.limits());
    return new KernelDevice(card.describe("opencl", Optional.empty()), Settings.forced(""));
  }
}
