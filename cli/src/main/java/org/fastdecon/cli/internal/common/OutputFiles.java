package org.fastdecon.cli.internal.common;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.fastdecon.core.spi.AtomicFile;
import org.fastdecon.core.spi.IoFailures;
import org.fastdecon.core.spi.Require;
import org.jspecify.annotations.Nullable;

/** Checks a command's outputs before it works: none may overwrite an input or another output. */
public final class OutputFiles {
  private final List<Path> inputs;
  private final Map<Path, String> optionByPlace = new HashMap<>();

  public OutputFiles(List<Path> inputs) {
    this.inputs = inputs;
  }

  /** Checks the file of an option, unless the option was not given. */
  public OutputFiles add(String option, @Nullable Path output) {
    if (output != null) {
      AtomicFile.check(output, inputs);
      String earlier = optionByPlace.put(place(output), option);
      Require.that(
          earlier == null, "%s and %s both name %s", String.valueOf(earlier), option, output);
    }
    return this;
  }

  /** Returns a file's name without links or dots, whether or not it exists yet. */
  private static Path place(Path file) {
    try {
      return file.toFile().getCanonicalFile().toPath();
    } catch (IOException failure) {
      throw IoFailures.naming(file, failure);
    }
  }
}
