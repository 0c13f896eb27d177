package org.fastdecon.formats.internal.common;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.regex.Pattern;

/** Decodes text in the encodings that editors and spreadsheets save. */
public final class TextDecoder {
  private static final int SAMPLE_BYTES = 4096;

  /** UTF-32 comes first, as its little-endian mark starts like UTF-16's. */
  private static final List<Charset> WIDE =
      List.of(Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), UTF_16LE, UTF_16BE);

  /** Text that was copied from a terminal may hold its colours. */
  private static final Pattern COLOUR = Pattern.compile("\033\\[[\\d;]*+m");

  private TextDecoder() {}

  /** Tells whether a file's start holds none of the control characters that binary data has. */
  public static boolean isText(byte[] head) {
    return isPlain(sample(head, charset(head)));
  }

  /** Tells whether a file's start is that of a JSON object. */
  public static boolean isJson(byte[] head) {
    return isText(head) && decode(head).strip().startsWith("{");
  }

  public static String decode(byte[] bytes) {
    Charset charset = charset(bytes);
    String text;
    try {
      text = charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException notUnicode) {
      // Numbers are the same in every code page, so a wrong guess spoils only titles.
      text = new String(bytes, charset.equals(UTF_8) ? Charset.forName("windows-1252") : charset);
    }
    // Full-width forms, a byte-order mark, DOS's end of file, typographic minus signs and spaces.
    return COLOUR
        .matcher(text)
        .replaceAll("")
        .codePoints()
        .map(point -> point >= '！' && point <= '～' ? point - '！' + '!' : point)
        .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
        .toString()
        .replace("\uFEFF", "")
        .replace("ï»¿", "")
        .replace("\032", "")
        .replace('\u2212', '-')
        .replace('\u2013', '-')
        .replace('\u00A0', ' ')
        .replace('\u2009', ' ')
        .replace('\u202F', ' ');
  }

  /** A wide encoding shows by its mark, or by being the one in which the text is mostly ASCII. */
  private static Charset charset(byte[] bytes) {
    for (Charset charset : WIDE) {
      String sample = sample(bytes, charset);
      long ascii = sample.chars().filter(unit -> unit < 0x80).count();
      if ((sample.startsWith("\uFEFF") || 2 * ascii > sample.length()) && isPlain(sample)) {
        return charset;
      }
    }
    return UTF_8;
  }

  private static String sample(byte[] bytes, Charset charset) {
    return new String(bytes, 0, Math.min(bytes.length, SAMPLE_BYTES), charset);
  }

  private static boolean isPlain(String text) {
    return COLOUR
        .matcher(text)
        .replaceAll("")
        .chars()
        .allMatch(unit -> unit >= ' ' || "\t\n\r\f\032".indexOf(unit) >= 0);
  }
}
