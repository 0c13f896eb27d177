package org.fastdecon.gpu.internal.opencl;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.fastdecon.core.Device;
import org.fastdecon.core.DeviceException;
import org.fastdecon.gpu.internal.driver.Hardware;
import org.jocl.CL;
import org.jocl.Pointer;
import org.jocl.cl_device_id;
import org.jocl.cl_platform_id;

/** Asks the drivers for their devices. A driver or device that fails hides no other. */
final class OpenClDevices {
  private static final int MOST_DEVICES = 64;

  /**
   * Accelerators such as FPGAs take no kernels as source. Besides, JOCL's constant for all types
   * has more bits than the standard's, and Rusticl refuses it.
   */
  private static final List<Long> TYPES = List.of(CL.CL_DEVICE_TYPE_GPU, CL.CL_DEVICE_TYPE_CPU);

  private OpenClDevices() {}

  static List<Hardware> list(Consumer<DeviceException> onUnavailable) {
    List<ClDevice> found = find(onUnavailable);
    List<Hardware> offered = new ArrayList<>();
    for (ClDevice each : found) {
      if (found.stream().noneMatch(each::isInlineFormOf)) {
        String id = Hardware.id("opencl", offered.size());
        Optional<Hardware> inline =
            found.stream()
                .filter(other -> other.isInlineFormOf(each))
                .findFirst()
                .map(form -> form.describe(id, Optional.empty()));
        offered.add(each.describe(id, inline));
      }
    }
    return List.copyOf(offered);
  }

  /** Returns the devices of every driver, GPUs first. */
  static List<ClDevice> find(Consumer<DeviceException> onUnavailable) {
    cl_platform_id[] platforms = new cl_platform_id[MOST_DEVICES];
    int[] count = {0};
    // The loader answers with an error where no driver is installed.
    if (ClCalls.status(() -> CL.clGetPlatformIDs(MOST_DEVICES, platforms, count))
        != CL.CL_SUCCESS) {
      return List.of();
    }
    List<ClDevice> found = new ArrayList<>();
    for (cl_platform_id platform : Arrays.copyOf(platforms, Math.min(count[0], MOST_DEVICES))) {
      try {
        found.addAll(devicesOf(platform, onUnavailable));
      } catch (DeviceException failure) {
        onUnavailable.accept(failure);
      }
    }
    found.sort(Comparator.comparing(each -> each.kind() != Device.Kind.GPU));
    return found;
  }

  private static List<ClDevice> devicesOf(
      cl_platform_id platform, Consumer<DeviceException> onUnavailable) {
    byte[] terminated = new byte[1024];
    new ClCalls("opencl")
        .check(
            "naming a driver",
            () ->
                CL.clGetPlatformInfo(
                    platform,
                    CL.CL_PLATFORM_NAME,
                    terminated.length,
                    Pointer.to(terminated),
                    null));
    String name = ClCalls.text(terminated);
    List<cl_device_id> devices =
        TYPES.stream().flatMap(type -> ofType(platform, name, type)).distinct().toList();
    if (devices.isEmpty() && name.equals("rusticl")) {
      throw new DeviceException(
          "opencl (rusticl): Mesa offers a device only on request; set RUSTICL_ENABLE to radeonsi, iris, or llvmpipe for the processor");
    }
    List<ClDevice> usable = new ArrayList<>();
    for (cl_device_id device : devices) {
      try {
        usable.add(ClDevice.query(platform, name, device));
      } catch (DeviceException unusable) {
        onUnavailable.accept(unusable);
      }
    }
    return usable;
  }

  /** Apple's driver calls a type that it lacks an invalid value, so each is asked for alone. */
  private static Stream<cl_device_id> ofType(cl_platform_id platform, String name, long type) {
    cl_device_id[] devices = new cl_device_id[MOST_DEVICES];
    int[] count = {0};
    int status =
        ClCalls.status(() -> CL.clGetDeviceIDs(platform, type, MOST_DEVICES, devices, count));
    if (status == CL.CL_DEVICE_NOT_FOUND || status == CL.CL_INVALID_VALUE) {
      return Stream.empty();
    }
    new ClCalls("opencl (" + name + ")").check("listing the devices", () -> status);
    return Arrays.stream(devices).limit(count[0]);
  }
}
