package org.fastdecon.cli.filters;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import org.fastdecon.cli.Audio;
import org.fastdecon.cli.Outcome;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.testing.Chromium;
import org.fastdecon.testing.TestMatrices;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands for real rooms, on rooms that need no data. */
class RoomsTest {
  @TempDir Path folder;
  private Cases cases;

  /** Returns four positions of a dull loudspeaker, each with reflections of its own. */
  private static FilterMatrix room(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    FilterMatrix reflections =
        FilterMatrix.generate(
            4,
            1,
            400,
            (position, any, taps) -> {
              taps[10] = 1 - 0.02 * position;
              random.ints(8, 30, 400).forEach(tap -> taps[tap] = random.nextDouble(-0.3, 0.3));
            });
    return TestMatrices.convolved(reflections, FilterMatrix.of(0.5, 0.2, 0.15, 0.05))
        .withSampleRate(16_000);
  }

  @BeforeEach
  void writeRooms() {
    cases = new Cases(folder);
    Audio.write(room(1), folder.resolve("l.wav"));
    Audio.write(room(2), folder.resolve("r.wav"));
  }

  private Outcome run(String command) {
    Outcome outcome = cases.run(command + " --backend cpu");
    assertThat(outcome.status()).as(outcome.err()).isZero();
    return outcome;
  }

  private JsonNode analysis(String options) throws IOException {
    return new ObjectMapper().readTree(run("analyze --json --no-sweep " + options).out());
  }

  @Test
  void aRoomsFiltersPlayOnAChannelEach() {
    Audio.write(
        TestMatrices.noise(2, 1, 100, 1).withSampleRate(16_000), folder.resolve("music.wav"));

    assertThat(run("design @l.wav @r.wav --method room -o @eq.wav").err())
        .doesNotContain("warning");
    run("apply @eq.wav @music.wav -o @out.wav");

    assertThat(cases.read("eq.wav")).hasToString("2×1, 8192 taps, 16000 Hz");
    assertThat(cases.read("out.wav").paths()).isEqualTo(2);
  }

  @Test
  void aRoomTakesATargetCurveAndACalibration() throws IOException {
    Audio.write(FilterMatrix.of(1), folder.resolve("flat.wav"));
    Files.writeString(folder.resolve("house.txt"), "100 2\n10000 -2\n");
    Files.writeString(folder.resolve("mic.txt"), "100 1\n10000 -1\n");

    run(
        "design @flat.wav --method room --target-curve @house.txt --calibration @mic.txt -o @eq.wav");

    // The microphone made the bass seem 2 dB louder than the treble, so 6 dB of tilt are needed.
    FilterMatrix filter = cases.read("eq.wav");
    assertThat(TestMatrices.levelDb(filter, 0, 0, 100) - TestMatrices.levelDb(filter, 0, 0, 10_000))
        .isCloseTo(6, within(0.3));
  }

  @Test
  void theReportOpensWithWhetherTheFiltersHelp() throws IOException, InterruptedException {
    String seat = " @l.wav @r.wav --microphones 1";
    String judge = "analyze" + seat + " --other-microphones 2-4 --no-sweep --filters ";
    run("design" + seat + " --method room -o @room.wav");
    run("design @l.wav --microphones 1 --beta 1e-4 --taps 8192 -o @exact.wav");
    Audio.write(FilterMatrix.of(1, 0.9).withSampleRate(16_000), folder.resolve("dull.wav"));

    run(judge + "@room.wav --report @room.html");
    Outcome harmful = run(judge.replace(" @r.wav", "") + "@dull.wav");
    Outcome alone = run("analyze @l.wav --microphones 1 --filters @exact.wav");

    assertThat(harmful.out()).contains("The filters do not help", "worse");
    assertThat(alone.out()).contains("The filters help here", "Try other positions");
    Document page = Chromium.render(folder.resolve("room.html"));
    assertThat(page.select("main h2").eachText()).startsWith("Do the filters help?");
    assertThat(page.select(".verdict.good").text()).contains("at other positions too");
    assertThat(page.select("figcaption").eachText())
        .contains("Smoothed response: microphones 2-4, channel 2");
  }

  @Test
  void otherPositionsMayComeFromFilesOrFromMicrophones() throws IOException {
    Audio.write(
        FilterMatrix.ofChannels(1, List.of(room(1).path(2, 0))).withSampleRate(16_000),
        folder.resolve("third.wav"));

    run("design @l.wav --microphones 1,3 --method room -o @picked.wav");
    run("design @l.wav --microphones 1 --other-position @third.wav --method room -o @files.wav");

    assertThat(TestMatrices.error(cases.read("picked.wav"), cases.read("files.wav")))
        .isLessThan(1e-6);
    assertThat(
            analysis("@l.wav --microphones 1 --other-position @third.wav --filters @files.wav")
                .at("/listening/unevenness_db/1/where")
                .asText())
        .isEqualTo("position 2");
  }

