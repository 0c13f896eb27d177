package org.fastdecon.gpu.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fastdecon.gpu.internal.ForcedDevices.device;
import static org.fastdecon.gpu.internal.ForcedDevices.failures;

import org.fastdecon.gpu.internal.tuning.Shape;
import org.fastdecon.validation.Validation;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Every shape of the kernels, on the first OpenCL device. */
class ShapesTest {
  @ParameterizedTest
  @EnumSource(Shape.class)
  void passesTheWholeValidation(Shape shape) {
    assertThat(failures(Validation.all(), device("shape=" + shape))).isEmpty();
  }
}
