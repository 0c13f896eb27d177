package org.fastdecon.formats.internal.wav;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import org.fastdecon.core.spi.SampleArrays;
import org.jspecify.annotations.Nullable;

/** Interleaves and quantises samples, keeping count of their peak and of clipping. */
final class SampleEncoder {
  private final SampleType type;
  private final int stride;
  private final ByteBuffer bytes;
  private final double[] widened;
  private final @Nullable FloatFrames floats;
  private double peak;
  private long clipped;

  SampleEncoder(WavFormat format) {
    this.type = format.type();
    this.stride = format.frameBytes();
    this.bytes =
        ByteBuffer.allocateDirect(format.pieceFrames() * stride).order(ByteOrder.LITTLE_ENDIAN);
    this.floats =
        type == SampleType.FLOAT32
            ? new FloatFrames(format.channels(), format.pieceFrames())
            : null;
    this.widened = new double[format.pieceFrames()];
  }

  double peak() {
    return peak;
  }

  long clipped() {
    return clipped;
  }

  /**
   * Encodes a piece of channels that are {@code float[]}, {@code double[]} or {@link DoubleBuffer}.
   * The bytes stay valid until the next call.
   */
  ByteBuffer encode(Object[] channels, int start, int count) {
    bytes.clear();
    for (int index = 0; index < channels.length; index++) {
      if (floats != null && channels[index] instanceof float[] samples) {
        floats.set(index, samples, start, count);
      } else if (floats != null) {
        floats.set(index, widen(channels[index], start, count), 0, count);
      } else {
        encode(widen(channels[index], start, count), count, index * type.bytes());
      }
    }
    if (floats != null) {
      floats.store(bytes, count);
      if (floats.exceeds((float) peak, count)) {
        peak = floats.peak(count);
      }
    }
    return bytes.limit(count * stride);
  }

  private double[] widen(Object channel, int start, int count) {
    if (channel instanceof DoubleBuffer buffer) {
      buffer.get(start, widened, 0, count);
    } else {
      SampleArrays.copy(channel, start, widened, 0, count);
    }
    return widened;
  }

  /** Without the sign, bits order as magnitudes do, with NaN on top, and compare faster. */
  private void encode(double[] samples, int count, int first) {
    boolean integer = !type.isFloat();
    double scale = type.fullScale();
    long largest = 0;
    for (int n = 0; n < count; n++) {
      double value = samples[n];
      largest = Math.max(largest, Double.doubleToRawLongBits(value) & Long.MAX_VALUE);
      if (integer) {
        value = Math.rint(value * scale);
        if (value >= scale || value < -scale) {
          value = value > 0 ? scale - 1 : -scale;
          clipped++;
        }
      }
      type.put(bytes, first + n * stride, value);
    }
    peak = Math.max(peak, Double.longBitsToDouble(largest));
  }
}
