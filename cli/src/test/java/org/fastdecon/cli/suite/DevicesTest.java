package org.fastdecon.cli.suite;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.fastdecon.cli.Outcome;
import org.fastdecon.core.Backends;
import org.fastdecon.core.Device;
import org.fastdecon.core.DeviceException;
import org.junit.jupiter.api.Test;

class DevicesTest {
  @Test
  void eachDeviceIsListedWithItsStateAndEachMissingOneWithItsReason() {
    List<DeviceException> missing = new ArrayList<>();
    List<Device> devices = Backends.devices(missing::add);

    Outcome outcome = Outcome.of("devices");

    assertThat(outcome.status()).isZero();
    assertThat(outcome.out())
        .containsPattern(
            "^cpu: .+\\R  state +ready\\R  driver +JTransforms.*\\R  precision +double\\R");
    for (Device device : devices) {
      assertThat(outcome.out()).contains(device.id() + ": " + device.name(), device.driver());
      device.limits().keySet().forEach(limit -> assertThat(outcome.out()).contains(limit));
    }
    missing.forEach(reason -> assertThat(outcome.out()).contains(reason.getMessage()));
  }
}
