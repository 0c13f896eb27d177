package org.fastdecon.cli.filters;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fastdecon.cli.Outcome;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.formats.Responses;
import org.fastdecon.testing.Prerequisites;
import org.fastdecon.testing.TestMatrices;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The guide's figures, on measured rooms. The figures without filters were computed apart. */
class MeasuredRoomsTest {
  private static final String SURREY = "sofa/UniS_Room_A_BRIR_16k.sofa";

  @TempDir Path folder;

  private Outcome run(String command, String data, String options, String filtersOption) {
    Object[] start = {
      command, Prerequisites.data(data), "--backend", "cpu", filtersOption, folder.resolve("f.wav")
    };
    Outcome outcome =
        Outcome.of(Stream.concat(Stream.of(start), Stream.of(options.split(" +"))).toArray());
    assertThat(outcome.status()).as(outcome.err()).isZero();
    return outcome;
  }

  /** Designs and analyses with the same plant, and returns what a listener would hear. */
  private JsonNode heard(String data, String plant, String design, String others)
      throws IOException {
    run("design", data, plant + " " + design, "-o");
    String json = run("analyze", data, plant + " --json --no-sweep " + others, "--filters").out();
    return new ObjectMapper().readTree(json).path("listening");
  }

  /** Returns the unevenness in the office at other microphones, before and after. */
  private JsonNode inOffice(int source, String designed, String judged, String option)
      throws IOException {
    JsonNode heard =
        heard(
            "office/source-" + source + ".wav",
            "--microphones " + designed,
            "--method room " + option,
            "--other-microphones " + judged);
    assertThat(heard.path("boost_db").asDouble()).isBetween(0.1, 6.5);
    assertThat(heard.path("delay_samples").intValue()).isLessThanOrEqualTo(25 * 48);
    // Null stands for −∞ dB.
    assertThat(heard.required("pre_echo_db").asDouble(-300)).isLessThan(-40);
    return heard.at("/unevenness_db/1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "--excess-phase"})
  void oneOfficeMicrophoneBeatsDrcAtTheOthers(String option) throws IOException {
    JsonNode[] cases = {
      inOffice(1, "24", "17-21,27-32", option),
      inOffice(3, "8", "1-5,11-16", option),
      inOffice(4, "24", "17-21,27-32", option)
    };
    double[] uncorrected = {2.32, 2.36, 2.51};
    double[] withDrc = {1.96, 1.79, 1.54};

    for (int at = 0; at < cases.length; at++) {
      assertThat(cases[at].path("before").asDouble()).isCloseTo(uncorrected[at], within(0.01));
      assertThat(cases[at].required("after").asDouble()).isLessThan(withDrc[at]);
    }
    assertThat(Arrays.stream(cases).mapToDouble(each -> each.path("after").asDouble()).sum() / 3)
        .isLessThanOrEqualTo(1.6);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void fiveOfficeMicrophonesDoBetterStill(int source) throws IOException {
    JsonNode unevenness = inOffice(source, "17,20,24,28,32", "18,19,21-23,25-27,29-31", "");

    assertThat(unevenness.required("after").asDouble()).isLessThanOrEqualTo(1.35);
  }

  @Test
  void anotherRoomAtAnotherRateIsHalfAsUneven() throws IOException {
    JsonNode heard = heard(SURREY, "--sources 30,-30", "--method room", "--turns 10");

    assertThat(heard.path("unevenness_db"))
        .hasSize(3)
        .allSatisfy(
            at ->
                assertThat(at.required("after").asDouble())
                    .isLessThan(at.path("before").asDouble() / 2));
  }

  /** The woofer is 9 dB down at 16 Hz, and 13 dB down at 3.2 kHz. The office's ends at 70 Hz. */
  @ParameterizedTest
  @CsvSource({"rew/woofer.txt, 1, 23, 2800", "office/source-1.wav, 24, 65, 20500"})
  void aLoudspeakerGetsNoBoostOutsideItsRange(String data, int microphone, int low, int high) {
    run("design", data, "--method room --microphones " + microphone, "-o");
    FilterMatrix filter = Responses.read(folder.resolve("f.wav"));

    IntStream.iterate(1, hertz -> hertz < filter.sampleRate() / 2, hertz -> hertz + 1 + hertz / 20)
        .filter(hertz -> hertz <= low || hertz >= high)
        .forEach(
            hertz ->
                assertThat(TestMatrices.levelDb(filter, 0, 0, hertz))
                    .as("%d Hz", hertz)
                    .isLessThan(0.2));
  }

  private static String seatings(int first, int last, String option) {
    return IntStream.rangeClosed(first, last)
        .mapToObj(at -> option + " " + Prerequisites.data("headphones/seating-" + at + ".wav"))
        .collect(Collectors.joining(" "))
        .strip();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "--other-position"})
  void headphonesAreEvenAtOtherSeatingsWithNoDelay(String option) throws IOException {
    String options = seatings(2, 5, option) + " --method room --per-channel";
    Outcome design = run("design", "headphones/seating-1.wav", options, "-o");
    String others = seatings(7, 10, "--other-position") + " --per-channel --json";
    String json = run("analyze", "headphones/seating-6.wav", others, "--filters").out();

    assertThat(design.out()).contains("2 per channel").containsPattern("delay +0 samples");
    assertThat(
            new ObjectMapper()
                .readTree(json).at("/listening/unevenness_db").findValues("after").stream()
                    .mapToDouble(JsonNode::asDouble)
                    .average()
                    .orElseThrow())
        .isBetween(0.1, 0.7);
  }

  @Test
  void theGuidesCancellerSurvivesATurnOfTheHead() throws IOException {
    JsonNode heard =
        heard(
            SURREY,
            "--sources 30,-30 --microphones 2,1 --turns 5,10",
            "--window-cycles 30 --method least-squares --taps 768 --max-boost 6",
            "");
    double[] uncorrected = {4.0, 3.9, 4.0, 3.4, 3.8};
    double[] least = {7, 6.5, 6.5, 5.5, 5.5};

    for (int at = 0; at < least.length; at++) {
      JsonNode position = heard.path("cancellation_db").path(at);
      assertThat(position.path("before").asDouble()).isCloseTo(uncorrected[at], within(0.05));
      assertThat(position.path("after").asDouble()).isGreaterThanOrEqualTo(least[at]);
    }
    double latency =
        Responses.reader().read(List.of(folder.resolve("f.wav"))).metadata().delay().orElseThrow();
    assertThat(latency / 16).isLessThanOrEqualTo(30);
  }

  @Test
  void weightingTheDarkZoneBuysContrast() throws IOException {
    String plant = "--variable rirA,rirB --axes taps,inputs,outputs --rate 48000 --bright 1-9";
    String design = "--method least-squares --taps 1024 --normalise --dark-weight ";

    JsonNode plain = heard("mat/rirs.mat", plant, design + 1, "");
    JsonNode weighted = heard("mat/rirs.mat", plant, design + 10, "");

    assertThat(plain.at("/contrast_db/0/after").asDouble()).isBetween(20.0, 27.0);
    assertThat(weighted.at("/contrast_db/0/after").asDouble()).isGreaterThanOrEqualTo(27);
  }
}
