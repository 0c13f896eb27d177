package org.fastdecon.benchmarks.internal.subject;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.fastdecon.core.BadInputException;
import org.fastdecon.core.spi.IoFailures;
import org.fastdecon.core.spi.Require;
import org.fastdecon.external.internal.process.Program;
import org.fastdecon.external.internal.process.ProgramFailure;
import org.fastdecon.external.internal.process.Scratch;

/**
 * Another build of fastdecon on this machine: a checkout, or an unpacked distribution.
 *
 * @param jar the command line's jar, whose manifest names all the others
 */
public record Build(Path home, Path launcher, Path jar) {
  private static final String JAR_PREFIX = "fastdecon-cli-";

  /** Finds a build by its folder or its launcher. A checkout is built first if it needs to be. */
  public static Build at(Path place) {
    try {
      Path real = place.toRealPath();
      Path folder = Files.isDirectory(real) ? real : real.resolveSibling("");
      Path home = folder.endsWith("bin") ? folder.resolveSibling("") : folder;
      boolean isCheckout = Files.exists(home.resolve("cli/pom.xml"));
      Path launcher = home.resolve(isCheckout ? "fastdecon" : "bin/fastdecon");
      Require.that(
          Files.isRegularFile(launcher) && (real.equals(folder) || real.equals(launcher)),
          "%s: neither a checkout of fastdecon nor an unpacked distribution",
          place);
      if (isCheckout) {
        compile(place, launcher);
      }
      return new Build(home, launcher, jarIn(home.resolve(isCheckout ? "cli/target/lib" : "lib")));
    } catch (IOException failure) {
      throw IoFailures.naming(place, failure);
    }
  }

  /** Returns the build's version number. */
  public String version() {
    return String.valueOf(jar.getFileName()).replace(JAR_PREFIX, "").replace(".jar", "");
  }

  /** A checkout's launcher builds it, whatever the command. */
  private static void compile(Path place, Path launcher) {
    try (Scratch scratch = new Scratch()) {
      Program.of(List.of(launcher.toString(), "--version")).run(scratch);
    } catch (ProgramFailure failure) {
      throw new BadInputException(place + ": " + failure.getMessage(), failure);
    }
  }

  private static Path jarIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(file -> String.valueOf(file.getFileName()).matches(JAR_PREFIX + ".*\\.jar"))
          .sorted()
          .findFirst()
          .orElseThrow(() -> new BadInputException(folder + ": fastdecon's jars are missing"));
    }
  }
}
