package org.fastdecon.formats.internal.common;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.fastdecon.core.BadInputException;
import org.fastdecon.core.spi.IoFailures;
import org.fastdecon.core.spi.Require;

/** A file whose start can be looked at before its reader is chosen. A pipe is held in memory. */
public final class InputFile {
  private static final int HEAD_BYTES = 4096;

  private final Path path;
  private final boolean pipe;
  private final byte[] head;
  private final long size;

  private InputFile(Path path) throws IOException {
    Require.that(!Files.isDirectory(path), "is a folder, but a file is needed");
    this.path = path;
    this.pipe = !Files.isRegularFile(path);
    try (InputStream stream = Files.newInputStream(path)) {
      this.head = stream.readNBytes(pipe ? FileLimits.MAX_PIPE_BYTES : HEAD_BYTES);
      Require.that(
          !pipe || stream.read() < 0,
          "the pipe holds more than the limit of %d bytes",
          FileLimits.MAX_PIPE_BYTES);
    }
    this.size = pipe ? head.length : Files.size(path);
    Require.that(head.length > 0, "the file is empty");
  }

  public static InputFile open(Path path) {
    try {
      return new InputFile(path);
    } catch (IOException failure) {
      throw IoFailures.naming(path, failure);
    }
  }

  /** Runs a step, and puts a name in front of its complaints. */
  public static <T> T blaming(Object name, Supplier<T> step) {
    try {
      return step.get();
    } catch (BadInputException failure) {
      String message = String.valueOf(failure.getMessage());
      throw message.startsWith(name + ": ")
          ? failure
          : new BadInputException(name + ": " + message, failure);
    }
  }

  /** Runs a library's parser, which may throw anything at a damaged file. */
  public static <T> T throughLibrary(String format, Callable<T> parser) {
    try {
      return parser.call();
    } catch (BadInputException known) {
      throw known;
    } catch (Exception | StackOverflowError | AssertionError damaged) {
      throw new BadInputException("the " + format + " file is truncated or damaged", damaged);
    } catch (OutOfMemoryError huge) {
      throw new BadInputException(
          "the "
              + format
              + " file is damaged, or needs more than Java's memory (JAVA_OPTS=-Xmx<size>)",
          huge);
    }
  }

  /** Returns the end of a file's name in lower case, without the dot, or "". */
  public static String extension(Path path) {
    String name = String.valueOf(path.getFileName());
    int dot = name.lastIndexOf('.');
    return dot < 0 ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
  }

  public Path path() {
    return path;
  }

  public boolean isPipe() {
    return pipe;
  }

  public long size() {
    return size;
  }

  /** Returns the first few thousand bytes, or more. */
  public byte[] head() {
    return head;
  }

  public boolean hasMagic(int offset, String magic) {
    return head.length >= offset + magic.length()
        && new String(head, offset, magic.length(), ISO_8859_1).equals(magic);
  }

  public byte[] bytes() {
    if (head.length == size) {
      return head;
    }
    Require.that(
        size <= FileLimits.MAX_FILE_BYTES,
        "%d bytes are more than the limit of %d for this format",
        size,
        FileLimits.MAX_FILE_BYTES);
    try {
      return Files.readAllBytes(path);
    } catch (IOException failure) {
      throw IoFailures.naming(path, failure);
    }
  }
}
