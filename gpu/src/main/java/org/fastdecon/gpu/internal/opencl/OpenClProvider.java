package org.fastdecon.gpu.internal.opencl;

import java.util.List;
import org.fastdecon.core.BackendProvider;
import org.fastdecon.core.Device;
import org.fastdecon.core.DeviceException;
import org.fastdecon.gpu.internal.KernelDevice;
import org.fastdecon.gpu.internal.driver.Hardware;

/** Offers every OpenCL device, GPUs first. */
public final class OpenClProvider implements BackendProvider {
  @Override
  public String name() {
    return "opencl";
  }

  @Override
  public List<Device> devices() {
    return KernelDevice.all(hardware());
  }

  /** Returns the devices, or throws a {@link DeviceException} that says what to install. */
  public static List<Hardware> hardware() {
    List<Hardware> found;
    try {
      found = SignalGuard.around(OpenClDevices::list);
    } catch (LinkageError noLoader) {
      throw unavailable("no OpenCL library could be loaded");
    }
    if (found.isEmpty()) {
      throw unavailable("no driver offers a GPU or processor with OpenCL 1.2");
    }
    return found;
  }

  private static DeviceException unavailable(String cause) {
    return new DeviceException(
        "opencl: "
            + cause
            + "; install your GPU's driver, or PoCL for the processor (apt install"
            + " pocl-opencl-icd)");
  }
}
