package org.fastdecon.cli.filters;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.fastdecon.cli.Outcome;
import org.fastdecon.core.FilterMatrix;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that parse, but are not what they seem. */
class PlantCasesTest {
  private static final String UNTIMED =
      "untimed-ll.txt untimed-lr.txt untimed-rl.txt untimed-rr.txt --inputs 2";
  private static final String TO_FILE = " --backend cpu -o @out.wav";

  private Cases cases;

  @BeforeEach
  void useScratch(@TempDir Path scratch) {
    cases = new Cases(scratch);
  }

  private Outcome design(String arguments) {
    return cases.run("design " + arguments + TO_FILE);
  }

  @Test
  void aRecordedSweepIsRefusedUnlessTheUserInsists() {
    for (Outcome refusal :
        new Outcome[] {
          design("sweep-recording.wav --method room"), cases.run("analyze sweep-recording.wav")
        }) {
      assertThat(refusal.status()).isEqualTo(2);
      assertThat(refusal.err()).contains("sweep-recording.wav, channel 1", "fastdecon deconvolve");
    }
    assertThat(cases.scratch()).isEmptyDirectory();
    assertThat(cases.run("info sweep-recording.wav").err()).contains("warning: ", "holds a sweep");
    assertThat(design("sweep-recording.wav --taps 8192 --unchecked").status()).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        UNTIMED + " | --taps 256 | 1 sweep at -12.0 dBFS with no timing reference'",
        "wrapped-left.wav wrapped-right.wav | --taps 256 | --rotate 8",
        "normalised-left.wav normalised-right.wav | --method room --taps 1024 | each file peaks at full scale",
        "dead-microphone.wav | --method room | dead-microphone.wav, channel 4: microphone 4",
        "dc-offset.wav | --method room | offset of 0.010"
      })
  void everyCommandWarns(String plant, String method, String warning) {
    for (Outcome outcome :
        new Outcome[] {
          design(plant + " " + method),
          cases.run("info " + plant),
          cases.run("analyze --backend cpu " + plant)
        }) {
      assertThat(outcome.status()).isZero();
      assertThat(outcome.err().lines())
          .anyMatch(line -> line.startsWith("warning: ") && line.contains(warning));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "true-left.wav true-right.wav",
        "wrapped-left.wav wrapped-right.wav --rotate 8",
        "dead-microphone.wav --method room --microphones 1-3",
        UNTIMED + " --per-channel"
      })
  void whatDoesNoHarmGetsNoWarning(String arguments) {
    Outcome outcome = design(arguments);

    assertThat(outcome.status()).isZero();
    assertThat(outcome.err()).doesNotContain("warning");
  }

  @Test
  void aSumThatRoomCorrectionSpoilsPointsToTheBassMethod() {
    assertThat(design("main.wav subwoofer.wav --method room").err())
        .contains("less even", "--method bass");
  }

  @Test
  void theJsonHoldsTheFindings() {
    assertThat(design("wrapped-left.wav wrapped-right.wav --taps 256 --json").out())
        .contains("--rotate 8");
  }

  @Test
  void otherPositionsAreLookedAtToo() {
    assertThat(design("main.wav --other-position dc-offset.wav --method room").err())
        .contains("dc-offset.wav, channel 1: ");
  }

  @Test
  void rotatingGivesTheTruePlantsFilters() {
    design("true-left.wav true-right.wav --taps 256");
    FilterMatrix expected = cases.read("out.wav");
    design("wrapped-left.wav wrapped-right.wav --rotate 12 --taps 256");

    assertThat(cases.read("out.wav")).isEqualTo(expected);
  }

  @Test
  void dataOffsetsAreApplied() {
    assertThat(design("offset-left.txt offset-right.txt --method room --taps 1024").err())
        .contains("scaled by 5 dB");

    FilterMatrix filters = cases.read("out.wav");
    assertThat(filters.path(1, 0)).containsExactly(filters.path(0, 0), within(1e-6));
  }

  @Test
  void aMissingRadiusKeepsTheDirection() {
    assertThat(cases.run("info zero-radius.sofa --sources 90,-90").out())
        .contains(
            "took measurement 4 at 90°, measurement 3 at -90°", "3 directions with no radius");
  }

  @Test
  void aTitleNamesNoUnit() {
    assertThat(cases.run("info --curve title-linear.txt").out())
        .containsPattern("20 +6\n *200 +3\n *1000 +0.5\n *10000 +-3\n *20000 +-6\n");
  }

  @Test
  void binsWithoutAValueAreSkipped() {
    assertThat(cases.run("info --curve stars.csv --column 2").out())
        .contains("5 points, 20 to 20000 Hz, -6 to 6 dB", "skipped 1 row");
  }

  @Test
  void anImpedanceIsRefused() {
    Outcome refusal = cases.run("info --curve impedance.zma");

    assertThat(refusal.status()).isEqualTo(2);
    assertThat(refusal.err()).contains("impedance.zma", "ohms");
  }

  @Test
  void equalLoudspeakersGetThePseudoInverse() {
    assertThat(
            design("same.txt same.txt --rate 48000 --first-column samples --taps 64 --max-gain 10")
                .out())
        .contains("-9.54 dB");
  }

  /** The default β limits the gain against the typical level, which lies on the humps. */
  @Test
  void thePrintedBoostMayExceedTheDefaultLimitAndMaxBoostHoldsIt() {
    assertThat(design("humps.wav").err()).contains("boost by 26 dB");
    assertThat(design("humps.wav --max-boost 20").err()).doesNotContain("boost");
  }
}
