package org.fastdecon.cli.filters;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fastdecon.cli.Audio;
import org.fastdecon.cli.Outcome;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.plant.Plants;
import org.fastdecon.formats.Responses;
import org.fastdecon.testing.Prerequisites;
import org.fastdecon.testing.Processes;
import org.fastdecon.testing.TestMatrices;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Filters that are broken in ways which averages hide, or even reward. */
class VerdictsTest {
  private static final String OFFICE = "#office/source-1.wav #office/source-3.wav";
  private static final String SEATS = OFFICE + " --microphones 17,20,24,28,32";
  private static final String KEMAR = "#kemar/left-5.wav #kemar/right-5.wav";
  private static final String CINEMA =
      "#cinema/cinema-left.wav #cinema/cinema-right.wav #cinema/cinema-sub-1.wav #cinema/cinema-sub-2.wav";

  /** The ways in which one signal is broken, and the words that must name each. */
  private enum Damage {
    SILENCED("is silent", taps -> new double[1]),
    INVERTED("opposite polarity", taps -> Arrays.stream(taps).map(tap -> -tap).toArray()),
    DELAYED("is late", taps -> delayed(taps, 200)),
    WITHOUT_BASS("bass", taps -> withoutBass(taps, 0.02)),
    WITHOUT_TREBLE("treble", VerdictsTest::withoutTreble);

    private final String words;

    @SuppressWarnings("ImmutableEnumChecker") // The functions have no state.
    private final UnaryOperator<double[]> change;

    Damage(String words, UnaryOperator<double[]> change) {
      this.words = words;
      this.change = change;
    }
  }

  private record Analysed(int status, JsonNode json) {
    String verdict() {
      return json.at("/listening/verdict").asText();
    }

    String sentences() {
      return verdict() + json.at("/listening/remarks");
    }

    double at(String pointer) {
      return json.requiredAt(pointer).asDouble(Double.NaN);
    }

    List<String> outcomes() {
      return json.path("requirements").findValuesAsText("status");
    }
  }

  @TempDir Path folder;

  /** Runs a command in which measured data is named by {@code #name}. */
  private Outcome run(String command) {
    Outcome outcome =
        new Cases(folder)
            .run(
                Arrays.stream(command.split(" +"))
                        .map(
                            word ->
                                word.startsWith("#")
                                    ? Prerequisites.data(word.substring(1)).toString()
                                    : word)
                        .collect(joining(" "))
                    + " --backend cpu");
    assertThat(outcome.status()).as(outcome.err()).isLessThan(2);
    return outcome;
  }

  private Analysed analyze(String options) throws IOException {
    Outcome outcome = run("analyze --json --no-sweep " + options);
    return new Analysed(outcome.status(), new ObjectMapper().readTree(outcome.out()));
  }

  private void write(String name, FilterMatrix matrix) {
    Audio.write(matrix, folder.resolve(name));
  }

  /**
   * Writes {@code broken.wav}: the filters of {@code f.wav} with some channels, from 1, changed.
   */
  private void change(UnaryOperator<double[]> change, Integer... channels) {
    FilterMatrix sound = Responses.read(folder.resolve("f.wav"));
    List<double[]> paths = new ArrayList<>();
    for (int at = 0; at < sound.paths(); at++) {
      double[] taps = sound.path(sound.outputOf(at), sound.inputOf(at));
      paths.add(List.of(channels).contains(at + 1) ? change.apply(taps) : taps);
    }
    int taps = paths.stream().mapToInt(path -> path.length).max().orElseThrow();
    paths.replaceAll(path -> Arrays.copyOf(path, taps));
    write(
        "broken.wav",
        FilterMatrix.ofChannels(sound.inputs(), paths).withSampleRate(sound.sampleRate()));
  }

  private static double[] delayed(double[] taps, int samples) {
    return TestMatrices.delayed(FilterMatrix.of(taps), samples).path(0, 0);
  }

