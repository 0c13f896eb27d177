package org.fastdecon.cli.filters;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.fastdecon.cli.Audio;
import org.fastdecon.cli.Outcome;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.testing.TestMatrices;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code analyze} as a gate, on filters that pass everything and a plant that leaks a tenth. */
class RequirementsTest {
  @TempDir Path folder;

  @BeforeEach
  void writeFiles() {
    write("plant.wav", 0.1);
    write("filters.wav", 0);
    write("near.wav", 1e-3);
  }

  private void write(String name, double leak) {
    List<double[]> paths =
        Stream.of(1.0, leak, leak, 1.0).map(tap -> new double[] {tap, 0, 0, 0}).toList();
    Audio.write(FilterMatrix.ofChannels(2, paths), folder.resolve(name));
  }

  private Outcome analyze(String options) {
    String line = "analyze plant.wav --inputs 2 --backend cpu --filters filters.wav " + options;
    return Outcome.of(
        Arrays.stream(line.split(" "))
            .map(word -> word.matches(".*\\.(wav|xml|html)") ? folder.resolve(word) : word)
            .toArray());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--require cancellation>=19.99 --require latency=0 | 0 | Requirements: 2 passed, 0 failed",
        "--require cancellation>=20.01 --require latency=0 | 1 | reproduction.cancellation is 20",
        "--require mismatched_cancellation>=0 | 1 | has no value",
        "--golden filters.wav --tolerance 0 | 0 | every tap is the same",
        "--golden near.wav | 1 | tap 0 of channel 2 differs by 0.001",
        "--golden near.wav --tolerance 2e-3 | 0 | 1 passed",
        "--golden near.wav --tolerance -59dB | 0 | 1 passed",
        "--golden near.wav --tolerance -61 | 1 | 1 failed",
        "--require contrast>=10 | 2 | no figure 'contrast'; it has",
        "--golden near.wav --tolerance 0.1dB | 2 | lies below 0 dB",
        "--golden near.wav --tolerance 60 | 2 | from 0 to below 1",
        "--golden near.wav --tolerance NaN | 2 | from 0 to below 1",
        "--golden near.wav --tolerance tight | 2 | not 'tight'",
        "--tolerance 1e-3 | 2 | --tolerance needs --golden",
        "--junit a.xml | 2 | --junit needs --require or --golden",
        "--golden near.wav --junit near.wav | 2 | would overwrite the input",
        "--golden near.wav --junit a.xml --report a.xml | 2 | --report and --junit both name"
      })
  void theStatusFollowsTheRequirements(String options, int status, String words) {
    Outcome outcome = analyze(options);

    assertThat(status == 2 ? outcome.err() : outcome.out()).contains(words);
    assertThat(outcome.status()).isEqualTo(status);
  }

  @Test
  void aFailureReachesEveryOutput() throws IOException {
    Outcome outcome =
        analyze(
            "--require cancellation>=30 --golden filters.wav --no-sweep"
                + " --json --junit a.xml --report a.html");

    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.err()).contains("FAIL cancellation>=30: reproduction.cancellation is 20");
    assertThat(outcome.out())
        .contains("\"status\" : \"fail\"", "\"mismatched_residual_db\" : null")
        .doesNotContain("NaN");
    assertThat(
            new ObjectMapper()
                .readTree(outcome.out())
                .path("requirements")
                .findValuesAsText("status"))
        .containsExactly("fail", "pass");
    assertThat(Files.readString(folder.resolve("a.xml")))
        .contains("tests=\"2\" failures=\"1\"", "name=\"cancellation&gt;=30\"");
    assertThat(Files.readString(folder.resolve("a.html")))
        .contains("1 passed, 1 failed", "<td class=bad>FAIL</td><td>cancellation");
  }

  @Test
  void aDifferenceInLengthIsNamed() {
    Audio.write(TestMatrices.noise(2, 2, 5, 1), folder.resolve("longer.wav"));

    Outcome outcome = analyze("--golden longer.wav");

    assertThat(outcome.status()).isOne();
    assertThat(outcome.out()).contains("the filters have 4 taps, the golden ones 5");
  }
}
