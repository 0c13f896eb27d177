package org.fastdecon.formats.internal.array;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fastdecon.core.spi.Require;

/**
 * What precedes the elements in NumPy's array file, versions 1 to 3: a Python dictionary.
 *
 * @param descriptor the elements' byte order and type, such as {@code <f8}
 * @param shape doubles, as a damaged header's sizes would overflow any integer
 * @param length where the elements start
 */
public record NpyHeader(String descriptor, List<Double> shape, boolean fortranOrder, int length) {
  private static final int SHORT_PREAMBLE = 10;
  private static final int LONG_PREAMBLE = 12;
  private static final int ALIGNMENT = 64;

  /** Parses the first bytes of a file that starts with {@link NpyFormat#MAGIC}. */
  public static NpyHeader parse(byte[] start) {
    ByteBuffer head = ByteBuffer.wrap(start).order(LITTLE_ENDIAN);
    Require.that(head.limit() >= LONG_PREAMBLE, "the file is truncated in its NPY header");
    boolean first = head.get(NpyFormat.MAGIC.length()) == 1;
    int preamble = first ? SHORT_PREAMBLE : LONG_PREAMBLE;
    int length = first ? Short.toUnsignedInt(head.getShort(8)) : head.getInt(8);
    Require.that(
        length >= 0 && length <= head.limit() - preamble, "the NPY header is truncated or damaged");
    String dictionary = new String(start, preamble, length, ISO_8859_1);
    return new NpyHeader(
        entry(dictionary, "descr", "['\"]?([^'\"]+)"),
        Arrays.stream(entry(dictionary, "shape", "\\(([0-9L, ]*)\\)").split("[L, ]+", -1))
            .filter(size -> !size.isEmpty())
            .map(Double::valueOf)
            .toList(),
        entry(dictionary, "fortran_order", "(True|False)").equals("True"),
        preamble + length);
  }

  private static String entry(String dictionary, String key, String valuePattern) {
    Matcher entry = Pattern.compile(key + "['\"]\\s*:\\s*" + valuePattern).matcher(dictionary);
    Require.that(entry.find(), "the NPY header is damaged: it has no usable '%s'", key);
    return entry.group(1);
  }

  /** Returns the header, in version 1, of an array whose last index runs fastest. */
  public static byte[] bytes(String descriptor, List<Integer> shape) {
    String dictionary =
        "{'descr': '" + descriptor + "', 'fortran_order': False, 'shape': " + tuple(shape) + ", }";
    int padding = Math.floorMod(-(SHORT_PREAMBLE + dictionary.length() + 1), ALIGNMENT);
    String padded = dictionary + " ".repeat(padding) + "\n";
    return ByteBuffer.allocate(SHORT_PREAMBLE + padded.length())
        .order(LITTLE_ENDIAN)
        .put(NpyFormat.MAGIC.getBytes(ISO_8859_1))
        .put(new byte[] {1, 0})
        .putShort((short) padded.length())
        .put(padded.getBytes(ISO_8859_1))
        .array();
  }

  /** Returns a shape as Python writes it: {@code (3, 2)}, or {@code (3,)}. */
  public static String tuple(List<? extends Number> shape) {
    return shape.stream()
        .map(size -> String.valueOf(size.longValue()))
        .collect(joining(", ", "(", shape.size() == 1 ? ",)" : ")"));
  }

  /** Returns the elements' type without their byte order, such as {@code f8}. */
  public String type() {
    return descriptor.replaceFirst("^[<>|=]", "");
  }

  public ByteOrder order() {
    return descriptor.startsWith(">") ? BIG_ENDIAN : LITTLE_ENDIAN;
  }
}
