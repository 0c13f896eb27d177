package org.fastdecon.gpu.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fastdecon.gpu.internal.ForcedDevices.device;
import static org.fastdecon.gpu.internal.ForcedDevices.failures;

import org.fastdecon.gpu.internal.tuning.KernelShape;
import org.fastdecon.validation.Validation;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Every shape of the kernels, on the first OpenCL device. */
@Tag("slow")
class ShapesTest {
  @ParameterizedTest
  @EnumSource(names = {"LANES", "MIXED"})
  void passesEveryOperation(KernelShape shape) {
    assertThat(failures(ForcedDevices.withoutSizes(), device("shape=" + shape))).isEmpty();
  }

  @Test
  void theUsualShapeForAGpuPassesTheSmallerSweeps() {
    Validation sweeps =
        Validation.all().only("conformance/").exclude("*/large/*", "*/orders-??-to-*");

    assertThat(failures(sweeps, device("shape=mixed,fp64=false"))).isEmpty();
  }

  /** These have the transforms, products and convolvers of the mixed shape. */
  @ParameterizedTest
  @EnumSource(names = {"ITEMS", "GROUPS"})
  void passesWhatItSolvesInItsOwnWay(KernelShape shape) {
    Validation solving =
        ForcedDevices.withoutSizes()
            .only(
                "papers",
                "conformance/solve",
                "conformance/singular-values",
                "conformance/refusal");

    assertThat(failures(solving, device("shape=" + shape))).isEmpty();
  }
}
