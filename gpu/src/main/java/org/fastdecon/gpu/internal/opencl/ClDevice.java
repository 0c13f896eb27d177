package org.fastdecon.gpu.internal.opencl;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.fastdecon.core.Device;
import org.fastdecon.core.DeviceException;
import org.fastdecon.gpu.internal.driver.DeviceLimits;
import org.fastdecon.gpu.internal.driver.Hardware;
import org.jocl.CL;
import org.jocl.Pointer;
import org.jocl.cl_device_id;
import org.jocl.cl_platform_id;

/** One OpenCL device, with all that its driver says about it. */
record ClDevice(
    cl_platform_id platform,
    cl_device_id device,
    String name,
    String driver,
    Device.Kind kind,
    boolean sharesMemory,
    DeviceLimits limits) {

  /** How PoCL's two drivers for the processor name their devices, before and since version 4. */
  private static final Pattern INLINE = Pattern.compile("(basic|cpu-minimal)-.*");

  private static final Pattern THREADED = Pattern.compile("(pthread|cpu(?!-minimal))-.*");

  /** It runs on the processor, but Microsoft's OpenCLOn12 called it a GPU until 2023. */
  private static final String SOFTWARE_RENDERER = "Microsoft Basic Render Driver";

  /** Asks the driver, or throws a {@link DeviceException} that says why the device is of no use. */
  @SuppressWarnings("deprecation") // OpenCL has no other way to tell an integrated GPU.
  static ClDevice query(cl_platform_id platform, String platformName, cl_device_id device) {
    String name =
        new Info(device, new ClCalls("opencl (" + platformName + ")")).text(CL.CL_DEVICE_NAME);
    Info info = new Info(device, new ClCalls("opencl (" + name + ", " + platformName + ")"));
    // OpenCL C 1.1 lacks static functions.
    if (info.text(CL.CL_DEVICE_VERSION).matches("OpenCL 1\\.[01]\\b.*")) {
      throw new DeviceException(
          info.calls.device()
              + ": the driver lacks OpenCL 1.2; install the maker's, or Mesa's Rusticl");
    }
    if (info.number(CL.CL_DEVICE_COMPILER_AVAILABLE) == 0) {
      throw new DeviceException(
          info.calls.device()
              + ": the driver has no compiler; install the maker's whole OpenCL runtime");
    }
    boolean processor =
        name.equals(SOFTWARE_RENDERER)
            || (info.number(CL.CL_DEVICE_TYPE) & CL.CL_DEVICE_TYPE_CPU) != 0;
    return new ClDevice(
        platform,
        device,
        name,
        platformName + " " + info.text(CL.CL_DRIVER_VERSION),
        name.contains("Simulator")
            ? Device.Kind.SIMULATED
            : processor ? Device.Kind.CPU : Device.Kind.GPU,
        info.isTrue(CL.CL_DEVICE_HOST_UNIFIED_MEMORY),
        new DeviceLimits(
            (int) info.number(CL.CL_DEVICE_MAX_COMPUTE_UNITS),
            (int) info.number(CL.CL_DEVICE_MAX_WORK_GROUP_SIZE),
            info.number(CL.CL_DEVICE_LOCAL_MEM_SIZE),
            info.number(CL.CL_DEVICE_MAX_MEM_ALLOC_SIZE),
            info.number(CL.CL_DEVICE_GLOBAL_MEM_SIZE),
            info.text(CL.CL_DEVICE_EXTENSIONS).contains("cl_khr_fp64"),
            (int) info.number(CL.CL_DEVICE_NATIVE_VECTOR_WIDTH_FLOAT) * Float.BYTES));
  }

  boolean isInlineFormOf(ClDevice other) {
    return platform.equals(other.platform)
        && INLINE.matcher(name).matches()
        && THREADED.matcher(other.name).matches();
  }

  Hardware describe(String id, Optional<Hardware> inline) {
    return new Hardware(
        id,
        name,
        driver,
        kind,
        kind == Device.Kind.GPU && sharesMemory ? Set.of(Hardware.Trait.INTEGRATED) : Set.of(),
        limits,
        () -> new OpenClContext(this, new ClCalls(Hardware.label(id, name))),
        inline);
  }

  private record Info(cl_device_id device, ClCalls calls) {
    /** Reads a flag that a driver need not know. */
    boolean isTrue(int property) {
      try {
        return number(property) != 0;
      } catch (DeviceException unknown) {
        return false;
      }
    }

    long number(int property) {
      ByteBuffer value = ByteBuffer.wrap(bytes(property)).order(ByteOrder.nativeOrder());
      return value.limit() >= Long.BYTES
          ? value.getLong()
          : value.limit() >= Integer.BYTES ? value.getInt() : 0;
    }

    String text(int property) {
      return ClCalls.text(bytes(property));
    }

    private byte[] bytes(int property) {
      long[] size = {0};
      calls.check("querying the device", () -> CL.clGetDeviceInfo(device, property, 0, null, size));
      byte[] value = new byte[(int) size[0]];
      calls.check(
          "querying the device",
          () -> CL.clGetDeviceInfo(device, property, value.length, Pointer.to(value), null));
      return value;
    }
  }
}
