package org.fastdecon.cli.filters;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.fastdecon.cli.Audio;
import org.fastdecon.cli.Outcome;
import org.fastdecon.core.FilterMatrix;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ResponseCasesTest {
  private Cases cases;

  @BeforeEach
  void useScratchFolder(@TempDir Path folder) {
    cases = new Cases(folder);
  }

  /** Returns the matrix that the commands read, by having it written in the default order. */
  private FilterMatrix read(String arguments) {
    Outcome outcome = cases.run("export " + arguments + " --for wav-by-input -o @out");
    assertThat(outcome.status()).as(outcome.err()).isZero();
    return cases.read("out/by-input-filters.wav");
  }

  private static int[] pulses(FilterMatrix matrix) {
    return IntStream.range(0, matrix.paths())
        .map(
            path ->
                (int)
                    Arrays.stream(matrix.path(path % matrix.outputs(), path / matrix.outputs()))
                        .takeWhile(tap -> tap == 0)
                        .count())
        .toArray();
  }

  @ParameterizedTest
  @ValueSource(strings = {"low-24-in-32.wav", "arta.pir", "minidsp.txt --rate 48000"})
  void theThreeValuesAreRead(String file) {
    double[] expected = new double[64];
    expected[10] = 0.5;
    expected[11] = -0.25;
    expected[15] = 0.125;

    assertThat(read(file)).isEqualTo(FilterMatrix.of(expected));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "info audacity-db.txt --rate 48000 | signs are lost",
        "info magnitudes.frd --rate 48000 | frequency response",
        "info curve-unsorted.txt --rate 48000 | frequency response",
        "info curve-graphic-eq.txt --rate 48000 | frequency response",
        "export eq-left.wav eq-right.wav --for equalizer-apo -o @out | say --per-channel if each filters one channel of audio, or --inputs N",
        "design headphones.sofa --method iir -o @out.json | do not mix",
        "info headphones.sofa --sources 30,-30 | no directions"
      })
  void whatWouldGoWrongIsRefused(String command, String cause) {
    Outcome outcome = cases.run(command);

    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).contains(cause);
  }

  @Test
  void aCellHoldsAPath() {
    assertThat(pulses(read("cells.mat"))).containsExactly(1, 2, 11, 12, 21, 22);
    assertThat(read("cells.mat").outputs()).isEqualTo(2);
    assertThat(pulses(read("cells.mat --axes taps,inputs,outputs")))
        .containsExactly(1, 11, 21, 2, 12, 22);
  }

  @Test
  void aFileMayBeAMicrophone() {
    FilterMatrix plant =
        read("microphone-1.wav microphone-2.wav microphone-3.wav --order by-output");

    assertThat(plant).hasToString("3×2, 64 taps, 48000 Hz");
    assertThat(pulses(plant)).containsExactly(1, 2, 3, 11, 12, 13);
  }

  @Test
  void hesuvisOrderIsReadAndWritten() {
    FilterMatrix filters = read("hesuvi.wav --order hesuvi");

    assertThat(filters.inputs()).isEqualTo(7);
    for (int input = 0; input < 7; input++) {
      assertThat(filters.tap(0, input, 4 * input)).isEqualTo(1);
      assertThat(filters.tap(1, input, 4 * input)).isEqualTo(0.5);
    }
    cases.run("export @out/by-input-filters.wav --for hesuvi -o @again");
    assertThat(cases.read("again/hesuvi-filters.wav")).isEqualTo(filters);
    assertThat(Audio.channels(cases.scratch().resolve("again/hesuvi-filters.wav")))
        .isDeepEqualTo(Audio.channels(Cases.FOLDER.resolve("hesuvi.wav")));
    assertThat(cases.run("info hesuvi.wav --inputs 7").err()).contains("--order hesuvi");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "distances.sofa --sources 30,-30 | 2 2 3 3 | took 2 m; --distance picks another",
        "distances.sofa --sources 30,-30 --distance 0.5 | 1 1 4 4 | took 0.5 m",
        "turning-head.sofa --sources 30,-30 | 21 21 22 22 | of measurement 2",
        "turning-head.sofa --sources -30,-90 | 31 31 32 32 | of measurement 3",
        "pitched-head.sofa --sources 0 | 3 3 | measurement 3 at 0°",
        "headphones.sofa | 1 1 | 5 repeats",
        "headphones.sofa --measurements 4 | 4 4 | took measurement 4"
      })
  void aSofaFileGivesOnePlant(String arguments, String pulses, String note) {
    assertThat(pulses(read(arguments)))
        .containsExactly(Arrays.stream(pulses.split(" ")).mapToInt(Integer::parseInt).toArray());
    assertThat(cases.run("info " + arguments).out()).contains(note);
  }

  @Test
  void headphonesAreCorrectedChannelByChannel() {
    assertThat(cases.run("design headphones.sofa --taps 64 -o @out.wav").out())
        .contains("2 per channel");
  }

  @Test
  void everyLineForEqualizerApoIsGuardedByRateAndChannels() {
    cases.run("export eq-left.wav eq-right.wav --per-channel --for equalizer-apo -o @out");

    assertThat(cases.scratch().resolve("out/equalizer-apo.txt"))
        .content()
        .matches(
            "(#.*\\R)+If: sampleRate == 48000\\R"
                + "(If: inputChannelCount (==|>=?) \\d+\\R((?!If|EndIf).*\\R)+EndIf:\\R)+EndIf:\\R")
        .contains("If: inputChannelCount == 2\r\n", "Copy: 1=IN1OUT1 2=IN2OUT2\r\n");
  }
}
