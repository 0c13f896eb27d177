package org.fastdecon.gpu.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assumptions.assumeThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.fastdecon.core.Backend;
import org.fastdecon.core.Backends;
import org.fastdecon.core.BadInputException;
import org.fastdecon.core.Convolver;
import org.fastdecon.core.Device;
import org.fastdecon.core.DeviceException;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.Precision;
import org.fastdecon.core.Signals;
import org.fastdecon.core.design.FastDeconvolution;
import org.fastdecon.gpu.internal.driver.Context;
import org.fastdecon.gpu.internal.driver.Hardware;
import org.fastdecon.gpu.internal.opencl.OpenClProvider;
import org.fastdecon.gpu.internal.tuning.Settings;
import org.fastdecon.gpu.internal.tuning.Shape;
import org.fastdecon.kernels.internal.KernelSource;
import org.fastdecon.testing.Matrices;
import org.fastdecon.testing.Prerequisites;
import org.fastdecon.validation.Check;
import org.fastdecon.validation.Validation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every shape of the kernels, on the first OpenCL device. */
class ShapesTest {
  private static final String SMALL_GPU =
      ",max-group-size=64,local-memory=32768,max-allocation=33555456,fp64=false";

  static KernelDevice device(String settings) {
    return new KernelDevice(
        ((KernelDevice) Prerequisites.openCl()).hardware(), Settings.forced(settings));
  }

  static List<Check> failures(Validation validation, Device device) {
    List<Check> failures = new ArrayList<>();
    for (Precision precision : device.precisions()) {
      try (Backend backend = device.open(precision)) {
        validation.run(backend).stream()
            .filter(check -> check.status() == Check.Status.FAIL)
            .forEach(failures::add);
      }
    }
    return failures;
  }

  @ParameterizedTest
  @EnumSource(Shape.class)
  void passesTheWholeValidation(Shape shape) {
    assertThat(failures(Validation.all(), device("shape=" + shape))).isEmpty();
  }

  @ParameterizedTest
  @EnumSource(names = {"LANES", "ITEMS", "GROUPS"})
  void passesItWithinTheLimitsOfASmallGpu(Shape shape) {
    KernelDevice small = device("shape=" + shape + SMALL_GPU);

    assertThat(small.precisions()).containsExactly(Precision.SINGLE);
    assertThat(failures(Validation.all(), small)).isEmpty();
  }

  @Test
  void narrowVectorsAndOddBlocksPass() {
    assertThat(
            failures(
                Validation.smallConformance(),
                device("shape=lanes,vector-bytes=32,block-rows=3,block-columns=3")))
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"lanes", "mixed"})
  void workBeyondTheLargestAllocationIsSplit(String shape) {
    FilterMatrix plant = Matrices.noise(5, 3, 700, 1);
    FilterMatrix audio = Matrices.noise(3, 1, 9000, 2);
    FastDeconvolution method = FastDeconvolution.withTaps(4096).maxGainDb(0);
    try (Backend cpu = Backends.open("cpu");
        Backend small = device("shape=" + shape + ",max-allocation=140000").open(Precision.DOUBLE);
        Convolver convolver = small.convolver(plant, 4500)) {
      assertThat(
              Matrices.error(
                  method.design(plant, cpu).filters(), method.design(plant, small).filters()))
          .isLessThan(1e-12);

      double[][] input = {audio.path(0, 0), audio.path(1, 0), audio.path(2, 0)};
      double[][] output = new double[5][9000];
      convolver.process(input, 0, output, 0);
      convolver.process(input, 4500, output, 4500);
      assertThat(output[4])
          .containsExactly(
              Arrays.copyOf(Matrices.convolved(plant, audio).path(4, 0), 9000), within(1e-11));
    }
  }

  @Test
  void aTransformThatCannotBeSplitNamesTheLimit() {
    try (Backend small = device("max-allocation=16384").open(Precision.SINGLE)) {
      assertThatThrownBy(() -> small.upload(Matrices.noise(1, 1, 5000, 1)))
          .isInstanceOf(DeviceException.class)
          .hasMessageContainingAll("opencl", "largest allocation of 16384");
    }
  }

  @Test
  void poclsInlineDriverIsAFormOfTheThreadedOneAndNoDeviceOfItsOwn() {
    Prerequisites.openCl();
    List<Hardware> pocl =
        OpenClProvider.hardware().stream()
            .filter(each -> each.driver().startsWith("Portable"))
            .toList();
    assumeThat(pocl).as("PoCL's devices").isNotEmpty();

    assertThat(pocl).hasSize(1);
    assertThat(pocl.get(0).inline().orElseThrow().limits().computeUnits()).isOne();
  }

  @ParameterizedTest
  @ValueSource(ints = {64, 300})
  void aStreamMayWorkInPlaceAndEndsWithItsBackend(int block) {
    FilterMatrix filters = Matrices.noise(1, 1, 6001, 1);
    FilterMatrix audio = Matrices.noise(1, 1, 30 * block, 2);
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
              Arrays.copyOf(Matrices.convolved(filters, audio).path(0, 0), audio.taps()),
              within(1e-11));
      assertThatThrownBy(() -> convolver.process(samples, 0, samples, 0))
          .hasMessage("the backend is closed");
    }
  }

  @Test
  void aFailedBuildNamesTheDeviceAndTheError() {
    try (Context context = device("").hardware().opener().get()) {
      assertThatThrownBy(() -> context.build(new KernelSource("multiply", Map.of())))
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
