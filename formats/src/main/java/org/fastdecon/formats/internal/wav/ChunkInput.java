package org.fastdecon.formats.internal.wav;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.ReadableByteChannel;
import org.fastdecon.core.BadInputException;

/** The bytes of a RIFF file, read forwards only so that it may be a pipe. */
final class ChunkInput {
  /** The most bytes that can be looked at together, unless more have been reserved. */
  static final int CAPACITY = 1 << 17;

  private final ReadableByteChannel channel;
  private final String name;
  private ByteBuffer buffer = ByteBuffer.allocateDirect(CAPACITY).limit(0);
  private long bytesFetched;

  ChunkInput(ReadableByteChannel channel, String name) {
    this.channel = channel;
    this.name = name;
    buffer.order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Returns the bytes fetched and not yet used. Moving its position uses them. */
  ByteBuffer buffer() {
    return buffer;
  }

  /** Makes room for so many bytes. */
  void reserve(int bytes) {
    if (bytes > buffer.capacity()) {
      buffer = ByteBuffer.allocateDirect(bytes).order(buffer.order()).put(buffer).flip();
    }
  }

  long position() {
    return bytesFetched - buffer.remaining();
  }

  /** Waits until the buffer holds {@code count} bytes; returns false if the input ends first. */
  boolean fetch(int count) throws IOException {
    while (buffer.remaining() < count) {
      int read = channel.read(buffer.compact());
      buffer.flip();
      if (read < 0) {
        return false;
      }
      bytesFetched += read;
    }
    return true;
  }

  /** Returns the next bytes, which stay valid until the next fetch. */
  ByteBuffer take(int count) throws IOException {
    if (!fetch(count)) {
      throw bad("the file is truncated: it ends before its samples start");
    }
    ByteBuffer taken = buffer.slice(buffer.position(), count).order(buffer.order());
    buffer.position(buffer.position() + count);
    return taken;
  }

  void skip(long count) throws IOException {
    for (long left = count; left > 0; left -= CAPACITY) {
      take((int) Math.min(left, CAPACITY));
    }
  }

  /** Skips the byte that should follow a chunk of odd size, unless the writer left it out. */
  void skipPadding() throws IOException {
    if (fetch(5)) {
      String afterPadding = id(buffer, buffer.position() + 1);
      if (buffer.get(buffer.position()) < ' '
          || afterPadding.equals("data")
          || afterPadding.equals("fmt ")) {
        skip(1);
      }
    }
  }

  static String id(ByteBuffer bytes, int at) {
    byte[] id = new byte[4];
    bytes.get(at, id);
    return new String(id, ISO_8859_1);
  }

  BadInputException bad(String cause) {
    return new BadInputException(name + ": " + cause);
  }
}