  /** Four high-passes of first order, with their corner at a share of the sample rate. */
  private static double[] withoutBass(double[] taps, double corner) {
    double[] result = Arrays.copyOf(taps, taps.length + (int) (4 / corner));
    for (int order = 0; order < 4; order++) {
      double low = 0;
      for (int tap = 0; tap < result.length; tap++) {
        result[tap] -= low;
        low += 2 * Math.PI * corner * result[tap];
      }
    }
    return result;
  }

  /** A steep high-pass: an impulse less a sinc under a Hann window. */
  private static double[] above(double[] taps, double corner) {
    int half = 4096;
    double[] highPass = new double[2 * half + 1];
    Arrays.setAll(
        highPass,
        at ->
            at == half
                ? 1 - 2 * corner
                : -Math.sin(2 * Math.PI * corner * (at - half))
                    / (Math.PI * (at - half))
                    * Math.pow(Math.sin(Math.PI * at / (2 * half)), 2));
    return TestMatrices.convolved(
            FilterMatrix.of(Arrays.copyOf(taps, half)), FilterMatrix.of(highPass))
        .path(0, 0);
  }

  private static double[] withoutTreble(double[] taps) {
    return TestMatrices.convolved(FilterMatrix.of(taps), FilterMatrix.of(0.1, 0.2, 0.4, 0.2, 0.1))
        .path(0, 0);
  }

  @Test
  void aCancellersSecondSignalIsSilencedInvertedAndDelayed() throws IOException {
    run("design " + KEMAR + " --beta 1e-4 --taps 16384 -o @f.wav");
    String gate =
        KEMAR
            + " --require cancellation>=20 --require latency<=9000 --require largest_gain<=40 --filters ";
    Analysed sound = analyze(gate + "@f.wav");
    change(Damage.SILENCED.change, 3, 4);
    Analysed silent = analyze(gate + "@broken.wav");
    change(Damage.INVERTED.change, 3, 4);
    Analysed inverted = analyze(gate + "@broken.wav");
    change(taps -> delayed(taps, 9000), 3, 4);
    Analysed late = analyze(gate + "@broken.wav");

    assertThat(sound.outcomes()).containsOnly("pass");
    assertThat(silent.outcomes()).containsOnly("fail");
    assertThat(silent.verdict()).isEqualTo("The filters do harm: signal 2 is silent.");
    assertThat(inverted.verdict()).contains("signal 2 has the opposite polarity to signal 1");
    assertThat(inverted.at("/time/latency_samples")).isEqualTo(sound.at("/time/latency_samples"));
    assertThat(inverted.at("/time/pre_echo_db"))
        .isCloseTo(sound.at("/time/pre_echo_db"), within(0.1));
    assertThat(late.verdict()).contains("signal 2 is late, by 204 ms");
    assertThat(late.at("/time/latency_samples"))
        .isEqualTo(sound.at("/time/latency_samples") + 9000);
    assertThat(late.outcomes()).containsExactly("pass", "fail", "pass");
  }

  /** The second loudspeaker is 48, 66 and 84 samples further from three seats without echoes. */
  @Test
  void aLagThatTheSeatsHadAlreadyIsNoFault() throws IOException {
    write(
        "dry.wav",
        FilterMatrix.generate(
                3, 2, 400, (seat, from, taps) -> taps[50 + from * (48 + 18 * seat)] = 1)
            .withSampleRate(48_000));
    String judge = "@dry.wav --inputs 2 --per-channel --filters ";
    write(
        "f.wav",
        FilterMatrix.generate(2, 1, 8, (to, any, taps) -> taps[0] = 1).withSampleRate(48_000));

    assertThat(analyze(judge + "@f.wav").verdict()).doesNotContain("late");
    change(taps -> delayed(taps, 66), 1);
    assertThat(analyze(judge + "@broken.wav").verdict()).doesNotContain("late");
    change(taps -> delayed(taps, 24), 2);
    assertThat(analyze(judge + "@broken.wav").verdict()).contains("channel 2 is late, by 1.88 ms");
  }

