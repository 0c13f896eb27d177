package org.fastdecon.gpu.internal.opencl;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PoclSettingsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"0-7, online, true", "4-7, online, false", "0-7, missing, false"})
  void threadsAreBoundOnlyInAProcessThatHasEveryCore(String allowed, String file, boolean bound)
      throws IOException {
    Path status = folder.resolve("status");
    Files.writeString(status, "Name:\tjava\nCpus_allowed_list:\t" + allowed + "\n");
    Files.writeString(folder.resolve("online"), "0-7\n");

    assertThat(PoclSettings.mayUseEveryCore(status, folder.resolve(file))).isEqualTo(bound);
  }
}
