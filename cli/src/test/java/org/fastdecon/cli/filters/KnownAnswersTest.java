package org.fastdecon.cli.filters;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.fastdecon.cli.Outcome;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.formats.Responses;
import org.fastdecon.testing.TestMatrices;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs design and analyze on plants so simple that every figure follows from a formula. */
class KnownAnswersTest {
  private static final double HALF_DB = 20 * Math.log10(0.5);

  @TempDir Path folder;

  /** Returns a matrix of one tap, from its paths in file order. */
  private static FilterMatrix gains(int inputs, double... paths) {
    return FilterMatrix.ofChannels(
        inputs, Arrays.stream(paths).mapToObj(gain -> new double[] {gain}).toList());
  }

  private void write(String name, FilterMatrix matrix) {
    Responses.writer().bits(64).write(matrix, folder.resolve(name));
  }

  private String run(String line) {
    Outcome outcome =
        Outcome.of(
            Arrays.stream(line.split(" "))
                .map(word -> word.endsWith(".wav") ? folder.resolve(word) : word)
                .toArray());
    assertThat(outcome.status()).as(outcome.err()).isZero();
    return outcome.out();
  }

  private FilterMatrix design(String options) {
    run("design plant.wav --bits 64 -o out.wav " + options);
    return Responses.read(folder.resolve("out.wav"));
  }

  private JsonNode analyze(String options) throws IOException {
    return new ObjectMapper().readTree(run("analyze plant.wav " + options + " --json --no-sweep"));
  }

  private static void assertFigure(JsonNode analysis, String pointer, double expected) {
    assertThat(analysis.at(pointer).asDouble(Double.NaN))
        .as(pointer)
        .isCloseTo(expected, within(1e-6));
  }

  /** The largest gain is 1/(2√β), so these are the documented limits of 20 dB and 30 dB. */
  @Test
  void theDefaultBetaIsAShareOfThePlantsPower() {
    write("one.wav", gains(1, 2));
    write("two.wav", gains(2, 2, 0, 0, 2));

    assertThat(run("design one.wav -o out.wav")).containsPattern("β +0.01\n");
    assertThat(run("design two.wav -o out.wav")).containsPattern("β +0.001\n");
  }

  @ParameterizedTest
  @ValueSource(ints = {8_000, 44_100, 96_000})
  void aWindowIsInMillisecondsAtThePlantsRate(int rate) {
    // A window to 10 ms keeps an echo at 9 ms and drops one at 11 ms.
    double[] kept = new double[rate / 100];
    kept[0] = 1;
    kept[9 * rate / 1000] = 0.5;
    double[] whole = Arrays.copyOf(kept, rate / 50);
    whole[11 * rate / 1000] = 0.25;
    write("plant.wav", FilterMatrix.of(kept).withSampleRate(rate));
    FilterMatrix expected = design("--beta 0 --taps 4096");
    write("plant.wav", FilterMatrix.of(whole).withSampleRate(rate));

    assertThat(design("--beta 0 --taps 4096 --window 0,10 --fades 0,0")).isEqualTo(expected);
  }

  @Test
  void aWindowFadesOutOverItsLastQuarter() {
    // Sample 70 is the tenth from the end of a raised cosine over the last 20 of 80 samples.
    double[] plant = new double[100];
    plant[0] = 1;
    plant[70] = 0.125;
    write("plant.wav", FilterMatrix.of(plant).withSampleRate(8000));

    FilterMatrix filter = design("--beta 0 --taps 2048 --delay 0 --window 0,10");

    double fade = (1 - Math.cos(Math.PI * 9.5 / 20)) / 2;
    assertThat(filter.tap(0, 0, 70)).isCloseTo(-0.125 * fade, within(1e-12));
  }

  /** The microphones hear the powers 16, 4 and 1. */
  @ParameterizedTest
  @CsvSource({
    "--bright 1, 16, 5",
    "--bright 2, 4, 17",
    "--bright 3, 1, 20",
    "--bright 1-2, 20, 1",
    "--bright 1 --dark 3, 16, 1"
  })
  void contrastIsBrightOverDarkWithMicrophonesCountedFrom1(String zones, double bright, double dark)
      throws IOException {
    write("plant.wav", FilterMatrix.ofChannels(1, List.of(pulse(2), pulse(1), pulse(0.5))));
    write("filters.wav", gains(1, 2));

    JsonNode analysis = analyze("--filters filters.wav " + zones);

    double contrastDb = 10 * Math.log10(bright / dark);
    assertFigure(analysis, "/zones/contrast_db", contrastDb);
    assertFigure(analysis, "/zones/octaves/4/contrast_db", contrastDb);
    assertFigure(analysis, "/zones/bright_energy_db", 10 * Math.log10(bright));
    assertFigure(analysis, "/zones/filter_magnitude_db", -HALF_DB);
  }

