package org.fastdecon.gpu.internal.cuda;

import java.io.IOException;
import java.util.List;
import org.fastdecon.core.DeviceException;
import org.fastdecon.gpu.internal.driver.BinaryCache;
import org.fastdecon.kernels.internal.KernelSource;

/**
 * Compiled kernels on disk, by source, options, compiler and device. They are cubins, which any
 * driver of the compiler's major version loads; PTX needs one as new as the compiler.
 */
final class CubinCache {
  private final String device;
  private final String deviceName;
  private final String architecture;
  private final CudaCompiler compiler;

  CubinCache(String device, String deviceName, String architecture, CudaCompiler compiler) {
    this.device = device;
    this.deviceName = deviceName;
    this.architecture = architecture;
    this.compiler = compiler;
  }

  byte[] get(KernelSource source) {
    String text = source.text();
    List<String> options = List.of("--gpu-architecture=" + architecture);
    BinaryCache cache =
        new BinaryCache("cuda", List.of(deviceName, compiler.version(), options.toString(), text));
    return cache
        .read()
        .orElseGet(
            () -> {
              byte[] cubin = compile(source.name(), text, options);
              cache.write(cubin);
              return cubin;
            });
  }

  private byte[] compile(String name, String text, List<String> options) {
    try {
      return compiler.compile(text, options);
    } catch (IOException failure) {
      throw new DeviceException(
          device + ": building " + name + " failed: " + failure.getMessage(), failure);
    }
  }
}
