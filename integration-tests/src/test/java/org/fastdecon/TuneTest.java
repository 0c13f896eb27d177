package org.fastdecon;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.fastdecon.cli.Main;
import org.fastdecon.testing.Prerequisites;
import org.fastdecon.testing.Processes;
import org.fastdecon.testing.Processes.Ended;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code tune} from the command to the file that later runs read. It judges no time. */
class TuneTest {
  @TempDir Path folder;

  @Tag("slow")
  @Test
  void theWinnerIsStoredAndUsed() throws IOException {
    Prerequisites.openCl();

    Ended tuned = fastdecon("tune", "--backend", "opencl", "--precision", "single");

    assertThat(tuned.status()).as(tuned.output()).isZero();
    assertThat(tuned.output())
        .contains(" ms  shape=mixed", "block-rows=3")
        .doesNotContain("rejected");
    String best = tuned.output().replaceFirst("(?s).*\\nbest: ([^\\n]*).*", "$1");
    Path file = Path.of(tuned.output().replaceFirst("(?s).*\\nwrote ([^\\n]*).*", "$1"));
    assertThat(file).startsWith(folder).hasContent("format=1\n" + best.replace(", ", "\n"));

    // The default may well have won, which would not show that the file is read.
    Files.writeString(
        file, Files.readString(file).replaceFirst("groups-per-unit=\\d+", "groups-per-unit=16"));
    assertThat(fastdecon("devices").output())
        .containsPattern("single kernels .*groups-per-unit=16");
  }

  @Test
  void theReferenceHasNothingToTune() {
    Ended ended = fastdecon("tune", "--backend", "cpu");

    assertThat(ended.output()).contains("there is no device to tune");
    assertThat(ended.status()).isEqualTo(3);
  }

  private Ended fastdecon(Object... arguments) {
    return Processes.run(
        folder,
        Map.of("XDG_CONFIG_HOME", folder.toString()),
        Processes.java(Main.class, arguments));
  }
}
