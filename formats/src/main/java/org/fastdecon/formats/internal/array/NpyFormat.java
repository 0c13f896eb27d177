package org.fastdecon.formats.internal.array;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.fastdecon.core.BadInputException;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.spi.Require;
import org.fastdecon.formats.internal.common.FileLimits;
import org.fastdecon.formats.internal.common.FilterHeader;
import org.fastdecon.formats.internal.common.InputFile;
import org.fastdecon.formats.internal.common.MessageText;
import org.fastdecon.formats.internal.common.ParsedFile;
import org.fastdecon.formats.internal.common.Sidecar;

/** NumPy's array file, versions 1 to 3: a Python dictionary, then the elements. */
public final class NpyFormat {
  public static final String MAGIC = "\u0093NUMPY";

  private NpyFormat() {}

  public static ParsedFile read(InputFile file, List<ArrayAxis> axes) {
    NpyHeader npy = NpyHeader.parse(file.head());
    BinarySample type = type(npy);
    npy.shape().forEach(FileLimits::checkSamples);
    int[] shape = npy.shape().stream().mapToInt(Double::intValue).toArray();
    int elements = FileLimits.elements(shape);
    int start = npy.length();
    long present = (file.size() - start) / type.bytes;
    Require.that(
        present >= elements,
        "the file is truncated: it holds %d of its %d samples",
        present,
        elements);
    ByteBuffer data = ByteBuffer.wrap(file.bytes()).position(start).slice();
    data.order(npy.order());
    FilterHeader header = Sidecar.read(file.path());
    boolean ours =
        header != null && Arrays.equals(shape, new int[] {header.taps(), (int) header.channels()});
    ParsedFile parsed =
        new SampleArray(shape, npy.fortranOrder(), index -> type.get(data, index))
            .channels("NPY, " + type, ours ? List.of(ArrayAxis.TAPS, ArrayAxis.CHANNELS) : axes);
    if (npy.descriptor().contains("i")) {
      parsed.notes.add("its integers are divided by 2^" + (8 * type.bytes - 1));
    }
    return header == null ? parsed : header.describe(parsed);
  }

  private static BinarySample type(NpyHeader npy) {
    return switch (npy.type()) {
      case "f4" -> BinarySample.FLOAT32;
      case "f8" -> BinarySample.FLOAT64;
      case "i1" -> BinarySample.INT8;
      case "i2" -> BinarySample.INT16;
      case "i4" -> BinarySample.INT32;
      case "i8" -> BinarySample.INT64;
      case "c8", "c16" -> throw new BadInputException(SampleArray.COMPLEX);
      default ->
          throw new BadInputException(
              "cannot read the NPY type "
                  + MessageText.quoted(npy.descriptor())
                  + "; save it as float64");
    };
  }

  /** Writes taps × channels, as SciPy and soundfile hold audio. */
  public static void write(FilterMatrix filters, boolean doubles, OutputStream out)
      throws IOException {
    out.write(NpyHeader.bytes(doubles ? "<f8" : "<f4", List.of(filters.taps(), filters.paths())));
    RawFormat.write(filters, doubles, out);
  }
}
