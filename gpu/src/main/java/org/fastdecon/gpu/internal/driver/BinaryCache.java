package org.fastdecon.gpu.internal.driver;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.zip.CRC32;
import org.fastdecon.core.BadInputException;
import org.fastdecon.core.spi.AtomicFile;
import org.fastdecon.core.spi.UserFolders;

/** Compiled kernels on disk. One that is missing or damaged is simply compiled again. */
public final class BinaryCache {
  private final Path file;

  /** Names the place of a kernel by everything that its binary depends on. */
  public BinaryCache(String backend, List<String> key) {
    file =
        UserFolders.cache()
            .resolve(backend)
            .resolve(UserFolders.digest(String.join("\n", key).getBytes(UTF_8)));
  }

  public Optional<byte[]> read() {
    try {
      byte[] stored = Files.readAllBytes(file);
      byte[] binary = Arrays.copyOf(stored, Math.max(0, stored.length - Long.BYTES));
      return Optional.of(binary).filter(whole -> Arrays.equals(stored, sealed(whole)));
    } catch (IOException absent) {
      return Optional.empty();
    }
  }

  public void write(byte[] binary) {
    try {
      Files.createDirectories(file.resolveSibling(""));
      AtomicFile.write(file, stream -> stream.write(sealed(binary)));
    } catch (IOException | UncheckedIOException | BadInputException readOnly) {
      // Without a cache, the next run compiles again.
    }
  }

  /** A file ends in a checksum, since drivers trust a binary and would read past a cut one. */
  private static byte[] sealed(byte[] binary) {
    CRC32 checksum = new CRC32();
    checksum.update(binary);
    return ByteBuffer.allocate(binary.length + Long.BYTES)
        .put(binary)
        .putLong(checksum.getValue() + 1)
        .array();
  }
}
