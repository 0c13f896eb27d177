package org.fastdecon.formats.internal.common;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.file.Files;
import java.nio.file.Path;
import org.fastdecon.core.spi.AtomicFile;
import org.fastdecon.core.spi.IoFailures;
import org.jspecify.annotations.Nullable;

/** The metadata of formats that have no room for it, in a file beside the samples. */
public final class Sidecar {
  private Sidecar() {}

  public static Path of(Path file) {
    return file.resolveSibling(file.getFileName() + ".meta");
  }

  public static @Nullable FilterHeader read(Path file) {
    Path sidecar = of(file);
    if (!Files.isRegularFile(sidecar)) {
      return null;
    }
    return InputFile.blaming(
        sidecar,
        () ->
            FilterHeader.parse(
                TextDecoder.decode(InputFile.open(sidecar).bytes()).lines().toList()));
  }

  /** Replaces neither file until both are written in full. */
  public static void writeBoth(Path file, FilterHeader header, AtomicFile.Content samples) {
    try (AtomicFile sidecar = AtomicFile.create(of(file))) {
      Channels.newOutputStream(sidecar.channel()).write(header.format("").getBytes(UTF_8));
      AtomicFile.write(file, samples);
      sidecar.commit();
    } catch (IOException failure) {
      throw IoFailures.naming(of(file), failure);
    }
  }
}
