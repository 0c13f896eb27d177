package org.fastdecon.formats.internal.wav;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** How a WAV file stores a sample. Integers are scaled by 2^(bits − 1). */
public enum SampleType {
  UINT8(1),
  INT16(2),
  INT24(3),
  INT32(4),
  INT40(5),
  INT48(6),
  INT56(7),
  INT64(8),
  FLOAT32(4),
  FLOAT64(8);

  private final int bytes;

  SampleType(int bytes) {
    this.bytes = bytes;
  }

  /** Returns the size of a sample. */
  public int bytes() {
    return bytes;
  }

  /** Tells whether samples may go beyond full scale. */
  public boolean isFloat() {
    return this == FLOAT32 || this == FLOAT64;
  }

  /** Returns the integer that would stand for 1.0, which is one more than the largest. */
  double fullScale() {
    return Math.scalb(1.0, 8 * bytes - 1);
  }

  double get(ByteBuffer buffer, int at) {
    return switch (this) {
      case UINT8 -> ((buffer.get(at) & 0xFF) - 128) * 0x1p-7;
      case INT16 -> buffer.getShort(at) * 0x1p-15;
      case INT24 -> getInt24(buffer, at) * 0x1p-23;
      case INT32 -> buffer.getInt(at) * 0x1p-31;
      case INT40, INT48, INT56, INT64 -> (double) getWide(buffer, at) * 0x1p-63;
      case FLOAT32 -> buffer.getFloat(at);
      case FLOAT64 -> buffer.getDouble(at);
    };
  }

  /** Stores a value that is already scaled, rounded and in range. The buffer is little-endian. */
  void put(ByteBuffer buffer, int at, double value) {
    switch (this) {
      case UINT8 -> buffer.put(at, (byte) ((int) value + 128));
      case INT16 -> buffer.putShort(at, (short) value);
      case INT24 -> buffer.put(at, (byte) (int) value).putShort(at + 1, (short) ((int) value >> 8));
      case INT32 -> buffer.putInt(at, (int) value);
      case INT40, INT48, INT56, INT64 ->
          throw new UnsupportedOperationException(this + " is only read");
      case FLOAT32 -> buffer.putFloat(at, (float) value);
      case FLOAT64 -> buffer.putDouble(at, value);
    }
  }

  /** Returns the sample in the upper bytes of a long. */
  private long getWide(ByteBuffer buffer, int at) {
    long value = 0;
    for (int significance = 0; significance < bytes; significance++) {
      int place =
          buffer.order() == ByteOrder.LITTLE_ENDIAN ? significance : bytes - 1 - significance;
      value = (value >>> 8) | ((long) buffer.get(at + place) << 56);
    }
    return value;
  }

  private static int getInt24(ByteBuffer buffer, int at) {
    return buffer.order() == ByteOrder.LITTLE_ENDIAN
        ? (buffer.getShort(at + 1) << 8) | (buffer.get(at) & 0xFF)
        : (buffer.getShort(at) << 8) | (buffer.get(at + 2) & 0xFF);
  }

  /** Returns a name such as {@code 24-bit integer}. */
  @Override
  public String toString() {
    return 8 * bytes + (isFloat() ? "-bit float" : "-bit integer");
  }
}
