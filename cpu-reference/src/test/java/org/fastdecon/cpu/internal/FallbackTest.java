package org.fastdecon.cpu.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.fastdecon.core.Backend;
import org.fastdecon.core.BackendProvider;
import org.fastdecon.core.Backends;
import org.fastdecon.core.Device;
import org.fastdecon.core.DeviceException;
import org.fastdecon.core.Precision;
import org.junit.jupiter.api.Test;

class FallbackTest {
  /** Offers a GPU that cannot be opened. This module's test resources register it. */
  public static final class LostProvider implements BackendProvider {
    @Override
    public String name() {
      return "lost";
    }

    @Override
    public List<Device> devices() {
      return List.of(
          new LostDevice(
              "lost", "a GPU", "", Device.Kind.GPU, List.of(Precision.DOUBLE), Map.of()));
    }
  }

  private record LostDevice(
      String id,
      String name,
      String driver,
      Kind kind,
      List<Precision> precisions,
      Map<String, String> limits)
      implements Device {
    @Override
    public Backend open(Precision precision) {
      throw new DeviceException("lost: the device is gone");
    }
  }

  @Test
  void theBestBackendPassesOverAFailingDeviceAndSaysSo() {
    List<String> told = new ArrayList<>();

    try (Backend best =
        Backends.best(Precision.DOUBLE, failure -> told.add(failure.getMessage()))) {
      assertThat(best.device().id()).isEqualTo("cpu");
    }
    assertThat(told).containsExactly("lost: the device is gone");
  }

  @Test
  void aNamedBackendNeverFallsBack() {
    assertThatThrownBy(() -> Backends.open("lost"))
        .isInstanceOf(DeviceException.class)
        .hasMessage("lost: the device is gone");
  }
}