  @Test
  void aRoomsFiltersLoseAChannelOrTheirBass() throws IOException {
    run("design " + SEATS + " --method room -o @f.wav");
    String gate =
        SEATS + " --per-channel --require unevenness<=2 --require worst_change<=1 --filters ";
    Analysed sound = analyze(gate + "@f.wav");
    change(Damage.SILENCED.change, 2);
    Analysed silent = analyze(gate + "@broken.wav");
    change(taps -> above(taps, 75.0 / 48_000), 1, 2);
    Analysed thin = analyze(gate + "@broken.wav");

    assertThat(sound.verdict()).startsWith("The filters help");
    assertThat(sound.status()).isZero();
    assertThat(silent.verdict()).contains("channel 2 is silent");
    assertThat(silent.outcomes()).containsOnly("fail");
    assertThat(thin.verdict()).startsWith("The filters do harm: the bass of channel");
    assertThat(thin.outcomes()).endsWith("fail");
  }

  @Test
  void aLoudspeakerThatReachesLowerShowsALostBassInItsUnevenness() throws IOException {
    write("room.wav", FilterMatrix.of(1).withSampleRate(8000));
    write("f.wav", FilterMatrix.of(above(new double[] {1}, 75.0 / 8000)).withSampleRate(8000));

    Analysed thin = analyze("@room.wav --filters @f.wav");

    assertThat(thin.verdict()).contains("do harm: the bass is worse by");
    assertThat(thin.at("/listening/worst_change_db")).isGreaterThan(20);
  }

  @Test
  void oneUnevenSeatFailsAlthoughTheMeanPasses() throws IOException {
    double[] flat = {1, 0};
    write(
        "room.wav", FilterMatrix.ofChannels(1, List.of(flat, flat, new double[] {1, -0.7}, flat)));
    write("unit.wav", FilterMatrix.of(1));

    Analysed unit = analyze("@room.wav --filters @unit.wav --require unevenness<=1");

    assertThat(unit.at("/listening/unevenness_db/0/after")).isLessThan(1);
    assertThat(unit.at("/listening/unevenness_db/0/worst")).isGreaterThan(2);
    assertThat(unit.json.at("/requirements/0/detail").asText()).endsWith("(microphone 3)");
    assertThat(unit.status).isOne();
    assertThat(unit.at("/listening/worst_change_db")).isZero();
  }

  /** The subwoofers' half-peak crossings lie 11.5 ms apart, although they arrive together. */
  @Test
  void aDelayMakesTwoSubwoofersCancel() throws IOException {
    write("f.wav", FilterMatrix.generate(4, 1, 1, (row, any, taps) -> taps[0] = 1));
    change(taps -> delayed(taps, 552), 3);

    Analysed cinema =
        analyze(CINEMA + " --per-channel --filters @broken.wav --require worst_change<=1");

    assertThat(cinema.sentences()).contains("do harm", "channels 3 and 4 now cancel", "lost 1.6");
    assertThat(cinema.at("/listening/sum_loss_db/0/after")).isGreaterThan(15);
    assertThat(cinema.status).isOne();
  }

  @ParameterizedTest
  @CsvSource({"1, true", "2, true", "3, false", "4, false"})
  void noDamageToOneSignalGoesUnnamed(long seed, boolean cancels) throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    int signals = 2 + random.nextInt(2);
    write(
        "plant.wav",
        FilterMatrix.generate(
                signals,
                signals,
                40,
                (row, input, taps) -> {
                  taps[4] = cancels && row != input ? random.nextDouble(0.2, 0.4) : 1;
                  taps[5] = 0.4 * taps[4];
                  taps[random.nextInt(10, 40)] = random.nextDouble(-0.1, 0.1);
                })
            .withSampleRate(8000));
    String plant = "@plant.wav --inputs " + signals;
    run(
        "design "
            + plant
            + (cancels ? " --taps 256 --beta 1e-4" : " --method room")
            + " -o @f.wav");
    String gate =
        plant
            + (cancels ? "" : " --per-channel")
            + " --require worst_change<=1 --require boost<=99 --filters ";
    assertThat(analyze(gate + "@f.wav").outcomes()).containsOnly("pass");

