package org.fastdecon;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A newcomer can take in each package and each folder of kernels at a glance. */
class FoldersTest {
  private static final Path ROOT = Path.of("..");
  private static final long MOST_FILES = 15;

  /** Its released classes cannot move, and their helpers would form a cycle from elsewhere. */
  private static final Path CORE = ROOT.resolve("core/src/main/java/org/fastdecon/core");

  @Test
  void noFolderIsCrowded() throws IOException {
    Map<Path, Long> counts = sourcesByFolder();

    assertThat(counts.remove(CORE)).isLessThanOrEqualTo(21);
    assertThat(counts)
        .allSatisfy(
            (folder, count) ->
                assertThat(count).as("split %s", folder).isLessThanOrEqualTo(MOST_FILES));
  }

  @Test
  void everyPackageSaysWhatItHolds() throws IOException {
    assertThat(sourcesByFolder().keySet())
        .filteredOn(folder -> folder.subpath(2, 5).equals(Path.of("src/main/java")))
        .isNotEmpty()
        .allSatisfy(folder -> assertThat(folder.resolve("package-info.java")).exists());
  }

  private static Map<Path, Long> sourcesByFolder() throws IOException {
    Map<Path, Long> counts = new HashMap<>();
    try (Stream<Path> modules = Files.list(ROOT)) {
      for (Path sources : modules.map(m -> m.resolve("src")).filter(Files::exists).toList()) {
        try (Stream<Path> files = Files.walk(sources)) {
          counts.putAll(
              files.filter(FoldersTest::isSource).collect(groupingBy(Path::getParent, counting())));
        }
      }
    }
    return counts;
  }

  private static boolean isSource(Path file) {
    return file.getFileName().toString().matches("\\w+\\.(java|cl|h)");
  }
}
