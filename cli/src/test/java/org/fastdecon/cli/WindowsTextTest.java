package org.fastdecon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The part that needs no Windows; {@code .ci/windows} runs the rest. */
class WindowsTextTest {
  @ParameterizedTest
  @CsvSource({
    "java -jar a.jar info ř.wav, info r.wav, info ř.wav",
    "java -jar a.jar info 左.wav, info a.wav b.wav, info 左.wav",
    "java -jar a.jar design ł.wav *.wav -o ř.wav, design l.wav a.wav b.wav -o r.wav, design ł.wav a.wav b.wav -o ř.wav",
    "java -cp a.jar Main info ř.wav, info r.wav, info r.wav"
  })
  void namesAreAsTypedAndWildcardsAsExpanded(String commandLine, String fromJava, String expected) {
    assertThat(WindowsText.restore(words(fromJava), words(commandLine))).isEqualTo(words(expected));
  }

  private static List<String> words(String line) {
    return List.of(line.split(" "));
  }
}
