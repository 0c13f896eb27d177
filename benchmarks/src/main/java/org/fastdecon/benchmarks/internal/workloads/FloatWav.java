package org.fastdecon.benchmarks.internal.workloads;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.fastdecon.benchmarks.internal.trial.Values;
import org.fastdecon.core.spi.Require;
import org.fastdecon.external.internal.process.Scratch;

/** Just enough of float32 WAV to feed a process and check it without the codec under test. */
final class FloatWav {
  private static final int HEADER_BYTES = 44;
  private static final double MOST_BYTES = 2e9;
  private static final short IEEE_FLOAT = 3;

  private FloatWav() {}

  /** Checks that a file can hold so many channels, and be mapped as a whole. */
  static void requireSize(int channels, double frames) {
    Require.that(
        channels * Float.BYTES < 1 << Short.SIZE && channels * frames * Float.BYTES < MOST_BYTES,
        "%d channels of %.0f frames are too many for a WAV file of under 2 GB",
        channels,
        frames);
  }

  /** Writes whole channels, given one after another. */
  static void write(Scratch scratch, String name, int channels, Values samples) {
    int dataBytes = samples.size() * Float.BYTES;
    ByteBuffer header = ByteBuffer.allocate(HEADER_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    header.put("RIFF".getBytes(US_ASCII)).putInt(HEADER_BYTES - 8 + dataBytes);
    header.put("WAVEfmt ".getBytes(US_ASCII)).putInt(16);
    header.putShort(IEEE_FLOAT).putShort((short) channels).putInt(Convolution.SAMPLE_RATE);
    header.putInt(Convolution.SAMPLE_RATE * channels * Float.BYTES);
    header.putShort((short) (channels * Float.BYTES)).putShort((short) Float.SIZE);
    header.put("data".getBytes(US_ASCII)).putInt(dataBytes);
    RawFloats.write(scratch.folder().resolve(name), header.array(), samples.transposed(channels));
  }

  /** Reads the first frames as whole channels, one after another. */
  static Values read(Scratch scratch, String name, int channels, int frames) {
    ByteBuffer file = RawFloats.map(scratch.folder().resolve(name));
    int chunk = 12;
    while (!US_ASCII.decode(file.slice(chunk, 4)).toString().equals("data")) {
      chunk += 8 + (file.getInt(chunk + 4) + 1) / 2 * 2;
    }
    ByteBuffer data = file.slice(chunk + 8, channels * frames * Float.BYTES);
    return RawFloats.values(data).transposed(frames);
  }
}
