package org.fastdecon.formats.internal.array;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.fastdecon.core.spi.Require;
import org.fastdecon.formats.internal.common.FileLimits;
import org.fastdecon.formats.internal.common.InputFile;
import org.fastdecon.formats.internal.common.ParsedFile;

/** ARTA's impulse response: a header of 80 bytes, float32 samples, and then the user's remarks. */
public final class PirFormat {
  public static final String MAGIC = "PIR\0";

  private static final int HEADER_BYTES = 80;
  private static final int RATE_AT = 24;
  private static final int LENGTH_AT = 28;

  private PirFormat() {}

  public static ParsedFile read(InputFile file) {
    Require.that(file.size() >= HEADER_BYTES, "the file is truncated in its ARTA header");
    ByteBuffer bytes = ByteBuffer.wrap(file.bytes()).order(LITTLE_ENDIAN);
    int length = bytes.getInt(LENGTH_AT);
    long present = (file.size() - HEADER_BYTES) / Float.BYTES;
    Require.that(
        length >= 0 && length <= present,
        "the file is truncated: it holds %d of its %d samples",
        present,
        length);
    FileLimits.checkSamples(length);
    double[] samples = new double[length];
    Arrays.setAll(samples, index -> bytes.getFloat(HEADER_BYTES + Float.BYTES * index));
    ParsedFile parsed = new ParsedFile("ARTA", List.of(samples));
    parsed.sampleRate = bytes.getInt(RATE_AT);
    return parsed;
  }
}
