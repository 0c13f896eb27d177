package org.fastdecon.core.spi;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/** Gives I/O failures the name of the user's file, which "No space left on device" lacks. */
public final class IoFailures {
  private IoFailures() {}

  /** Returns an exception whose message, like its cause's, is {@code file: reason}. */
  public static UncheckedIOException naming(Object file, IOException failure) {
    String message = file + ": " + reason(failure);
    return new UncheckedIOException(message, new IOException(message, failure));
  }

  private static String reason(IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (failure instanceof AccessDeniedException) {
      return "permission denied";
    }
    String reason =
        failure instanceof FileSystemException named ? named.getReason() : failure.getMessage();
    return reason == null ? failure.getClass().getSimpleName() : reason;
  }
}
