package org.fastdecon.gpu.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assumptions.assumeThat;
import static org.fastdecon.gpu.internal.ForcedDevices.device;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.fastdecon.core.Backend;
import org.fastdecon.core.BadInputException;
import org.fastdecon.core.Convolver;
import org.fastdecon.core.DeviceException;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.Precision;
import org.fastdecon.core.Signals;
import org.fastdecon.gpu.internal.driver.Context;
import org.fastdecon.gpu.internal.driver.Hardware;
import org.fastdecon.gpu.internal.opencl.OpenClProvider;
import org.fastdecon.kernels.internal.KernelSource;
import org.fastdecon.testing.DeviceSummaries;
import org.fastdecon.testing.EventsContract;
import org.fastdecon.testing.Prerequisites;
import org.fastdecon.testing.TestMatrices;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the host does around the kernels: drivers, builds and lifetimes. */
class KernelBackendTest {
  @Test
  void poclsInlineDriverIsAFormOfTheThreadedOneAndNoDeviceOfItsOwn() {
    Prerequisites.openCl();
    List<Hardware> pocl =
        new OpenClProvider()
            .devices().stream()
                .map(each -> ((KernelDevice) each).hardware())
                .filter(each -> each.driver().startsWith("Portable"))
                .toList();
    assumeThat(pocl).as("PoCL's devices").isNotEmpty();

    assertThat(pocl).hasSize(1);
    assertThat(pocl.get(0).inline().orElseThrow().limits().computeUnits()).isOne();
  }

  @Test
  void eventsTimeTheKernelsAndNothingElse() {
    Prerequisites.openCl();
    EventsContract.assertTimeTheKernelsAndNothingElse("opencl");
  }

  @ParameterizedTest
  @ValueSource(ints = {64, 300})
  void aStreamMayWorkInPlaceAndEndsWithItsBackend(int block) {
    FilterMatrix filters = TestMatrices.noise(1, 1, 6001, 1);
    FilterMatrix audio = TestMatrices.noise(1, 1, 30 * block, 2);
    double[][] samples = {audio.path(0, 0)};
    Backend backend = device("").open(Precision.DOUBLE);
    try (Convolver convolver = backend.convolver(filters, block)) {
      try (backend) {
        for (int start = 0; start < audio.taps(); start += block) {
          convolver.process(samples, start, samples, start);
        }
      }

      assertThat(samples[0])
          .containsExactly(
              Arrays.copyOf(TestMatrices.convolved(filters, audio).path(0, 0), audio.taps()),
              within(1e-11));
      assertThatThrownBy(() -> convolver.process(samples, 0, samples, 0))
          .hasMessage("the backend is closed");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"shape=lanes", "shape=mixed"})
  void splicesAndSumsMatchTheirDefinitionsAcrossBuffers(String shape) {
    try (Backend whole = device(shape).open(Precision.SINGLE);
        Backend split = device(shape + ",max-allocation=131072").open(Precision.DOUBLE)) {
      DeviceSummaries.assertMatchTheirDefinitions(whole);
      DeviceSummaries.assertMatchTheirDefinitions(split);
    }
  }

  @Test
  void filtersThatAreUploadedTwiceOutliveTheFirstClose() {
    FilterMatrix filters = FilterMatrix.of(1, 2);
    try (Backend backend = device("").open(Precision.SINGLE)) {
      Signals first = backend.upload(filters);
      Signals second = backend.upload(filters);
      first.close();
      first.close();
      backend.upload(FilterMatrix.of(3, 4));

      assertThat(backend.download(second, 0, 2)).isEqualTo(filters);
      assertThatThrownBy(() -> backend.download(first, 0, 2)).hasMessage("the data is closed");
    }
  }

  @Test
  void aFailedBuildNamesTheDeviceAndTheError() {
    try (Context context = device("").hardware().opener().get()) {
      assertThatThrownBy(() -> context.build(new KernelSource("algebra/multiply", Map.of())))
          .isInstanceOf(DeviceException.class)
          .hasMessageContainingAll("opencl (", "building multiply failed", "error");
    }
  }

  @Test
  void closedOrForeignDataIsRefused() {
    try (Backend one = device("").open(Precision.SINGLE);
        Backend other = device("").open(Precision.SINGLE)) {
      Signals signals = one.upload(FilterMatrix.of(1, 2));
      assertThatThrownBy(() -> other.forward(signals, 2)).isInstanceOf(BadInputException.class);
      signals.close();
      assertThatThrownBy(() -> one.forward(signals, 2)).hasMessage("the data is closed");
    }
  }
}
