package org.fastdecon.results.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Writes text as UTF-8. */
public final class TextFiles {
  private TextFiles() {}

  /** Writes the file. */
  public static void write(String text, Path file) {
    try {
      Files.writeString(file, text);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
