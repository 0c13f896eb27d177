package org.fastdecon.formats.internal.array;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.spi.Require;
import org.fastdecon.formats.internal.common.FileLimits;
import org.fastdecon.formats.internal.common.FilterHeader;
import org.fastdecon.formats.internal.common.InputFile;
import org.fastdecon.formats.internal.common.ParsedFile;
import org.fastdecon.formats.internal.common.Sidecar;
import org.jspecify.annotations.Nullable;

/** Interleaved little-endian samples without a header. */
public final class RawFormat {
  private static final Set<String> EXTENSIONS = Set.of("pcm", "raw", "bin", "f32", "f64", "dbl");

  /** Bytes read as the wrong type give a peak far outside this range, or NaN. */
  private static final double LEAST_PEAK = 1e-9;

  private static final double GREATEST_PEAK = 1e6;

  private RawFormat() {}

  /** Raw samples have no signature, so it takes their name or an option to tell. */
  public static boolean claims(InputFile file, @Nullable BinarySample givenType) {
    return givenType != null || EXTENSIONS.contains(InputFile.extension(file.path()));
  }

  public static @Nullable BinarySample typeNamedBy(Path file) {
    return switch (InputFile.extension(file)) {
      case "f32" -> BinarySample.FLOAT32;
      case "f64", "dbl" -> BinarySample.FLOAT64;
      default -> null;
    };
  }

  public static ParsedFile read(
      InputFile file, @Nullable BinarySample givenType, int givenChannels) {
    FilterHeader header = Sidecar.read(file.path());
    BinarySample stated = givenType;
    int channels = Math.max(1, givenChannels);
    if (header != null) {
      BinarySample stored =
          "float64".equals(header.sampleType()) ? BinarySample.FLOAT64 : BinarySample.FLOAT32;
      boolean overruled =
          (stated != null && stated != stored)
              || (givenChannels > 0 && channels != header.channels());
      if (overruled) {
        header = null;
      } else if ((double) header.channels() * header.taps() * stored.bytes
          == (double) file.size()) {
        stated = stored;
        channels = (int) header.channels();
      }
    }
    stated = stated == null ? typeNamedBy(file.path()) : stated;
    FileLimits.checkSamples((double) file.size() / (stated == null ? 8 : stated.bytes));
    ByteBuffer data = ByteBuffer.wrap(file.bytes()).order(LITTLE_ENDIAN);
    BinarySample type = stated == null ? recognise(data) : stated;
    long frameBytes = (long) channels * type.bytes;
    Require.that(
        data.limit() % frameBytes == 0,
        "%d bytes are not whole frames of %d %s; the file is truncated, or `rawType()` or"
            + " `rawChannels()` is wrong",
        data.limit(),
        channels,
        type);
    int[] dimensions = {(int) (data.limit() / frameBytes), channels};
    ParsedFile parsed =
        new SampleArray(dimensions, false, index -> type.get(data, index))
            .channels("raw, " + type, List.of(ArrayAxis.TAPS, ArrayAxis.CHANNELS));
    if (stated == null) {
      parsed.notes.add("read as " + type + ", judging by its values; `rawType()` overrides that");
    }
    return header == null ? parsed : header.describe(parsed);
  }

  private static BinarySample recognise(ByteBuffer data) {
    Require.that(
        IntStream.range(0, data.limit()).anyMatch(at -> data.get(at) != 0), "all samples are zero");
    boolean floats = isPlausible(data, BinarySample.FLOAT32);
    boolean doubles = isPlausible(data, BinarySample.FLOAT64);
    // Any pair of floats passes for a double, but a double passes for two floats only if it is
    // round, as 0.5 is, and then the first of them is zero.
    boolean roundDoubles =
        doubles && IntStream.range(0, data.limit() / 8).allMatch(n -> data.getInt(8 * n) == 0);
    Require.that(
        floats ? !roundDoubles && !(doubles && alternatesTinyAndLarge(data)) : doubles,
        "the type of its raw samples is not clear; give `rawType(float32)`, float64, int16, int24"
            + " or int32");
    return floats ? BinarySample.FLOAT32 : BinarySample.FLOAT64;
  }

  /**
   * A few doubles that are read as floats may all have a tiny lower half, and an upper half near 1.
   */
  private static boolean alternatesTinyAndLarge(ByteBuffer data) {
    return IntStream.range(0, data.limit() / 8)
        .allMatch(
            n ->
                data.getLong(8 * n) == 0
                    || (Math.abs(data.getFloat(8 * n)) < 1e-6
                        && Math.abs(data.getFloat(8 * n + 4)) > 0.1));
  }

  private static boolean isPlausible(ByteBuffer data, BinarySample type) {
    double peak = 0;
    for (int index = 0; index < data.limit() / type.bytes; index++) {
      peak = Math.max(peak, Math.abs(type.get(data, index)));
    }
    return data.limit() % type.bytes == 0 && peak >= LEAST_PEAK && peak <= GREATEST_PEAK;
  }

  public static void write(FilterMatrix filters, boolean doubles, OutputStream out)
      throws IOException {
    ByteBuffer piece = ByteBuffer.allocate(1 << 16).order(LITTLE_ENDIAN);
    for (int index = 0; index < filters.taps(); index++) {
      for (int channel = 0; channel < filters.paths(); channel++) {
        double tap = filters.tap(channel % filters.outputs(), channel / filters.outputs(), index);
        if (!(doubles ? piece.putDouble(tap) : piece.putFloat((float) tap)).hasRemaining()) {
          out.write(piece.array());
          piece.clear();
        }
      }
    }
    out.write(piece.array(), 0, piece.position());
  }
}
