package org.fastdecon.gpu.internal.opencl;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.fastdecon.core.BackendProvider;
import org.fastdecon.core.Device;
import org.fastdecon.core.DeviceException;
import org.fastdecon.gpu.internal.KernelDevice;
import org.fastdecon.gpu.internal.driver.DriverCalls;
import org.fastdecon.gpu.internal.driver.Hardware;
import org.fastdecon.gpu.internal.driver.NativeLibraries;
import org.jocl.CL;

/** Offers every OpenCL device, GPUs first. */
public final class OpenClProvider implements BackendProvider {
  private static final String INSTALL =
      "; install your GPU's driver, or PoCL for the processor (apt install pocl-opencl-icd)";

  @Override
  public String name() {
    return "opencl";
  }

  @Override
  public List<Device> devices() {
    return devices(unavailable -> {});
  }

  @Override
  public List<Device> devices(Consumer<DeviceException> onUnavailable) {
    NativeLibraries.load(CL.class)
        .ifPresent(
            cause -> {
              throw new DeviceException(
                  cause.contains("native OpenCL library")
                      ? "opencl: no OpenCL library could be loaded" + INSTALL
                      : "opencl: the binding could not be loaded: " + cause);
            });
    // The caller may print, so it is told only when the streams are its own again.
    List<DeviceException> unavailable = new ArrayList<>();
    List<Hardware> found =
        DriverCalls.starting(
            () -> {
              PreloadedLibrary.bind();
              PoclSettings.apply();
              return OpenClDevices.list(unavailable::add);
            });
    if (found.isEmpty()) {
      throw new DeviceException(
          "opencl: no driver offers a GPU or processor with OpenCL 1.2"
              + INSTALL
              + unavailable.stream()
                  .map(each -> ". " + each.getMessage())
                  .collect(Collectors.joining()));
    }
    unavailable.forEach(onUnavailable);
    return KernelDevice.all(found);
  }
}
