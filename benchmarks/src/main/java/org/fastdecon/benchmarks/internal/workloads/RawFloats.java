package org.fastdecon.benchmarks.internal.workloads;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.fastdecon.benchmarks.internal.trial.Values;
import org.fastdecon.external.internal.process.ProgramFailure;

/** Files of little-endian floats. */
public final class RawFloats {
  private static final int CHUNK_BYTES = 1 << 16;

  private RawFloats() {}

  /** Writes a header, which may be empty, and then the values. */
  public static void write(Path file, byte[] header, Values values) {
    ByteBuffer chunk = ByteBuffer.allocate(CHUNK_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    try (OutputStream out = Files.newOutputStream(file)) {
      out.write(header);
      for (int index = 0; index < values.size(); index++) {
        chunk.putFloat((float) values.at(index));
        if (!chunk.hasRemaining() || index == values.size() - 1) {
          out.write(chunk.array(), 0, chunk.position());
          chunk.clear();
        }
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** Returns a file's bytes, which last only until it is written again. */
  public static ByteBuffer map(Path file) {
    try (FileChannel channel = FileChannel.open(file)) {
      if (channel.size() > Integer.MAX_VALUE) {
        throw new ProgramFailure(file.getFileName() + " is over 2 GiB, and so too large to check");
      }
      // Windows could not replace or delete a mapped file until Java has collected the buffer.
      if (System.getProperty("os.name").startsWith("Windows")) {
        return ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN);
      }
      return channel
          .map(FileChannel.MapMode.READ_ONLY, 0, channel.size())
          .order(ByteOrder.LITTLE_ENDIAN);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  public static Values values(ByteBuffer bytes) {
    bytes.order(ByteOrder.LITTLE_ENDIAN);
    return new Values(bytes.limit() / Float.BYTES, index -> bytes.getFloat(index * Float.BYTES));
  }
}
