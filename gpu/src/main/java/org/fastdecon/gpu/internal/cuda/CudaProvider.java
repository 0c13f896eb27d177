package org.fastdecon.gpu.internal.cuda;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.stream.IntStream;
import jcuda.driver.CUdevice;
import jcuda.driver.CUdevice_attribute;
import jcuda.driver.JCudaDriver;
import org.fastdecon.core.BackendProvider;
import org.fastdecon.core.Device;
import org.fastdecon.core.DeviceException;
import org.fastdecon.gpu.internal.KernelDevice;
import org.fastdecon.gpu.internal.driver.Hardware;
import org.fastdecon.gpu.internal.driver.Limits;

/** Offers every CUDA device. */
public final class CudaProvider implements BackendProvider {
  private static final CuCalls CALLS = new CuCalls("cuda");
  private static final String INSTALL =
      "; it needs an NVIDIA GPU with its driver, on x86-64 Linux or Windows";

  @Override
  public String name() {
    return "cuda";
  }

  @Override
  public List<Device> devices() {
    int[] count = {0};
    try {
      CALLS.check("starting the driver", () -> JCudaDriver.cuInit(0));
      CALLS.check("counting devices", () -> JCudaDriver.cuDeviceGetCount(count));
    } catch (LinkageError noDriver) {
      throw new DeviceException("cuda: no driver could be loaded" + INSTALL, noDriver);
    } catch (DeviceException failure) {
      throw new DeviceException(failure.getMessage() + INSTALL, failure);
    }
    if (count[0] == 0) {
      throw new DeviceException("cuda: the driver offers no device" + INSTALL);
    }
    return KernelDevice.all(IntStream.range(0, count[0]).mapToObj(CudaProvider::describe).toList());
  }

  private static Hardware describe(int index) {
    CUdevice device = new CUdevice();
    byte[] nameBytes = new byte[256];
    long[] memory = {0};
    int[] version = {0};
    CALLS.check("finding a device", () -> JCudaDriver.cuDeviceGet(device, index));
    CALLS.check(
        "naming a device", () -> JCudaDriver.cuDeviceGetName(nameBytes, nameBytes.length, device));
    CALLS.check("querying a device", () -> JCudaDriver.cuDeviceTotalMem(memory, device));
    CALLS.check("querying the driver", () -> JCudaDriver.cuDriverGetVersion(version));
    String id = Hardware.id("cuda", index);
    String name = new String(nameBytes, UTF_8).split("\0", 2)[0];
    String architecture =
        "sm_"
            + attribute(device, CUdevice_attribute.CU_DEVICE_ATTRIBUTE_COMPUTE_CAPABILITY_MAJOR)
            + attribute(device, CUdevice_attribute.CU_DEVICE_ATTRIBUTE_COMPUTE_CAPABILITY_MINOR);
    Limits limits =
        new Limits(
            attribute(device, CUdevice_attribute.CU_DEVICE_ATTRIBUTE_MULTIPROCESSOR_COUNT),
            attribute(device, CUdevice_attribute.CU_DEVICE_ATTRIBUTE_MAX_THREADS_PER_BLOCK),
            attribute(device, CUdevice_attribute.CU_DEVICE_ATTRIBUTE_MAX_SHARED_MEMORY_PER_BLOCK),
            memory[0],
            memory[0],
            true,
            0);
    String driver =
        "CUDA " + version[0] / 1000 + "." + version[0] % 1000 / 10 + ", " + architecture;
    Device.Kind kind = name.contains("stand-in") ? Device.Kind.SIMULATED : Device.Kind.GPU;
    CuCalls calls = new CuCalls(id + " (" + name + ")");
    return new Hardware(
        id,
        name,
        driver,
        kind,
        limits,
        () ->
            new CudaContext(
                device,
                calls,
                compiler -> new CubinCache(calls.device(), name, architecture, compiler)));
  }

  private static int attribute(CUdevice device, int attribute) {
    int[] value = {0};
    CALLS.check(
        "querying a device", () -> JCudaDriver.cuDeviceGetAttribute(value, attribute, device));
    return value[0];
  }
}
