package org.fastdecon.results.internal.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The Git checkouts from which this code, another build or a user's program comes. */
public final class Checkout {
  private static final String OWN_SOURCES = "results/src/main/java/org/fastdecon";
  private static final Pattern WORD = Pattern.compile("'[^']*'|\"[^\"]*\"|[^\\s'\";&|]+");

  private Checkout() {}

  /** Returns the commit's short hash, with {@code -dirty} after it if tracked files differ. */
  static Optional<String> commit() {
    try {
      return root().flatMap(Checkout::commitOf);
    } catch (URISyntaxException noFolder) {
      return Optional.empty();
    }
  }

  /** Like {@link #commit}, for another folder if it is the root of a checkout. */
  public static Optional<String> commitOf(Path root) {
    if (!Files.exists(root.resolve(".git"))) {
      return Optional.empty();
    }
    try {
      Process git =
          new ProcessBuilder("git", "describe", "--always", "--dirty", "--abbrev=12", "--match=^")
              .directory(root.toFile())
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start();
      String answer = new String(git.getInputStream().readAllBytes(), UTF_8).strip();
      return Optional.of(answer).filter(hash -> hash.matches("[0-9a-f]+(-dirty)?"));
    } catch (IOException noGit) {
      return Optional.empty();
    }
  }

  /**
   * Returns the commit of a user's program: that of the first file in its command that lies in a
   * checkout, or else that of the current folder, unless this is fastdecon's own.
   */
  public static Optional<String> commitOfProgram(String command) {
    Optional<Path> named =
        WORD.matcher(command)
            .results()
            .map(word -> new File(word.group().replaceAll("['\"]", "")))
            .filter(File::isFile)
            .flatMap(file -> around(file.toPath()).stream())
            .findFirst();
    return named
        .or(() -> around(Path.of("")).filter(root -> !Files.exists(root.resolve(OWN_SOURCES))))
        .flatMap(Checkout::commitOf);
  }

  private static Optional<Path> around(Path place) {
    return above(place.toAbsolutePath().normalize(), ".git");
  }

  private static Optional<Path> above(Path place, String entry) {
    return Stream.iterate(place, Objects::nonNull, Path::getParent)
        .filter(folder -> Files.exists(folder.resolve(entry)))
        .findFirst();
  }

  /** Skips other repositories: a release unpacked in a user's project must not take its commit. */
  private static Optional<Path> root() throws URISyntaxException {
    CodeSource source = Checkout.class.getProtectionDomain().getCodeSource();
    if (source == null || !source.getLocation().getProtocol().equals("file")) {
      return Optional.empty();
    }
    return above(Path.of(source.getLocation().toURI()), OWN_SOURCES);
  }
}
