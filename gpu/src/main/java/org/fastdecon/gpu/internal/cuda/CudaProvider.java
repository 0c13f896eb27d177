package org.fastdecon.gpu.internal.cuda;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import jcuda.driver.CUdevice;
import jcuda.driver.CUdevice_attribute;
import jcuda.driver.JCudaDriver;
import org.fastdecon.core.BackendProvider;
import org.fastdecon.core.Device;
import org.fastdecon.core.DeviceException;
import org.fastdecon.gpu.internal.KernelDevice;
import org.fastdecon.gpu.internal.driver.DeviceLimits;
import org.fastdecon.gpu.internal.driver.DriverCalls;
import org.fastdecon.gpu.internal.driver.Hardware;
import org.fastdecon.gpu.internal.driver.NativeLibraries;

/** Offers every CUDA device. */
public final class CudaProvider implements BackendProvider {
  /**
   * How the loader says that the driver is missing, or that JCuda has no binding for this system.
   */
  private static final Pattern NO_DRIVER =
      Pattern.compile(
          "libcuda\\.so\\.1: cannot open|find dependent libraries|No resource found|MacOS");

  /** The name of the card in {@code tools/gpu-profile}. */
  private static final String PROFILER = "Stand-in for counting";

  private static final String INSTALL =
      "; it needs an NVIDIA GPU with its driver, on x86-64 Linux or Windows";

  /** Cards for computing report 2 or 3, and cards for graphics 32 or 64. */
  private static final int MOST_FAST_DOUBLE_RATIO = 4;

  @Override
  public String name() {
    return "cuda";
  }

  @Override
  public List<Device> devices() {
    List<DeviceException> unavailable = new ArrayList<>();
    List<Device> devices = devices(unavailable::add);
    if (devices.isEmpty()) {
      throw unavailable.get(0);
    }
    return devices;
  }

  @Override
  public List<Device> devices(Consumer<DeviceException> onUnavailable) {
    NativeLibraries.load(JCudaDriver.class)
        .ifPresent(
            cause -> {
              throw new DeviceException(
                  NO_DRIVER.matcher(cause).find()
                      ? "cuda: no driver could be loaded" + INSTALL
                      : "cuda: the binding could not be loaded: " + cause);
            });
    int count = DriverCalls.starting(CudaProvider::count);
    Toolchains toolchains = new Toolchains(new CompilerSearch(System.getenv()).candidates());
    List<Hardware> usable = new ArrayList<>();
    for (int index : IntStream.range(0, count).toArray()) {
      try {
        usable.add(DriverCalls.starting(() -> describe(index, toolchains)));
      } catch (DeviceException unusable) {
        onUnavailable.accept(unusable);
      }
    }
    return KernelDevice.all(usable);
  }

  private static int count() {
    CuCalls calls = new CuCalls("cuda");
    int[] count = {0};
    try {
      calls.check("starting the driver", () -> JCudaDriver.cuInit(0));
      calls.check("counting devices", () -> JCudaDriver.cuDeviceGetCount(count));
    } catch (DeviceException failure) {
      throw new DeviceException(failure.getMessage() + INSTALL, failure);
    }
    if (count[0] == 0) {
      throw new DeviceException("cuda: the driver offers no device" + INSTALL);
    }
    return count[0];
  }

  /** Describes a card, or throws if it does not answer or no compiler serves it. */
  private static Hardware describe(int index, Toolchains toolchains) {
    String id = Hardware.id("cuda", index);
    CuCalls calls = new CuCalls(id);
    CUdevice device = new CUdevice();
    byte[] nameBytes = new byte[256];
    long[] memory = {0};
    int[] version = {0};
    calls.check("finding a device", () -> JCudaDriver.cuDeviceGet(device, index));
    calls.check(
        "naming a device", () -> JCudaDriver.cuDeviceGetName(nameBytes, nameBytes.length, device));
    calls.check("querying a device", () -> JCudaDriver.cuDeviceTotalMem(memory, device));
    calls.check("querying the driver", () -> JCudaDriver.cuDriverGetVersion(version));
    String name = new String(nameBytes, UTF_8).split("\0", 2)[0];
    int architecture =
        10
                * attribute(
                    calls, device, CUdevice_attribute.CU_DEVICE_ATTRIBUTE_COMPUTE_CAPABILITY_MAJOR)
            + attribute(
                calls, device, CUdevice_attribute.CU_DEVICE_ATTRIBUTE_COMPUTE_CAPABILITY_MINOR);
    DeviceLimits limits =
        new DeviceLimits(
            attribute(calls, device, CUdevice_attribute.CU_DEVICE_ATTRIBUTE_MULTIPROCESSOR_COUNT),
            attribute(calls, device, CUdevice_attribute.CU_DEVICE_ATTRIBUTE_MAX_THREADS_PER_BLOCK),
            attribute(
                calls, device, CUdevice_attribute.CU_DEVICE_ATTRIBUTE_MAX_SHARED_MEMORY_PER_BLOCK),
            memory[0],
            memory[0],
            true,
            0);
    String driver =
        "CUDA " + version[0] / 1000 + "." + version[0] % 1000 / 10 + ", sm_" + architecture;
    Device.Kind kind = name.contains("stand-in") ? Device.Kind.SIMULATED : Device.Kind.GPU;
    Card card = new Card(id, name, architecture, version[0] / 1000);
    toolchains.first(card, toolchain -> toolchain.image(Toolchains.SAMPLE));
    return new Hardware(
        id,
        name,
        driver,
        kind,
        traits(calls, device, name),
        limits,
        () -> new CudaContext(device, card, toolchains),
        Optional.empty());
  }

  private static Set<Hardware.Trait> traits(CuCalls calls, CUdevice device, String name) {
    Set<Hardware.Trait> traits = EnumSet.noneOf(Hardware.Trait.class);
    if (name.equals(PROFILER)) {
      traits.add(Hardware.Trait.COUNTS_ONLY);
    }
    int ratio = CUdevice_attribute.CU_DEVICE_ATTRIBUTE_SINGLE_TO_DOUBLE_PRECISION_PERF_RATIO;
    if (attribute(calls, device, ratio) <= MOST_FAST_DOUBLE_RATIO) {
      traits.add(Hardware.Trait.FAST_DOUBLES);
    }
    return traits;
  }

  private static int attribute(CuCalls calls, CUdevice device, int attribute) {
    int[] value = {0};
    calls.check(
        "querying a device", () -> JCudaDriver.cuDeviceGetAttribute(value, attribute, device));
    return value[0];
  }
}
