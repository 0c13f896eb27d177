package org.fastdecon.cli.internal.suite;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fastdecon.cli.internal.common.IdleOptions;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.spi.AtomicFile;
import org.fastdecon.core.spi.Require;
import org.fastdecon.formats.Direction;
import org.fastdecon.formats.ResponseReader;
import org.fastdecon.formats.Responses;
import org.fastdecon.validation.Validation;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The folder of measured responses that some checks need. */
final class DataOption implements IdleOptions {
  @Option(
      names = "--data",
      paramLabel = "DIR",
      description = "A folder of measured responses; without it, the checks that need them skip.")
  private @Nullable Path folder;

  private volatile boolean isAskedFor;

  @Override
  public Map<String, String> idleOptions() {
    return isAskedFor ? Map.of() : Map.of("--data", "none of these checks reads measured data");
  }

  /** Returns the validation with the data, none of whose files may be among the outputs. */
  Validation supply(Validation validation, Path... outputs) {
    Path root = folder;
    if (root == null) {
      return validation;
    }
    Require.that(Files.isDirectory(root), "--data %s: no such folder", root);
    return validation.data(
        (paths, azimuths) -> {
          isAskedFor = true;
          List<Path> files = paths.stream().map(root::resolve).toList();
          for (Path output : outputs) {
            AtomicFile.check(output, files);
          }
          return read(files, azimuths);
        });
  }

  /** Returns the option as it was given. */
  List<String> toRepeat() {
    return folder == null ? List.of() : List.of("--data", folder.toString());
  }

  private static Optional<FilterMatrix> read(List<Path> files, List<Double> azimuths) {
    if (files.stream().anyMatch(Files::notExists)) {
      return Optional.empty();
    }
    ResponseReader reader = Responses.reader();
    if (!azimuths.isEmpty()) {
      reader = reader.sources(azimuths.stream().map(azimuth -> Direction.of(azimuth, 0)).toList());
    }
    return Optional.of(reader.read(files).matrix());
  }
}
