package org.fastdecon.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.fastdecon.core.BadInputException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class IirFilesTest {
  private static final String FORMAT_1 =
      """
      {"kind": "fastdecon-iir", "format": 1, "rate": 48000.0, "outputs": 1, "inputs": 1, "form": "cascade",
       "lead": 1, "segment": 53, "decay": 53, "numerator": [[1.0]],
       "causal": {"b": [-0.5], "a": [1.0, -0.5]}, "anticausal": {"b": [1.0], "a": [1.0, -0.5]}}
      """;

  @Property(seed = "4", tries = 500)
  void aFilterOfFormat1IsReadOrRefusedClearly(@ForAll long seed) throws IOException {
    byte[] json = FORMAT_1.getBytes(UTF_8);
    try (ScratchFile file = ScratchFile.holding(json)) {
      assertThat(IirFiles.read(file.path()).impulseResponse().tap(0, 0, 106))
          .isCloseTo(-2.0 / 3, within(1e-15));

      Damage.assertAnswerOrClearError(json, seed, file.path(), IirFiles::read);
    }
  }

  @ParameterizedTest
  @CsvSource({"```json~, ```, 1", "~// the left channel~, '', 2", "'', # the end, 4"})
  void textAroundTheObjectIsNamedByItsLine(String before, String after, int line)
      throws IOException {
    assertRefused(before.replace('~', '\n') + FORMAT_1 + after, "at line " + line + ";");
  }

  @ParameterizedTest
  @ValueSource(strings = {"null", "\"n/a\"", "0", "-48000"})
  void aRateThatIsNoneIsNamed(String rate) throws IOException {
    assertRefused(FORMAT_1.replace("48000.0", rate), "'rate' must be a positive number");
  }

  private static void assertRefused(String text, String cause) throws IOException {
    try (ScratchFile file = ScratchFile.holding(text.getBytes(UTF_8))) {
      assertThat(IirFiles.holds(file.path())).isTrue();
      assertThatThrownBy(() -> IirFiles.read(file.path()))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining(cause);
    }
  }
}
