package org.fastdecon.cli.filters;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.fastdecon.cli.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the README's first commands. {@code .ci/distribution} tries its {@code run} and Java. */
class ReadmeTest {
  @TempDir Path folder;

  @Test
  void commandsWorkInAnEmptyFolder() throws IOException {
    List<String> commands =
        Files.readAllLines(Path.of("../README.md")).stream()
            .filter(line -> line.startsWith("./fastdecon ") && !line.startsWith("./fastdecon run"))
            .map(line -> line.substring("./fastdecon ".length()).replaceFirst("#.*", ""))
            .toList();
    for (String command : commands) {
      Outcome outcome =
          new Cases(folder).run(command.replaceAll("\\S+\\.(wav|html)|(?<=-o )\\S+", "@$0"));
      assertThat(outcome.status()).as(outcome.err()).isZero();
      assertThat(outcome.err()).as(command).doesNotContain("warning");
    }
    assertThat(folder.resolve("xtc.html")).content().contains("The filters help");
    assertThat(folder.resolve("out.wav")).isNotEmptyFile();
    assertThat(folder.resolve("camilla/camilladsp.yml")).isNotEmptyFile();
  }
}
