package org.fastdecon.gpu.internal.opencl;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.fastdecon.core.Device;
import org.fastdecon.gpu.internal.driver.Hardware;
import org.fastdecon.gpu.internal.driver.Limits;
import org.jocl.CL;
import org.jocl.CLException;
import org.jocl.Pointer;
import org.jocl.cl_device_id;
import org.jocl.cl_platform_id;

/** Asks the drivers for their devices. */
final class OpenClDevices {
  private static final int MOST_DEVICES = 64;

  /** How PoCL's two drivers for the processor name their devices, before and since version 4. */
  private static final Pattern INLINE = Pattern.compile("(basic|cpu-minimal)-.*");

  private static final Pattern THREADED = Pattern.compile("(pthread|cpu(?!-minimal))-.*");

  private record Found(cl_platform_id platform, cl_device_id device) {
    boolean isNamed(Pattern pattern) {
      return pattern.matcher(text(device, CL.CL_DEVICE_NAME)).matches();
    }

    boolean isInlineFormOf(Found other) {
      return platform.equals(other.platform) && isNamed(INLINE) && other.isNamed(THREADED);
    }
  }

  private OpenClDevices() {}

  static List<Hardware> list() {
    List<Found> found = new ArrayList<>();
    cl_platform_id[] platforms = new cl_platform_id[MOST_DEVICES];
    for (cl_platform_id platform :
        listed(platforms, count -> CL.clGetPlatformIDs(MOST_DEVICES, platforms, count))) {
      cl_device_id[] devices = new cl_device_id[MOST_DEVICES];
      listed(
              devices,
              count ->
                  CL.clGetDeviceIDs(platform, CL.CL_DEVICE_TYPE_ALL, MOST_DEVICES, devices, count))
          .forEach(device -> found.add(new Found(platform, device)));
    }
    found.removeIf(each -> !canRunKernels(each.device));
    found.sort(Comparator.comparing(each -> kind(each.device) != Device.Kind.GPU));
    List<Hardware> offered = new ArrayList<>();
    for (Found each : found) {
      if (found.stream().noneMatch(each::isInlineFormOf)) {
        String id = Hardware.id("opencl", offered.size());
        Optional<Hardware> inline =
            found.stream()
                .filter(other -> other.isInlineFormOf(each))
                .findFirst()
                .map(form -> describe(id, form, Optional.empty()));
        offered.add(describe(id, each, inline));
      }
    }
    return List.copyOf(offered);
  }

  /** A driver without devices answers with an error, which must not hide the other drivers. */
  private static <T> List<T> listed(T[] slots, Function<int[], Integer> query) {
    int[] count = {0};
    try {
      return query.apply(count) == CL.CL_SUCCESS
          ? List.of(Arrays.copyOf(slots, Math.min(count[0], slots.length)))
          : List.of();
    } catch (CLException none) {
      return List.of();
    }
  }

  private static Hardware describe(String id, Found found, Optional<Hardware> inline) {
    cl_device_id device = found.device;
    String name = text(device, CL.CL_DEVICE_NAME);
    Limits limits =
        new Limits(
            (int) number(device, CL.CL_DEVICE_MAX_COMPUTE_UNITS),
            (int) number(device, CL.CL_DEVICE_MAX_WORK_GROUP_SIZE),
            number(device, CL.CL_DEVICE_LOCAL_MEM_SIZE),
            number(device, CL.CL_DEVICE_MAX_MEM_ALLOC_SIZE),
            number(device, CL.CL_DEVICE_GLOBAL_MEM_SIZE),
            text(device, CL.CL_DEVICE_EXTENSIONS).contains("cl_khr_fp64"),
            (int) number(device, CL.CL_DEVICE_NATIVE_VECTOR_WIDTH_FLOAT) * Float.BYTES);
    ClCalls calls = new ClCalls(id + " (" + name + ")");
    byte[] platformName = new byte[1024];
    calls.check(
        "naming the platform",
        () ->
            CL.clGetPlatformInfo(
                found.platform,
                CL.CL_PLATFORM_NAME,
                platformName.length,
                Pointer.to(platformName),
                null));
    String driver = ClCalls.text(platformName) + " " + text(device, CL.CL_DRIVER_VERSION);
    return new Hardware(
        id,
        name,
        driver,
        kind(device),
        limits,
        () -> new OpenClContext(found.platform, device, calls, name + " " + driver, kind(device)),
        inline);
  }

  /**
   * Accelerators such as FPGAs take no kernels as source, and OpenCL C 1.1 lacks static functions.
   */
  private static boolean canRunKernels(cl_device_id device) {
    return (number(device, CL.CL_DEVICE_TYPE) & (CL.CL_DEVICE_TYPE_CPU | CL.CL_DEVICE_TYPE_GPU))
            != 0
        && number(device, CL.CL_DEVICE_COMPILER_AVAILABLE) != 0
        && !text(device, CL.CL_DEVICE_VERSION).matches("OpenCL 1\\.[01]\\b.*");
  }

  private static Device.Kind kind(cl_device_id device) {
    if (text(device, CL.CL_DEVICE_NAME).contains("Simulator")) {
      return Device.Kind.SIMULATED;
    }
    return (number(device, CL.CL_DEVICE_TYPE) & CL.CL_DEVICE_TYPE_CPU) != 0
        ? Device.Kind.CPU
        : Device.Kind.GPU;
  }

  private static long number(cl_device_id device, int property) {
    ByteBuffer value = ByteBuffer.wrap(info(device, property)).order(ByteOrder.nativeOrder());
    return value.limit() == Integer.BYTES ? value.getInt() : value.getLong();
  }

  private static String text(cl_device_id device, int property) {
    return ClCalls.text(info(device, property));
  }

  private static byte[] info(cl_device_id device, int property) {
    ClCalls calls = new ClCalls("opencl");
    long[] size = {0};
    calls.check("querying a device", () -> CL.clGetDeviceInfo(device, property, 0, null, size));
    byte[] value = new byte[(int) size[0]];
    calls.check(
        "querying a device",
        () -> CL.clGetDeviceInfo(device, property, value.length, Pointer.to(value), null));
    return value;
  }
}
