package org.fastdecon.formats.internal.wav;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.fastdecon.formats.internal.wav.WavFormat.MAX_FIELD;
import static org.fastdecon.formats.internal.wav.WavFormat.UNKNOWN_LENGTH;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HexFormat;

/** The header of one output. It has the same size for every length, so it can be rewritten. */
final class HeaderLayout {
  private static final int DS64_BYTES = 28;
  private static final String GUID_AFTER_TAG = "00001000800000aa00389b71";

  private final WavFormat format;
  private final byte[] comment;
  private final boolean roomForRf64;

  /**
   * Lays out a header that can state up to {@code mostFrames}, or any length if that is unknown.
   */
  HeaderLayout(WavFormat format, String comment, long mostFrames) {
    this.format = format;
    this.comment = comment.getBytes(UTF_8);
    this.roomForRf64 = mostFrames == UNKNOWN_LENGTH || riffSize(mostFrames, 0) >= MAX_FIELD;
  }

  ByteBuffer bytes(long frames) {
    int ds64Chunk = roomForRf64 ? 8 + DS64_BYTES : 0;
    long dataSize = frames * format.frameBytes();
    long riffSize = riffSize(frames, ds64Chunk);
    boolean rf64 = frames != UNKNOWN_LENGTH && riffSize >= MAX_FIELD;
    boolean stated = frames != UNKNOWN_LENGTH && !rf64;
    ByteBuffer header = ByteBuffer.allocate(plainBytes() + ds64Chunk);
    header.order(ByteOrder.LITTLE_ENDIAN);
    chunk(header, rf64 ? "RF64" : "RIFF", stated ? riffSize : MAX_FIELD).put(id("WAVE"));
    if (rf64) {
      chunk(header, "ds64", DS64_BYTES)
          .putLong(riffSize)
          .putLong(dataSize)
          .putLong(frames)
          .putInt(0);
    } else if (roomForRf64) {
      chunk(header, "JUNK", DS64_BYTES).put(new byte[DS64_BYTES]);
    }
    putFormat(header);
    if (format.type().isFloat()) {
      chunk(header, "fact", 4).putInt((int) (stated ? frames : MAX_FIELD));
    }
    if (comment.length > 0) {
      chunk(header, "LIST", 12 + commentBytes()).put(id("INFO"));
      chunk(header, "ICMT", commentBytes()).put(comment);
      header.put(new byte[commentBytes() - comment.length]);
    }
    return chunk(header, "data", stated ? dataSize : MAX_FIELD).flip();
  }

  private void putFormat(ByteBuffer header) {
    int tag = format.type().isFloat() ? WavFormat.TAG_FLOAT : WavFormat.TAG_INTEGER;
    short bits = (short) (8 * format.type().bytes());
    boolean extensible = format.channelMask() != 0;
    chunk(header, "fmt ", formatBytes())
        .putShort((short) (extensible ? WavFormat.TAG_EXTENSIBLE : tag))
        .putShort((short) format.channels())
        .putInt((int) format.sampleRate())
        .putInt((int) Math.min(format.sampleRate() * format.frameBytes(), MAX_FIELD))
        .putShort((short) format.frameBytes())
        .putShort(bits);
    if (formatBytes() > 16) {
      header.putShort((short) (formatBytes() - 18));
    }
    if (extensible) {
      header.putShort(bits).putInt(format.channelMask());
      header.putInt(tag).put(HexFormat.of().parseHex(GUID_AFTER_TAG));
    }
  }

  private int formatBytes() {
    if (format.channelMask() != 0) {
      return 40;
    }
    return format.type().isFloat() ? 18 : 16;
  }

  /** The text ends in one or two NULs, whichever makes its size even. */
  private int commentBytes() {
    return (comment.length + 2) & ~1;
  }

  private int plainBytes() {
    int fact = format.type().isFloat() ? 12 : 0;
    int list = comment.length > 0 ? 20 + commentBytes() : 0;
    return 12 + 8 + formatBytes() + fact + list + 8;
  }

  private long riffSize(long frames, int ds64Chunk) {
    long dataSize = frames * format.frameBytes();
    return plainBytes() + ds64Chunk - 8 + dataSize + dataSize % 2;
  }

  private static ByteBuffer chunk(ByteBuffer header, String id, long size) {
    return header.put(id(id)).putInt((int) size);
  }

  private static byte[] id(String id) {
    return id.getBytes(UTF_8);
  }
}
