package org.fastdecon.gpu.internal.cuda;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.fastdecon.core.BadInputException;
import org.fastdecon.core.DeviceException;
import org.fastdecon.core.internal.AtomicFile;
import org.fastdecon.core.internal.UserFolders;
import org.fastdecon.kernels.internal.KernelSource;

/**
 * Compiled kernels on disk, by source, options, compiler and device. They are cubins rather than
 * PTX, which a driver refuses if it is older than the compiler.
 */
final class CubinCache {
  private final String device;
  private final String deviceName;
  private final String architecture;
  private final CudaCompiler compiler;

  CubinCache(String device, String deviceName, String architecture) {
    this.device = device;
    this.deviceName = deviceName;
    this.architecture = architecture;
    this.compiler =
        Nvrtc.find()
            .or(Nvcc::find)
            .orElseThrow(
                () ->
                    new DeviceException(
                        device
                            + ": found no compiler; install NVRTC 12, or put the CUDA toolkit's"
                            + " nvcc on the PATH"));
  }

  byte[] get(KernelSource source) {
    String text = source.text();
    List<String> options = List.of("--gpu-architecture=" + architecture);
    String key = String.join("\n", deviceName, compiler.version(), options.toString(), text);
    Path file =
        UserFolders.cache()
            .resolve("cuda")
            .resolve(UserFolders.digest(key.getBytes(UTF_8)) + ".cubin");
    return read(file).orElseGet(() -> write(file, compile(source.name(), text, options)));
  }

  private byte[] compile(String name, String text, List<String> options) {
    try {
      return compiler.compile(text, options);
    } catch (IOException failure) {
      throw new DeviceException(
          device + ": building " + name + " failed: " + failure.getMessage(), failure);
    }
  }

  /**
   * A file ends in its cubin's digest: the driver takes no length, and would read past a cut one.
   */
  private static Optional<byte[]> read(Path file) {
    try {
      byte[] stored = Files.readAllBytes(file);
      byte[] cubin = Arrays.copyOf(stored, Math.max(0, stored.length - UserFolders.DIGEST_LENGTH));
      return Optional.of(cubin).filter(whole -> Arrays.equals(stored, sealed(whole)));
    } catch (IOException absent) {
      return Optional.empty();
    }
  }

  private static byte[] write(Path file, byte[] cubin) {
    try {
      Files.createDirectories(file.resolveSibling(""));
      AtomicFile.write(file, stream -> stream.write(sealed(cubin)));
    } catch (IOException | UncheckedIOException | BadInputException readOnly) {
      // Without a cache, the next run compiles again.
    }
    return cubin;
  }

  private static byte[] sealed(byte[] cubin) {
    return ByteBuffer.allocate(cubin.length + UserFolders.DIGEST_LENGTH)
        .put(cubin)
        .put(UserFolders.digest(cubin).getBytes(UTF_8))
        .array();
  }
}
