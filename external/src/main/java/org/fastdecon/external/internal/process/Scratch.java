package org.fastdecon.external.internal.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** A temporary folder through which data goes to and comes from other programs. */
public final class Scratch implements AutoCloseable {

  /** Something that may fail on a file. */
  @FunctionalInterface
  public interface FileAction<T> {
    /** Does it. */
    T get() throws IOException;
  }

  private final Path folder = unchecked(() -> Files.createTempDirectory("fastdecon-bench"));

  /** The files run to hundreds of megabytes, so they must go on Ctrl-C too. */
  private final Thread cleaner = new Thread(this::delete);

  /** Creates the folder. */
  public Scratch() {
    Runtime.getRuntime().addShutdownHook(cleaner);
  }

  /** Runs an action, and throws its {@link IOException} unchecked. */
  public static <T> T unchecked(FileAction<T> action) {
    try {
      return action.get();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** Returns the folder. */
  public Path folder() {
    return folder;
  }

  /** Writes a text file. */
  public void write(String name, String text) {
    unchecked(() -> Files.writeString(folder.resolve(name), text, UTF_8));
  }

  /** Deletes a file if it is there, so that no program pays for truncating an earlier output. */
  public void remove(String name) {
    unchecked(() -> Files.deleteIfExists(folder.resolve(name)));
  }

  @Override
  public void close() {
    delete();
    try {
      Runtime.getRuntime().removeShutdownHook(cleaner);
    } catch (IllegalStateException shuttingDown) {
      // The hook finds nothing left to delete.
    }
  }

  private void delete() {
    try (Stream<Path> files = Files.walk(folder)) {
      files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
    } catch (IOException | UncheckedIOException alreadyGone) {
      // A leftover in the temporary folder is no reason to lose a measurement.
    }
  }
}
