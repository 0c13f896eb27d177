package org.fastdecon.cli.filters;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.fastdecon.cli.Outcome;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.formats.Responses;

/**
 * Runs commands on the small inputs in {@code src/test/resources/cases}, each of which once went
 * wrong.
 */
record Cases(Path scratch) {
  static final Path FOLDER = Path.of("../cli/src/test/resources/cases");

  /** Runs a command in which a case is named by its file, and a scratch file by {@code @name}. */
  Outcome run(String command) {
    return Outcome.of(Arrays.stream(command.strip().split(" +")).map(this::resolve).toArray());
  }

  private Object resolve(String word) {
    if (word.startsWith("@")) {
      return scratch.resolve(word.substring(1));
    }
    return Files.isRegularFile(FOLDER.resolve(word)) ? FOLDER.resolve(word) : word;
  }

  FilterMatrix read(String scratchFile) {
    return Responses.read(scratch.resolve(scratchFile));
  }
}