  @Test
  void bassFiltersPlayStereoOnAllLoudspeakersAndTellScriptsOfThemselves() throws IOException {
    double[] low = new double[800];
    Arrays.setAll(low, tap -> 1e-3 * tap * Math.exp(-tap / 30.0));
    Audio.write(
        FilterMatrix.ofChannels(1, Collections.nCopies(4, low)).withSampleRate(16_000),
        folder.resolve("sub.wav"));
    Audio.write(
        TestMatrices.noise(2, 1, 100, 1).withSampleRate(16_000), folder.resolve("music.wav"));

    String options = " --method bass --subwoofers 2 --crossover 90,80,70 --json -o @bass.wav";
    JsonNode summary =
        new ObjectMapper().readTree(run("design @l.wav @sub.wav @r.wav" + options).out());
    run("apply @bass.wav @music.wav -o @out.wav");

    assertThat(cases.read("out.wav").paths()).isEqualTo(3);
    assertThat(summary.required("inputs").intValue()).isEqualTo(2);
    assertThat(summary.required("delay_samples").intValue()).isEqualTo(768);
    assertThat(summary.required("beta").isNull()).isTrue();
    assertThat(summary.at("/settings/crossover").asText()).isEqualTo("90,80,70");
  }

  @ParameterizedTest
  @ValueSource(strings = {"fast", "least-squares --taps 64", "iir"})
  void theJsonHoldsTheFiguresAndTheWarnings(String method) throws IOException {
    Audio.write(FilterMatrix.of(0.01, 0.005), folder.resolve("short.wav"));

    JsonNode summary =
        new ObjectMapper()
            .readTree(run("design @short.wav --beta 1e-9 --json -o @f --method " + method).out());

    assertThat(summary.required("gain_db").asDouble()).isCloseTo(46.02, within(0.01));
    assertThat(summary.required("warnings").toString()).contains("--normalise");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "* Measurement data measured by REW\n* Freq(Hz) SPL(dB) Phase(degrees)\n"})
  void aRoomTakesFrequencyResponses(String heading) throws IOException {
    for (int peakDb : new int[] {0, 6}) {
      StringBuilder lines = new StringBuilder(heading);
      for (double hertz = 20; hertz < 20_000; hertz *= 1.05) {
        double level = 75 + (hertz > 400 && hertz < 900 ? peakDb : 0);
        lines
            .append((float) hertz)
            .append(' ')
            .append(level)
            .append(heading.isEmpty() ? "\n" : " 0\n");
      }
      Files.writeString(folder.resolve(peakDb + ".txt"), lines);
    }

    run("design @6.txt --other-position @0.txt --method room --rate 16000 -o @eq.wav");
    Outcome refused = cases.run("design @6.txt --method room --excess-phase -o @no.wav");

    // The mean power of +6 and 0 dB is +4 dB.
    assertThat(TestMatrices.levelDb(cases.read("eq.wav"), 0, 0, 600)).isCloseTo(-4, within(0.2));
    assertThat(refused.err()).contains("need impulse responses");
  }

  @Test
  void eachLoudspeakerMayHaveItsOwnShape() {
    String bands = " --shape-band 1,1000,1,2,500,1000 --shape-band 1000,1,500,1000,7000,7500";

    run("design @l.wav @r.wav --microphones 1 --taps 4096 --beta 0.01 -o @f.wav" + bands);

    FilterMatrix filters = cases.read("f.wav");
    assertThat(TestMatrices.levelDb(filters, 0, 0, 3000)).isLessThan(-50);
    assertThat(TestMatrices.levelDb(filters, 1, 0, 100)).isLessThan(-50);
    assertThat(TestMatrices.levelDb(filters, 1, 0, 3000)).isGreaterThan(-10);
  }

  @Test
  void swappedMicrophonesSwapTheSignals() {
    run("design @l.wav @r.wav --microphones 1,2 --taps 64 -o @plain.wav");
    run("design @l.wav @r.wav --microphones 2,1 --taps 64 -o @swapped.wav");

    assertThat(cases.read("swapped.wav").path(0, 1))
        .containsExactly(cases.read("plain.wav").path(0, 0), within(1e-6));
  }

  @Test
  void aCancellerForSeveralTurnsDoesBetterWhenTheHeadTurns() throws IOException {
    String head = "--sphere 30,-30 --rate 16000";
    run("design " + head + " --taps 256 -o @still.wav");
    run("design " + head + " --taps 256 --turns 10 -o @moving.wav");

    JsonNode still = analysis(head + " --turns 10 --filters @still.wav").path("listening");
    JsonNode moving = analysis(head + " --turns 10 --filters @moving.wav").path("listening");

    assertThat(moving.at("/cancellation_db/1/where").asText()).isEqualTo("turned 10° left");
    assertThat(moving.at("/cancellation_db/1/after").asDouble())
        .isGreaterThan(still.at("/cancellation_db/1/after").asDouble() + 0.5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"fast", "min-phase", "least-squares --taps 2048", "iir --beta 1e-9"})
  void normalisedFiltersPeakAtZeroAndAreJudgedAtTheirOwnLevel(String method) throws IOException {
    Audio.write(FilterMatrix.of(0.01, 0.005), folder.resolve("short.wav"));
    String design = "design @short.wav -o @f --method " + method;

    assertThat(run(design).err()).contains("gain reaches 46 dB", "--normalise");
    Outcome normalised = run(design + " --normalise");

    JsonNode analysis = analysis("@short.wav --filters @f");
    assertThat(normalised.err()).doesNotContain("gain reaches");
    assertThat(normalised.out()).containsPattern("gain +0.00 dB at the peak, after scaling by -4");
    assertThat(analysis.at("/dynamic_range/largest_gain_db").asDouble(9))
        .isCloseTo(0, within(1e-3));
    assertThat(analysis.at("/reproduction/equalisation_error_db").asDouble(9)).isLessThan(0.1);
  }

  @Test
  void theFiltersOwnDelayLeavesOutTheLeadIn() {
    Audio.write(TestMatrices.delayed(FilterMatrix.of(1), 48_000), folder.resolve("late.wav"));

    Outcome design = run("design @late.wav --taps 96 -o @f.wav");

    assertThat(design.out()).contains("latency  48048 samples", "delay    48 samples, 1.00 ms");
    assertThat(design.err()).doesNotContain("warning");
  }

  @Test
  void theSecondPlantIsHeldToTheTarget() throws IOException {
    // Each signal is wanted at the other microphone, and the second plant is the first.
    Audio.write(
        FilterMatrix.generate(2, 2, 1, (row, input, taps) -> taps[0] = row == input ? 0 : 1)
            .withSampleRate(16_000),
        folder.resolve("crossed.wav"));
    String plant = "@l.wav @r.wav --microphones 1,2 --target @crossed.wav";
    run("design " + plant + " --taps 8192 -o @f.wav");

    JsonNode heard =
        analysis(plant + " --filters @f.wav --mismatched @l.wav --mismatched @r.wav")
            .path("reproduction");

    assertThat(heard.path("energy_cancellation_db").asDouble()).isGreaterThan(10);
    for (String figure : List.of("cancellation_db", "residual_db", "equalisation_error_db")) {
      assertThat(heard.path("mismatched_" + figure)).isEqualTo(heard.required(figure));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--microphones 5 | there is no microphone 5",
        "--microphones 0 | counted from 1",
        "--other-microphones 2 | needs --microphones",
        "--microphones 1,2 --other-microphones 3 | needs the plant's 2 microphones",
        "@r.wav --other-position @l.wav | must have the loudspeakers and the rate",
        "--turns 5 | --turns needs --sphere, or a SOFA file",
        "--method room --beta 1 | --beta does not apply",
        "--method room --max-boost -1 | --max-boost must be 0 dB or more",
        "--method room --excess-phase --taps 64 | --taps 640 or more",
        "--excess-phase | only to [room]",
        "--range 20,500 | only to [room, bass]",
        "--method room --range 500,20 | --range needs 0 ≤ low < high",
        "--method room --range 9000,12000 | --range starts above",
        "--method room --smoothing 0.1 | --smoothing takes a fraction",
        "--method bass | needs --subwoofers",
        "--method bass --subwoofers 1 | leaves no main",
        "@r.wav --method bass --subwoofers 3 | names loudspeaker 3",
        "@r.wav --method bass --subwoofers 2,2 | each only once",
        "@r.wav --method bass --subwoofers 2 --crossover 2000 | --crossover must lie between",
        "@r.wav --method bass --subwoofers 2 --crossover 80,80,80 | one for each of the 2",
        "--shape-band 1,1,1,2,3,4 --shape-band 1,1,1,2,3,4 | one for each of the 1 loudspeakers",
        "--max-boost 3 --max-gain 3 | exclude each other",
        "--max-boost 0 | no β brings the boost down",
        "--dark-weight 10 | --dark-weight needs sound zones",
        "--bright 1 --taps 64 --dark-weight 0 | must be positive",
        "--window-cycles 0 | --window-cycles must be at least 1"
      })
  void badInputNamesItsCause(String options, String complaint) {
    Outcome outcome = cases.run("design @l.wav " + options + " --backend cpu -o @f.wav");

    assertThat(outcome.err()).contains("error: ", complaint);
    assertThat(outcome.status()).isEqualTo(2);
    assertThat(folder.resolve("f.wav")).doesNotExist();
  }
}
