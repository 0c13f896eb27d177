package org.fastdecon.gpu.internal;

import java.util.ArrayList;
import java.util.List;
import org.fastdecon.core.Backend;
import org.fastdecon.core.Device;
import org.fastdecon.core.Precision;
import org.fastdecon.gpu.internal.tuning.Settings;
import org.fastdecon.testing.Prerequisites;
import org.fastdecon.validation.Check;
import org.fastdecon.validation.Validation;

/** The first OpenCL device, under settings that a test forces on it. */
public final class ForcedDevices {
  private ForcedDevices() {}

  public static KernelDevice device(String settings) {
    return new KernelDevice(
        ((KernelDevice) Prerequisites.openCl()).hardware(), Settings.forced(settings));
  }

  /** Keeps the conformance checks in which the shapes for GPUs differ from each other. */
  static Validation factorisations(Validation validation) {
    return validation.only("conformance/solve", "conformance/singular-values");
  }

  /** Leaves out the sweeps of sizes, which would take minutes for all kernels and limits. */
  static Validation withoutSizes() {
    return Validation.all().exclude("*/sizes/*", "*/large/*", "*/repeated");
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
}