  private static double[] pulse(double gain) {
    return new double[] {0, 0, gain, 0};
  }

  @Test
  void aDesignForZonesSilencesTheDarkMicrophoneAndIgnoresTheThird() {
    write("plant.wav", gains(2, 1, 0.5, 7, 0.5, 1, -3));

    FilterMatrix filters = design("--bright 2 --dark 1 --beta 0 --taps 64");

    // The beam gives microphone 2 the sum of its paths, 1.5; C⁻¹(0, 1.5) is (−1, 2).
    assertThat(filters.tap(0, 0, 32)).isCloseTo(-1, within(1e-9));
    assertThat(filters.tap(1, 0, 32)).isCloseTo(2, within(1e-9));
  }

  @Test
  void crosstalkOfAHalfGivesItsFigures() throws IOException {
    write("plant.wav", gains(2, 1, 0.5, 0.5, 1));
    write("moved.wav", gains(2, 1, 0.25, 0.25, 1));
    write("filters.wav", gains(2, 2, 0, 0, 2));

    JsonNode analysis = analyze("--filters filters.wav --mismatched moved.wav --beta 0.01");

    assertFigure(analysis, "/reproduction/cancellation_db", -HALF_DB);
    assertFigure(analysis, "/reproduction/energy_cancellation_db", -HALF_DB);
    assertFigure(analysis, "/reproduction/mismatched_cancellation_db", -2 * HALF_DB);
    assertFigure(analysis, "/reproduction/level_db", -HALF_DB);
    assertFigure(analysis, "/reproduction/equalisation_error_db", 0);
    assertFigure(analysis, "/reproduction/residual_db", HALF_DB);
    assertFigure(analysis, "/dynamic_range/largest_gain_db", -HALF_DB);
    assertFigure(analysis, "/dynamic_range/beta_bound_db", 20 * Math.log10(5));
    assertFigure(analysis, "/dynamic_range/l1_bound", 2);
    assertFigure(analysis, "/dynamic_range/safe_scale", 0.5);
    assertFigure(analysis, "/plant/largest_singular_value_db", 20 * Math.log10(1.5));
    assertFigure(analysis, "/plant/least_singular_value_db", HALF_DB);
    assertFigure(analysis, "/plant/largest_condition_number", 3);
    assertThat(run("analyze plant.wav --filters filters.wav"))
        .contains("200 to 8000 Hz", "meets the goal of ±1 dB", "misses the goal of 30 dB");
  }

