package org.fastdecon.external.internal.protocol;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.fastdecon.core.BadInputException;
import org.fastdecon.core.Precision;
import org.fastdecon.core.spi.IoFailures;
import org.fastdecon.core.spi.Require;
import org.fastdecon.external.internal.process.ProgramFailure;
import org.fastdecon.external.internal.protocol.Array.Shape;
import org.fastdecon.formats.internal.array.NpyFormat;
import org.fastdecon.formats.internal.array.NpyHeader;

/** Real and complex arrays of any dimensions in NPY files. */
public final class NpyFiles {
  private static final int CHUNK_BYTES = 1 << 16;

  private NpyFiles() {}

  /** Writes version 1, little-endian, with the last index running fastest. */
  public static void write(Array array, Precision precision, Path file) {
    int count = array.shape().numbers();
    ByteBuffer chunk =
        ByteBuffer.allocate((int) Math.min(CHUNK_BYTES, (long) Double.BYTES * count))
            .order(LITTLE_ENDIAN);
    try (OutputStream out = Files.newOutputStream(file)) {
      out.write(NpyHeader.bytes("<" + type(array.shape(), precision), array.shape().sizes()));
      for (int place = 0; place < count; place++) {
        if (precision == Precision.SINGLE) {
          chunk.putFloat((float) array.at(place));
        } else {
          chunk.putDouble(array.at(place));
        }
        if (!chunk.hasRemaining() || place == count - 1) {
          out.write(chunk.array(), 0, chunk.position());
          chunk.clear();
        }
      }
    } catch (IOException failure) {
      throw IoFailures.naming(file, failure);
    }
  }

  /**
   * Reads finite numbers of a known shape, in either precision, byte order and index order.
   *
   * @throws BadInputException if the file holds anything else
   */
  static Array read(Path file, Shape shape) throws IOException {
    NpyHeader header = header(file, shape);
    boolean single = header.type().equals(type(shape, Precision.SINGLE));
    int width = single ? Float.BYTES : Double.BYTES;
    int count = shape.numbers();
    long bytes = Files.size(file) - header.length();
    Require.that(
        bytes == (long) width * count,
        "it has %d bytes after its header, not %d",
        bytes,
        (long) width * count);
    double[] numbers = new double[count];
    IntUnaryOperator placeOf =
        header.fortranOrder() ? stored -> fromFortranOrder(stored, shape) : stored -> stored;
    try (InputStream in = Files.newInputStream(file)) {
      in.skipNBytes(header.length());
      for (int stored = 0; stored < count; ) {
        int length = width * Math.min(CHUNK_BYTES / width, count - stored);
        ByteBuffer chunk = ByteBuffer.wrap(in.readNBytes(length)).order(header.order());
        Require.that(chunk.limit() == length, "it shrank while it was read");
        for (; chunk.hasRemaining(); stored++) {
          numbers[placeOf.applyAsInt(stored)] = single ? chunk.getFloat() : chunk.getDouble();
        }
      }
    }
    requireFinite(numbers, shape);
    return new Array(shape, place -> numbers[place]);
  }

  private static NpyHeader header(Path file, Shape shape) throws IOException {
    byte[] start;
    try (InputStream in = Files.newInputStream(file)) {
      start = in.readNBytes(CHUNK_BYTES);
    }
    Require.that(new String(start, ISO_8859_1).startsWith(NpyFormat.MAGIC), "it is no NPY file");
    NpyHeader header = NpyHeader.parse(start);
    String single = type(shape, Precision.SINGLE);
    String twice = type(shape, Precision.DOUBLE);
    Require.that(
        header.type().equals(single) || header.type().equals(twice),
        "its type is %s, not %s (<%s or <%s)",
        ProgramFailure.quoted(header.descriptor()),
        shape.complex() ? "complex" : "real",
        single,
        twice);
    String expected = NpyHeader.tuple(shape.sizes());
    String actual = NpyHeader.tuple(header.shape());
    Require.that(actual.equals(expected), "its shape is %s, not %s", actual, expected);
    return header;
  }

  private static String type(Shape shape, Precision precision) {
    int width = precision == Precision.SINGLE ? Float.BYTES : Double.BYTES;
    return shape.complex() ? "c" + 2 * width : "f" + width;
  }

  /** NumPy saves a transposed array as it lies in memory, with the first index running fastest. */
  private static int fromFortranOrder(int stored, Shape shape) {
    int parts = shape.complex() ? 2 : 1;
    int rest = stored / parts;
    int element = 0;
    for (int size : shape.sizes()) {
      element = element * size + rest % size;
      rest /= size;
    }
    return element * parts + stored % parts;
  }

  private static void requireFinite(double[] numbers, Shape shape) {
    for (int place = 0; place < numbers.length; place++) {
      if (!Double.isFinite(numbers[place])) {
        List<Integer> index = new ArrayList<>();
        int rest = shape.complex() ? place / 2 : place;
        for (int dimension = shape.sizes().size() - 1; dimension >= 0; dimension--) {
          index.add(0, rest % shape.sizes().get(dimension));
          rest /= shape.sizes().get(dimension);
        }
        throw new BadInputException("it holds " + numbers[place] + " at " + index);
      }
    }
  }
}
