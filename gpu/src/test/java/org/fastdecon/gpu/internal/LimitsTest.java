package org.fastdecon.gpu.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.fastdecon.gpu.internal.ForcedDevices.device;
import static org.fastdecon.gpu.internal.ForcedDevices.factorisations;
import static org.fastdecon.gpu.internal.ForcedDevices.failures;

import java.util.Arrays;
import org.fastdecon.core.Backend;
import org.fastdecon.core.Backends;
import org.fastdecon.core.Convolver;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.Precision;
import org.fastdecon.core.SpectrumMatrix;
import org.fastdecon.core.UnfitDeviceException;
import org.fastdecon.core.design.FastDeconvolution;
import org.fastdecon.gpu.internal.tuning.KernelShape;
import org.fastdecon.testing.TestMatrices;
import org.fastdecon.validation.Validation;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The kernels and their host on a device with less to offer. */
@Tag("slow")
class LimitsTest {
  private static final String SMALL_GPU =
      ",max-group-size=64,local-memory=32768,max-allocation=33555456,fp64=false";

  @ParameterizedTest
  @EnumSource(names = {"LANES", "GROUPS"})
  void eachShapePassesWithinTheLimitsOfASmallGpu(KernelShape shape) {
    KernelDevice small = device("shape=" + shape + SMALL_GPU);

    assertThat(small.precisions()).containsExactly(Precision.SINGLE);
    assertThat(failures(ForcedDevices.withoutSizes(), small)).isEmpty();
  }

  @Test
  void workItemsFactoriseWithinTheLimitsOfASmallGpu() {
    assertThat(
            failures(
                factorisations(ForcedDevices.withoutSizes()), device("shape=items" + SMALL_GPU)))
        .isEmpty();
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
    FilterMatrix plant = TestMatrices.noise(5, 3, 700, 1);
    FilterMatrix audio = TestMatrices.noise(3, 1, 9000, 2);
    FastDeconvolution method = FastDeconvolution.withTaps(4096).maxGainDb(0);
    try (Backend cpu = Backends.open("cpu");
        Backend small = device("shape=" + shape + ",max-allocation=140000").open(Precision.DOUBLE);
        Convolver convolver = small.convolver(plant, 4500)) {
      assertThat(
              TestMatrices.error(
                  method.design(plant, cpu).filters(), method.design(plant, small).filters()))
          .isLessThan(1e-12);

      double[][] input = {audio.path(0, 0), audio.path(1, 0), audio.path(2, 0)};
      double[][] output = new double[5][9000];
      convolver.process(input, 0, output, 0);
      convolver.process(input, 4500, output, 4500);
      assertThat(output[4])
          .containsExactly(
              Arrays.copyOf(TestMatrices.convolved(plant, audio).path(4, 0), 9000), within(1e-11));
    }
  }

  /** A multiple of 64 paths gives each tile a spare element, in the spectra and in the scratch. */
  @ParameterizedTest
  @ValueSource(ints = {140_000, 600_000, 1_100_000})
  void paddedTilesAreSplitToo(int allocation) {
    FilterMatrix plant = TestMatrices.noise(16, 8, 700, 1);
    FastDeconvolution method = FastDeconvolution.withTaps(2048).beta(10);
    try (Backend cpu = Backends.open("cpu");
        Backend small = device("shape=lanes,max-allocation=" + allocation).open(Precision.DOUBLE)) {
      assertThat(
              TestMatrices.error(
                  method.design(plant, cpu).filters(), method.design(plant, small).filters()))
          .isLessThan(1e-12);
    }
  }

  @Test
  void aLongJobTakesSeveralLaunches() {
    WatchedContext.Tally tally = new WatchedContext.Tally();
    KernelDevice device = WatchedContext.device("shape=mixed", "watched", tally, "");
    try (Backend backend = device.open(Precision.SINGLE)) {
      backend.singularValues(backend.upload(new SpectrumMatrix(64, 64, 1)));
      int before = tally.launches;
      backend.singularValues(
          backend.upload(
              new SpectrumMatrix(64, 64, 64 * device.hardware().limits().computeUnits())));

      assertThat(tally.launches - before).isGreaterThan(3);
    }
  }

  @Test
  void aTransformThatCannotBeSplitNamesTheLimit() {
    try (Backend small = device("max-allocation=16384").open(Precision.SINGLE)) {
      assertThatThrownBy(() -> small.upload(TestMatrices.noise(1, 1, 5000, 1)))
          .isInstanceOf(UnfitDeviceException.class)
          .hasMessageContainingAll("opencl", "largest allocation of 16384");
    }
  }
}
