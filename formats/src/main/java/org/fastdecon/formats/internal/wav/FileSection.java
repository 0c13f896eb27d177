package org.fastdecon.formats.internal.wav;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ByteChannel;
import java.nio.channels.FileChannel;
import org.fastdecon.core.spi.Workers;
import org.fastdecon.formats.internal.common.SideBySide;

/**
 * A file from some place on, which one thread reads or writes while others work elsewhere in it.
 */
final class FileSection implements ByteChannel {
  /** A section of fewer pieces is not worth its buffers. */
  private static final int LEAST_PIECES = 8;

  /** A core that is free can then take over from one that is busy elsewhere. */
  private static final int MOST_FOR_EACH_CORE = 2;

  private final FileChannel file;
  private long position;

  FileSection(FileChannel file, long position) {
    this.file = file;
    this.position = position;
  }

  /** Divides a file's frames into sections, and works on them side by side. */
  static void divide(WavFormat format, int frames, Workers.Run section) {
    int most = MOST_FOR_EACH_CORE * Runtime.getRuntime().availableProcessors();
    int count = Math.max(1, Math.min(most, frames / format.pieceFrames() / LEAST_PIECES));
    SideBySide.forEach(
        count,
        index ->
            section.accept(
                (int) ((long) frames * index / count), (int) (frames * (index + 1L) / count)));
  }

  @Override
  public int read(ByteBuffer into) throws IOException {
    return advance(file.read(into, position));
  }

  @Override
  public int write(ByteBuffer from) throws IOException {
    return advance(file.write(from, position));
  }

  private int advance(int bytes) {
    position += Math.max(0, bytes);
    return bytes;
  }

  @Override
  public boolean isOpen() {
    return file.isOpen();
  }

  /** Leaves the file to its owner. */
  @Override
  public void close() {}
}
