package org.fastdecon.cli.filters;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.stream.DoubleStream;
import org.fastdecon.cli.Outcome;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.testing.TestMatrices;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Every curve among the cases is +6, +4, 0, −3 and −6 dB at 20, 100, 1,000, 10,000 and 20,000 Hz.
 */
class CurveCasesTest {
  private static final String DESIGN = "design unit.wav --beta 0 --taps 9600 -o @out.wav ";

  private Cases cases;

  @BeforeEach
  void useScratchFolder(@TempDir Path folder) {
    cases = new Cases(folder);
  }

  private void assertFilterIsTheCurve() {
    FilterMatrix filter = cases.read("out.wav");
    assertThat(
            DoubleStream.of(20, 100, 1000, 10_000, 20_000)
                .map(hertz -> TestMatrices.levelDb(filter, 0, 0, hertz))
                .toArray())
        .containsExactly(new double[] {6, 4, 0, -3, -6}, within(0.1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "curve-spl.txt | sound pressure",
        "curve-rate-in-title.txt | column 2 of 2",
        "curve-comma-twice.csv --decimal-mark comma | column 2 of 2",
        "curve-columns.csv --column target | column 6, 'target'",
        "curve-dirac.targetcurve | column 2",
        "curve-graphic-eq.txt | column 2",
        "curve-unsorted.txt | sorted"
      })
  void theFilterIsTheCurveAndTheCommandSaysWhatItTook(String curve, String remark) {
    assertThat(cases.run(DESIGN + "--target-curve " + curve).err())
        .contains("5 points, 20 to 20000 Hz, -6 to 6 dB", remark);
    assertFilterIsTheCurve();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "curve-comma-twice.csv | decimal comma; say --decimal-mark comma",
        "curve-columns.csv | 2 'raw', 3 'smoothed', 4 'error', 5 'equalization', 6 'target'; pick one, as in --column target"
      })
  void anAmbiguousCurveIsRefused(String curve, String cause) {
    Outcome outcome = cases.run(DESIGN + "--target-curve " + curve);

    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).contains(cause);
  }

  /** A microphone that reads 6 dB too high has measured a plant that is really 6 dB lower. */
  @ParameterizedTest
  @ValueSource(strings = {"fast", "min-phase", "least-squares"})
  void aCalibrationIsDividedOutOfThePlant(String method) {
    assertThat(cases.run(DESIGN + "--calibration microphone.cal --method " + method).err())
        .contains("calibration: ", "5 points");
    assertFilterIsTheCurve();
  }

  @Test
  void analyzeJudgesTheCalibratedPlant() {
    cases.run(DESIGN + "--calibration microphone.cal");

    Outcome without = cases.run("analyze unit.wav --filters @out.wav");
    Outcome with = cases.run("analyze unit.wav --filters @out.wav --calibration microphone.cal");

    assertThat(without.err()).contains("designed with --calibration");
    assertThat(with.err()).doesNotContain("warning");
    assertThat(with.out()).isNotEqualTo(without.out());
  }

  @Test
  void infoListsThePoints() {
    assertThat(cases.run("info --curve curve-unsorted.txt").out())
        .containsPattern("20 +6\n *100 +4\n *1000 +0\n");
  }
}
