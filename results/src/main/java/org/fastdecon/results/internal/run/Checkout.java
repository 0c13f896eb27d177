package org.fastdecon.results.internal.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.Optional;

/** The Git checkout from which this code was built, if it runs from one. */
final class Checkout {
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
  static Optional<String> commitOf(Path root) {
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

  /** Skips other repositories: a release unpacked in a user's project must not take its commit. */
  private static Optional<Path> root() throws URISyntaxException {
    CodeSource source = Checkout.class.getProtectionDomain().getCodeSource();
    if (source == null || !source.getLocation().getProtocol().equals("file")) {
      return Optional.empty();
    }
    Path folder = Path.of(source.getLocation().toURI());
    while (folder != null && !Files.exists(folder.resolve("results/src/main/java/org/fastdecon"))) {
      folder = folder.getParent();
    }
    return Optional.ofNullable(folder);
  }
}