  @Test
  void ourOwnFiltersAreJudgedAtTheTargetsLevel() throws IOException {
    // At β = 1, the inverse of 1 is 1/2.
    write("plant.wav", gains(1, 1));
    design("--beta 1 --taps 96");

    JsonNode analysis = analyze("--filters out.wav");

    assertFigure(analysis, "/reproduction/equalisation_error_db", -HALF_DB);
    assertFigure(analysis, "/ideal_filter/beta", 1);
    assertThat(run("analyze plant.wav --filters out.wav")).containsPattern("48 samples +1 ms");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--band 30000,40000 | --band starts above",
        "--radius 1 | --radius must lie between",
        "--dark 1 | --dark needs --bright"
      })
  void analyzeRefusesWhatHasNoAnswer(String option, String complaint) {
    write("plant.wav", gains(1, 1));
    String[] words = option.split(" ", 2);

    Outcome outcome = Outcome.of("analyze", folder.resolve("plant.wav"), words[0], words[1]);

    assertThat(outcome.err()).contains(complaint);
    assertThat(outcome.status()).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource({"0.6, 1, 0", "0.4, 0, 1"})
  void thePoleOfAnEchoIsCountedOnItsSideOfTheRadius(double radius, int within, int slower)
      throws IOException {
    write("plant.wav", FilterMatrix.of(1, 0.5));

    JsonNode analysis = analyze("--radius " + radius);

    assertFigure(analysis, "/ideal_filter/poles_within_radius", within);
    assertFigure(analysis, "/ideal_filter/slower_poles", slower);
  }

  /** The second loudspeaker is 10 samples farther from the bright microphone, so it goes first. */
  @ParameterizedTest
  @CsvSource({"--taps 100, 50", "--taps 100 --delay 40, 40"})
  void delayAndSumMakesTheLoudspeakersArriveTogether(String options, int latency) {
    write(
        "plant.wav",
        FilterMatrix.generate(
            2,
            2,
            64,
            (microphone, speaker, taps) -> taps[20 + 10 * speaker * (1 - microphone)] = 1));

    FilterMatrix beam = design("--method delay-and-sum --bright 1 --dark 2 " + options);

    FilterMatrix expected =
        FilterMatrix.generate(
            2, 1, 100, (speaker, any, taps) -> taps[latency + 5 - 10 * speaker] = 1);
    assertThat(TestMatrices.error(expected, beam)).isLessThan(1e-9);
    assertThat(run("info out.wav")).containsPattern("delay +" + latency);
  }

  @Test
  void infoGivesEachPathsPeakAndEnergyAndCountsThoseNotShown() {
    write(
        "plant.wav",
        FilterMatrix.generate(
            3,
            6,
            480,
            (output, input, taps) ->
                Arrays.fill(taps, 10 * input + output, 10 * input + output + 25, -2)));

    assertThat(run("info plant.wav"))
        .containsPattern("length +10 ms")
        .containsPattern("\\R2 +3 +-2.00000 +12 +20.0+ dB")
        .containsPattern("\\R6 +1 .*\\Rand 2 more paths");
  }

  /** An echo after D samples gives D poles, here all of the radius 0.5^(1/D) = 0.99936. */
  @ParameterizedTest
  @CsvSource({"0.9999, 1080, 0", "0.999, 0, 1080"})
  void thePolesOfALongPlantAreCountedWithoutBeingFound(double radius, int within, int slower)
      throws IOException {
    double[] echo = new double[1081];
    echo[0] = 1;
    echo[1080] = 0.5;
    write("plant.wav", FilterMatrix.of(echo));

    JsonNode analysis = analyze("--radius " + radius);

    assertFigure(analysis, "/ideal_filter/order", 2160);
    assertFigure(analysis, "/ideal_filter/poles_within_radius", within);
    assertFigure(analysis, "/ideal_filter/slower_poles", slower);
  }

  @Test
  void soundThatComesTenMillisecondsEarlyIsPreEcho() throws IOException {
    double[] taps = new double[481];
    taps[0] = 0.1;
    taps[480] = 1;
    write("plant.wav", FilterMatrix.of(1));
    write("filters.wav", FilterMatrix.of(taps));

    JsonNode analysis = analyze("--filters filters.wav");

    assertFigure(analysis, "/listening/pre_echo_db", 10 * Math.log10(0.01 / 1.01));
    assertFigure(analysis, "/listening/delay_samples", 480);
  }

  /**
   * The crosstalk is a half at the seat, a quarter at one other position and an eighth at the next.
   */
  @Test
  void eachOtherPositionIsJudgedOnItsOwnResponses() throws IOException {
    write("plant.wav", gains(2, 1, 0.5, 0.5, 1));
    write("near.wav", gains(2, 1, 0.25, 0.25, 1));
    write("far.wav", gains(2, 1, 0.125, 0.125, 1));
    write("filters.wav", gains(2, 1, -0.1, -0.1, 1));

    JsonNode analysis =
        analyze("--filters filters.wav --other-position near.wav --other-position far.wav");

    for (int position = 0; position < 3; position++) {
      double leak = Math.scalb(0.5, -position);
      String row = "/listening/cancellation_db/" + position;
      assertFigure(analysis, row + "/before", -20 * Math.log10(leak));
      assertFigure(analysis, row + "/after", 20 * Math.log10((1 - 0.1 * leak) / (leak - 0.1)));
    }
  }

  @Test
  void otherPositionsComeInSetsOfAsManyFilesAsThePlantHas() throws IOException {
    write("plant.wav", gains(1, 1, 0.5));
    write("right.wav", gains(1, 0.5, 1));
    write("far-left.wav", gains(1, 1, 0.1));
    write("far-right.wav", gains(1, 0.1, 1));
    write("filters.wav", gains(2, 1, 0, 0, 1));

    JsonNode analysis =
        analyze(
            "right.wav --filters filters.wav --other-position plant.wav --other-position right.wav"
                + " --other-position far-left.wav --other-position far-right.wav");

    assertFigure(analysis, "/listening/cancellation_db/1/after", -HALF_DB);
    assertFigure(analysis, "/listening/cancellation_db/2/after", 20);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, -1})
  void filtersThatReverseTheSignAreSaidToDoSo(int sign) {
    write("plant.wav", gains(1, 1));
    write("filters.wav", gains(1, sign));

    assertThat(run("analyze plant.wav --filters filters.wav --no-sweep").contains("sign reversed"))
        .isEqualTo(sign < 0);
  }
}
