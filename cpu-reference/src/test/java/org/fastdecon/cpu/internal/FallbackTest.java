package org.fastdecon.cpu.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.fastdecon.core.Backend;
import org.fastdecon.core.BackendProvider;
import org.fastdecon.core.Backends;
import org.fastdecon.core.Device;
import org.fastdecon.core.DeviceException;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.Precision;
import org.fastdecon.core.Signals;
import org.fastdecon.core.Spectra;
import org.fastdecon.core.UnfitDeviceException;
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
              "lost",
              "a GPU",
              "",
              Device.Kind.GPU,
              List.of(Precision.DOUBLE, Precision.SINGLE),
              Map.of()));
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
      if (precision == Precision.DOUBLE) {
        throw new DeviceException("lost: the device is gone");
      }
      // In single precision it is the reference, but for a solve that fails its trial.
      Backend reference = Backends.open("cpu");
      InvocationHandler handler =
          (proxy, method, arguments) ->
              switch (method.getName()) {
                case "solve" -> throw new UnfitDeviceException("lost: a wrong answer");
                case "device" -> this;
                case "equals" -> proxy == arguments[0];
                default -> method.invoke(reference, arguments);
              };
      return (Backend)
          Proxy.newProxyInstance(
              Backend.class.getClassLoader(), new Class<?>[] {Backend.class}, handler);
    }
  }

  @Test
  void theNextDeviceTakesOverInTheMiddleOfAJobWithItsData() {
    List<String> told = new ArrayList<>();

    try (Backend best = Backends.best(Precision.SINGLE, failure -> told.add(failure.getMessage()));
        Signals early = best.upload(FilterMatrix.of(4))) {
      Spectra plant = best.spectra(FilterMatrix.of(2), 2);
      assertThat(best.device().id()).isEqualTo("lost");
      Spectra inverse = best.solve(plant, new double[2]);

      assertThat(best.device().id()).isEqualTo("cpu");
      assertThat(best.filters(best.multiply(inverse, best.forward(early, 2)), 0, 2).path(0, 0))
          .containsExactly(new double[] {2, 0}, within(1e-15));
    }
    assertThat(told).containsExactly("lost: a wrong answer");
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
