package org.fastdecon.formats.internal.wav;

import java.nio.ByteBuffer;
import java.nio.IntBuffer;

/**
 * Interleaved frames of 32-bit floats, on their way between a file's bytes and its channels. The
 * loops work on a plain array, which is fast even before the JVM has optimised them.
 */
final class FloatFrames {
  private static final int CACHE_LINE = 64 / Float.BYTES;

  private final int channels;

  /**
   * Wide frames lie an odd number of cache lines apart. At a power of two, one channel's samples
   * would all compete for the same few lines.
   */
  private final int stride;

  /** The floats' bits. Without the sign, they order as magnitudes do, with NaN on top. */
  private final int[] samples;

  FloatFrames(int channels, int frames) {
    this.channels = channels;
    stride =
        channels < 4 * CACHE_LINE ? channels : ((channels - 1) / CACHE_LINE + 1 | 1) * CACHE_LINE;
    samples = new int[frames * stride];
  }

  /** Takes frames from a buffer's position on. */
  void load(ByteBuffer bytes, int frames) {
    IntBuffer words = bytes.asIntBuffer();
    int run = framesInOneCopy(frames);
    for (int frame = 0; frame < frames; frame += run) {
      words.get(samples, frame * stride, run * channels);
    }
  }

  /** Puts frames at a buffer's position. */
  void store(ByteBuffer bytes, int frames) {
    IntBuffer words = bytes.asIntBuffer();
    int run = framesInOneCopy(frames);
    for (int frame = 0; frame < frames; frame += run) {
      words.put(samples, frame * stride, run * channels);
    }
  }

  private int framesInOneCopy(int frames) {
    return stride == channels ? frames : 1;
  }

  /** Tells whether a sample is NaN or larger than a magnitude. It is faster than {@link #peak}. */
  boolean exceeds(float magnitude, int frames) {
    int bound = Float.floatToRawIntBits(magnitude);
    int signs = 0;
    for (int at = 0, end = frames * stride; at < end; at++) {
      signs |= bound - (samples[at] & Integer.MAX_VALUE);
    }
    return signs < 0;
  }

  /** Returns the largest magnitude, which is NaN if any sample is. */
  float peak(int frames) {
    int peak = 0;
    for (int at = 0, end = frames * stride; at < end; at++) {
      peak = Math.max(peak, samples[at] & Integer.MAX_VALUE);
    }
    return Float.intBitsToFloat(peak);
  }

  void get(int channel, float[] into, int start, int frames) {
    for (int n = start, at = channel; n < start + frames; n++, at += stride) {
      into[n] = Float.intBitsToFloat(samples[at]);
    }
  }

  void get(int channel, double[] into, int start, int frames) {
    for (int n = start, at = channel; n < start + frames; n++, at += stride) {
      into[n] = Float.intBitsToFloat(samples[at]);
    }
  }

  void set(int channel, float[] from, int start, int frames) {
    for (int n = start, at = channel; n < start + frames; n++, at += stride) {
      samples[at] = Float.floatToRawIntBits(from[n]);
    }
  }

  void set(int channel, double[] from, int start, int frames) {
    for (int n = start, at = channel; n < start + frames; n++, at += stride) {
      samples[at] = Float.floatToRawIntBits((float) from[n]);
    }
  }
}