    for (Damage damage : Damage.values()) {
      int signal = random.nextInt(signals);
      int each = cancels ? signals : 1;
      change(
          damage.change,
          IntStream.rangeClosed(1, each)
              .mapToObj(at -> signal * each + at)
              .toArray(Integer[]::new));

      Analysed broken = analyze(gate + "@broken.wav");

      assertThat(broken.verdict())
          .as("%s", damage)
          .contains("do harm", (cancels ? "signal " : "channel ") + (signal + 1));
      assertThat(broken.sentences()).contains(damage.words);
      assertThat(broken.outcomes())
          .as("%s", damage)
          .containsExactly("fail", damage == Damage.SILENCED ? "fail" : "pass");
    }
  }

  @Test
  void theFiguresAgreeWithNumPySeatBySeat() throws IOException {
    String seats = OFFICE + " --microphones 1-8";
    run("design " + OFFICE + " --microphones 2,5 --method room -o @f.wav");
    Object[] script = {
      Prerequisites.program("python3"),
      Path.of("../cli/src/test/resources/numpy/listening.py").toAbsolutePath(),
      "f.wav",
      90,
      16_000,
      "1.wav",
      "3.wav"
    };
    for (int source : new int[] {1, 3}) {
      FilterMatrix all = Responses.read(Prerequisites.data("office/source-" + source + ".wav"));
      write(source + ".wav", Plants.microphones(all, IntStream.range(0, 8).boxed().toList()));
    }
    Prerequisites.need(
        Processes.run(folder, Map.of(), script[0], "-c", "import scipy").status() == 0,
        "SciPy is not installed");

    Map<String, Double> ours = new HashMap<>();
    for (JsonNode figure :
        analyze(seats + " --band 90,16000 --filters @f.wav").json.path("figures")) {
      String key =
          Stream.of("name", "channel", "seat", "band")
              .map(part -> figure.path(part).asText())
              .collect(joining("|"));
      ours.put(key, figure.path("value").asDouble());
    }

    assertThat(
            Processes.succeed(folder, script)
                .lines()
                .filter(line -> line.contains("|"))
                .map(line -> line.split("=", 2)))
        .hasSize(2 * 8 * 7 + 1)
        .allSatisfy(
            line ->
                assertThat(ours.get("listening." + line[0]))
                    .as(line[0])
                    .isCloseTo(Double.parseDouble(line[1]), within(0.1)));
  }

  @Test
  void aRoomsStoryLeavesOutTheFiguresOfAnInverse() {
    run("design " + SEATS + " --method room -o @f.wav");

    assertThat(run("analyze " + SEATS + " --other-microphones 18 --filters @f.wav").out())
        .contains(
            "The filters help, at other positions too", "Turn the music down by", "microphone 18")
        .doesNotContain("goal", "equalisation error", "poles", "ℓ1");
  }

  @Test
  void aCancellerIsHeldToItsBoundsAtEveryPositionAndNamesItsBand() throws IOException {
    String head = "--sphere 30,-30 --rate 16000";
    run("design " + head + " --taps 1024 -o @f.wav");

    Analysed turned =
        analyze(head + " --turns 10 --band 200,7000 --filters @f.wav --require cancellation>=20");

    assertThat(turned.at("/reproduction/cancellation_db")).isGreaterThan(20);
    assertThat(turned.json.at("/requirements/0/detail").asText()).contains("turned 10°");
    assertThat(turned.status).isOne();
    assertThat(turned.at("/listening/cancelled_from_hz")).isLessThan(200);
    assertThat(turned.sentences()).contains("Crosstalk is cancelled by 20 dB or more from");
  }

  @Test
  void aZoneDesignsLimitIsNamedAndChecked() throws IOException {
    run("design --scene --method constrained --limit 1.41 --taps 64 --normalise -o @scaled.wav");
    run("design --scene --method constrained --limit 1.41 --taps 64 -o @f.wav");

    Analysed kept = analyze("--scene --filters @f.wav");
    Analysed exceeded = analyze("--scene --filters @f.wav --limit 1 --require limit_excess<=0");

    assertThat(kept.sentences()).contains("keeps the limit of 1.41 (2.98 dB)", "down by 3.0 dB");
    assertThat(kept.at("/dynamic_range/beta_bound_db")).isNaN();
    assertThat(exceeded.verdict()).contains("exceed their limit of 1 (0.00 dB) by 2.98 dB");
    assertThat(exceeded.status).isOne();
    assertThat(analyze("--scene --filters @scaled.wav").at("/listening/limit_excess_db"))
        .isBetween(-0.01, 0.0);
  }

  @Test
  void zonesThatLoseWhatTheLoudspeakersBarelyPlayAreToldThatPrice() throws IOException {
    String zones =
        "#mat/rirs.mat --variable rirA,rirB --axes taps,inputs,outputs --rate 48000 --bright 1-9";
    run("design " + zones + " --method least-squares --taps 1024 --dark-weight 10 -o @f.wav");

    Analysed heard = analyze(zones + " --filters @f.wav");

    assertThat(heard.at("/listening/worst_change_db")).isLessThan(1);
    assertThat(heard.sentences())
        .contains("The filters help", "over the whole band, unevenness", "The loudspeakers reach");
  }

  @Test
  void signalsThatShareASubwooferAreJudgedAtEverySeat() throws IOException {
    // The mains lack the bass, which the subwoofer plays. Together they are flat.
    double[] main = withoutBass(new double[] {1}, 0.005);
    double[] subwoofer = Arrays.stream(main).map(tap -> -tap).toArray();
    subwoofer[0] += 1;
    write(
        "room.wav",
        FilterMatrix.generate(
                3,
                3,
                main.length,
                (seat, input, taps) ->
                    System.arraycopy(input < 2 ? main : subwoofer, 0, taps, 0, taps.length))
            .withSampleRate(16_000));
    write(
        "f.wav",
        FilterMatrix.generate(
                3,
                2,
                1,
                (output, signal, taps) -> taps[0] = output == signal || output == 2 ? 1 : 0)
            .withSampleRate(16_000));

    Analysed managed =
        analyze("@room.wav --inputs 3 --filters @f.wav --require bass_unevenness<=0.01");

    assertThat(managed.verdict()).startsWith("The filters help");
    assertThat(managed.at("/listening/bass_unevenness_db/0/before")).isGreaterThan(3);
    assertThat(managed.status).isZero();
  }

  @Test
  void aRoomMayHaveMorePathsThanAMatrixHasRows() throws IOException {
    write(
        "room.wav",
        FilterMatrix.generate(
                44,
                3,
                2,
                (seat, input, taps) ->
                    Arrays.setAll(taps, tap -> tap == 0 ? 1 : seat == 43 ? 0.9 : 0))
            .withSampleRate(2000));
    write(
        "f.wav",
        FilterMatrix.generate(3, 1, 1, (row, any, taps) -> taps[0] = 1).withSampleRate(2000));

    Analysed large =
        analyze(
            "@room.wav --inputs 3 --per-channel --filters @f.wav --require equalisation_error<=1");

    assertThat(large.status).isOne();
    assertThat(large.at("/listening/unevenness_db/0/worst")).isGreaterThan(1);
  }
}
