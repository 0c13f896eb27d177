package org.fastdecon.cli.filters;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.fastdecon.cli.Outcome;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** No command passes over an option in silence. */
class IdleOptionsTest {
  @TempDir Path scratch;

  @ParameterizedTest
  @CsvSource({
    "info unit.wav, --raw-type int16",
    "bench --list, --forks 2",
    "validate --backend cpu --only papers/cyclic, --label mine",
    "validate --backend cpu --only papers/cyclic, --data @",
    "analyze unit.wav --backend cpu, --target-curve microphone.cal",
    "info unit.wav, --column 2",
    "info --curve microphone.cal, --rate 48000",
    "info --curve microphone.cal, --first-column samples",
    "info distances.sofa --measurements 1, --distance 1",
    "analyze unit.wav --backend cpu, --variable h",
    "design --sphere 30 --taps 64 --backend cpu -o @out.wav, --decimal-mark comma"
  })
  void anOptionWithNoEffectIsNamed(String command, String option) {
    Outcome outcome = new Cases(scratch).run(command + " " + option);

    assertThat(outcome.status()).isZero();
    assertThat(outcome.err())
        .contains("warning: " + option.split(" ", -1)[0] + " has no effect, as ");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "info same.txt --rate 48000 --first-column samples --decimal-mark point",
        "info --curve curve-columns.csv --column target --decimal-mark point",
        "design unit.wav --target-curve curve-columns.csv --column target --taps 64 -o @out.wav",
        "design --sphere 30 --rate 44100 --distance 2 --taps 64 -o @out.wav",
        "bench --list --quick",
        "info --help --column 2"
      })
  void oneThatAnyFileUsesIsNot(String command) {
    Outcome outcome = new Cases(scratch).run(command);

    assertThat(outcome.status()).isZero();
    assertThat(outcome.err()).doesNotContain("no effect");
  }
}
