package org.fastdecon.cli.filters;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.fastdecon.cli.Audio;
import org.fastdecon.cli.Outcome;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.testing.Chromium;
import org.fastdecon.testing.Prerequisites;
import org.fastdecon.testing.TestMatrices;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DesignTest {
  @TempDir Path folder;

  @BeforeEach
  void writeInputs() throws IOException {
    Audio.write(TestMatrices.noise(2, 1, 16, 1), folder.resolve("left.wav"));
    Audio.write(TestMatrices.noise(2, 1, 16, 2), folder.resolve("right.wav"));
    Audio.write(TestMatrices.noise(3, 1, 16, 3), folder.resolve("three.wav"));
    Audio.write(TestMatrices.noise(2, 1, 16, 4).withSampleRate(44_100), folder.resolve("slow.wav"));
    Audio.write(TestMatrices.noise(4, 1, 16, 5), folder.resolve("four.wav"));
    Audio.write(FilterMatrix.of(0, 0), folder.resolve("silent.wav"));
    Files.write(
        folder.resolve("cut.wav"),
        Arrays.copyOf(Files.readAllBytes(folder.resolve("left.wav")), 100));
    double[] late = new double[960];
    late[0] = 1e-4;
    late[480] = 1;
    Audio.write(FilterMatrix.of(late), folder.resolve("late.wav"));
    Audio.write(
        FilterMatrix.ofChannels(1, List.of(new double[] {1}, new double[] {0})),
        folder.resolve("deaf.wav"));
    Files.createFile(folder.resolve("empty.wav"));
    Files.writeString(folder.resolve("curve.txt"), "100 -6\n1000 0\n");
    Files.writeString(folder.resolve("sum.txt"), "1.0\n1.0\n");
    Files.writeString(folder.resolve("plain.txt"), "1.0\n0.5\n");
  }

  private Outcome run(String line) {
    return Outcome.of(
        Arrays.stream(line.split(" "))
            .map(word -> word.matches(".*\\.[a-z]{3,4}") ? folder.resolve(word) : word)
            .toArray());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "missing.wav | missing.wav: no such file",
        "empty.wav | empty.wav: the file is empty",
        "cut.wav | cut.wav: the file is truncated",
        "silent.wav | silent.wav: all samples are zero",
        "left.wav slow.wav | is at 44100 Hz",
        "left.wav three.wav | --inputs",
        "plain.txt | --rate",
        "left.wav --beta -1 | not negative",
        "left.wav --taps 0 | 1 to 4194304 taps",
        "left.wav --taps 2000000000 | 1 to 4194304 taps",
        "left.wav --taps 64 --delay 500 | cannot work",
        "left.wav --delay -3 | cannot be negative",
        "left.wav --beta 1 --max-gain 3 | exclude each other",
        "left.wav left.wav --beta 0 --taps 64 | singular at 0.0 Hz; regularise it there, as with"
            + " --beta",
        "sum.txt --rate 48000 --beta 0 --taps 64 | singular at 24000.0 Hz",
        "late.wav --window 9,12 --fades 2,2 | do not fit a window",
        "left.wav --limit 2 | --limit does not apply",
        "left.wav --method constrained --taps 9 | needs either --limit",
        "left.wav --sources 30 | need a SOFA file",
        "--sphere 5 --sources 30 | describe files",
        "left.wav --target-sources 30 | --target-sources needs --target",
        "late.wav --window 0,5 | --window misses the sound, which starts 10.0 ms after",
        "late.wav --window 11,12 | --window misses the sound",
        "deaf.wav --per-channel --unchecked | channel 2: the plant is silent",
        "left.wav --method min-phase | as many microphones",
        "left.wav --target three.wav | three.wav",
        "left.wav --method best | --method must be one of",
        "left.wav --sphere 5 | name the plant once",
        "left.wav --taps x | '--taps'",
        "left.wav --window 5 | --window takes 2 numbers",
        "left.wav --backend abacus | unknown backend",
        "left.wav --bright 1-9 --taps 64 | microphone"
      })
  void badInputGetsOneLineAndStatus2(String arguments, String complaint) {
    Outcome outcome = run("design " + arguments + " -o out.wav");

    assertThat(outcome.err().lines().filter(line -> !line.startsWith("plant: ")))
        .singleElement()
        .asString()
        .startsWith("error: ")
        .contains(complaint);
    assertThat(outcome.status()).isEqualTo(2);
    assertThat(folder.resolve("out.wav")).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "design left.wav -o - | must be a file",
        "design left.wav --bits 32 -o out.dbl | cannot have --bits 32",
        "design left.wav --target right.wav --target-sources 5 -o out.wav | needs a SOFA file",
        "analyze left.wav --mismatched-sources 5 | needs --mismatched",
        "design left.wav --rate 44100 -o out.wav | is at 48000 Hz, but --rate says 44100 Hz",
        "design left.wav --target slow.wav -o out.wav | is at 44100 Hz, but the plant is at 48000",
        "design left.wav --method delay-and-sum --taps 64 -o out.wav | needs --bright or --scene",
        "design left.wav --target-order by-output -o out.wav | --target-order needs --target",
        "analyze left.wav right.wav --filters four.wav --bright 1 | filters for one signal",
        "design left.wav --fades 1,1 -o out.wav | --fades needs --window",
        "design left.wav --per-bin -o out.wav | --per-bin needs --max-gain",
        "design left.wav --head-radius 0.09 -o out.wav | need --sphere",
        "design left.wav --ear-angle 90 -o out.wav | need --sphere",
        "info left.wav --measurements 1 | need a SOFA file",
        "apply plain.txt left.wav -o out.flac | the result is WAV"
      })
  void whatWouldBeIgnoredOrMisnamedIsRefused(String line, String complaint) {
    Outcome outcome = run(line);

    assertThat(outcome.err()).contains("error: ", complaint);
    assertThat(outcome.status()).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "deaf.wav | microphone 2 is silent",
        "left.wav right.wav --max-gain -6 --bypass-below 120 | the bypassed bass is not capped",
        "left.wav right.wav --max-gain -3 --per-bin --taps 32 | above the cap of -3.00 dB",
        "comb.txt --rate 48000 --max-boost 3 --taps 16 | above the cap of 3.00 dB",
        "faint.txt --rate 48000 --bypass-below 100 | bass will be 60 dB quieter",
        "early.csv --target later.csv | the target starts 10.00 samples after the plant",
        "numbered.csv --rate 48000 --per-channel | its first row counts the columns"
      })
  void whatMaySurpriseGetsAWarning(String arguments, String warning) throws IOException {
    Files.writeString(folder.resolve("comb.txt"), "1.0\n" + "0.0\n".repeat(6) + "0.95\n");
    Files.writeString(folder.resolve("faint.txt"), "0.001\n0.0\n");
    Files.writeString(folder.resolve("early.csv"), "time,h\n0.0000,1.0\n0.0001,0.5\n");
    Files.writeString(folder.resolve("later.csv"), "time,h\n0.0010,1.0\n0.0011,0.5\n");
    Files.writeString(folder.resolve("numbered.csv"), "0,1\n0.5,0.25\n" + "0.0,0.0\n".repeat(4));

    Outcome outcome = run("design " + arguments + " -o out.wav");

    assertThat(outcome.err().lines().filter(line -> line.startsWith("warning: ")))
        .anySatisfy(line -> assertThat(line).contains(warning));
    assertThat(outcome.status()).isZero();
  }

  @Test
  void voicedFiltersAreJudgedAgainstTheirOwnTarget() throws IOException {
    String voicing = " --target-curve curve.txt --band-pass 50,4000";
    Outcome design = run("design late.wav --beta 0 -o out.wav" + voicing);

    Outcome forgetful = run("analyze late.wav --filters out.wav");
    Outcome told = run("analyze late.wav --filters out.wav --json --no-sweep" + voicing);

    assertThat(run("info out.wav").out()).containsPattern("target-curve +curve.txt\n");
    assertThat(forgetful.err())
        .contains("designed with --target-curve", "designed with --band-pass");
    assertThat(told.err()).doesNotContain("warning");
    JsonNode analysis = new ObjectMapper().readTree(told.out());
    assertThat(analysis.at("/reproduction/residual_db").asDouble()).isLessThan(-80);
    assertThat(design.out())
        .contains("latency  " + analysis.at("/time/latency_samples") + " samples");
  }

  @Test
  void optionsOverruleAStaleSidecar() {
    run("design left.wav right.wav --taps 64 -o out.pcm");

    assertThat(run("info out.pcm --raw-type int16 --rate 8000").out()).contains("1×1, 512 taps");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "right.wav -o right.wav",
        "--target-curve curve.txt -o curve.txt",
        "--shape-curve curve.txt -o curve.txt",
        "--method constrained --taps 8 --limit-curve curve.txt -o curve.txt"
      })
  void anOutputMayNotBeAnInput(String arguments) {
    assertThat(run("design left.wav " + arguments).err()).contains("would overwrite the input");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "--max-gain 10 --per-bin --floor -60",
        "--peak-to-rms 6 --taps 2048",
        "--beta 0.01 --shape-fir 1,-1 --shape-iir 1,-0.5",
        "--shape-curve curve.txt --target-curve curve.txt",
        "--max-gain 20 --shape-band 100,100,40,100,12000,16000",
        "--method least-squares --taps 512",
        "--method constrained --limit-curve curve.txt --taps 64",
        "--band-pass 50,10000 --bypass-below 80",
        "--per-channel --taps 999",
        "--window 0,10 --free-field plain.txt"
      })
  void theStatedLatencyTravelsWithTheFiltersAndIsTrue(String options) throws IOException {
    Outcome design = run(("design left.wav right.wav -o out.npy " + options).strip());
    assertThat(design.status()).as(design.err()).isZero();

    JsonNode analysis =
        new ObjectMapper()
            .readTree(run("analyze left.wav right.wav --filters out.npy --json --no-sweep").out());

    int latency = analysis.at("/time/latency_samples").asInt();
    assertThat(design.out()).contains("latency  " + latency + " samples");
    assertThat(run("info out.npy").out()).containsPattern("delay +" + latency + "\n");
  }

  @Test
  void aSofaFileGivesVirtualSourcesAndATurnedHead() throws IOException {
    Path sofa = Path.of("/usr/share/libmysofa/MIT_KEMAR_normal_pinna.sofa");
    Prerequisites.need(Files.exists(sofa), "libmysofa1 is not installed");
    String virtual = sofa + " --sources 5,-5 --target " + sofa + " --target-sources 30,-30";
    assertThat(run("design " + virtual + " --beta 1e-5 --taps 8192 -o out.wav").status()).isZero();

    JsonNode analysis =
        new ObjectMapper()
            .readTree(
                run("analyze "
                        + virtual
                        + " --filters out.wav --mismatched "
                        + sofa
                        + " --mismatched-sources 10,0 --json")
                    .out());

    assertThat(analysis.at("/reproduction/residual_db").asDouble()).isLessThan(-30);
    JsonNode leastRegularised = analysis.at("/sweep/designs/0");
    assertThat(leastRegularised.path("mismatched_cancellation_db").asDouble())
        .isLessThan(leastRegularised.path("cancellation_db").asDouble() - 20);
  }

  @Test
  void resultsDoNotDependOnTheLocale() throws IOException {
    Locale usual = Locale.getDefault();
    Outcome english = run("design left.wav right.wav --taps 256 -o out.csv");
    String file = Files.readString(folder.resolve("out.csv"));
    try {
      Locale.setDefault(Locale.forLanguageTag("tr-TR"));
      assertThat(run("design left.wav right.wav --taps 256 -o out.csv")).isEqualTo(english);
      assertThat(folder.resolve("out.csv")).hasContent(file);
    } finally {
      Locale.setDefault(usual);
    }
  }

  @Test
  void soundZonesNeedNoData() throws IOException {
    assertThat(
            run("design --scene --method constrained --limit 1.414 --taps 256 -o zones.wav")
                .status())
        .isZero();

    JsonNode zones =
        new ObjectMapper()
            .readTree(run("analyze --scene --filters zones.wav --json").out())
            .path("zones");

    assertThat(zones.path("contrast_db").asDouble())
        .isGreaterThan(zones.path("baseline_contrast_db").asDouble() + 5);
    assertThat(zones.path("filter_magnitude_db").asDouble()).isCloseTo(3.0, within(0.02));
  }

  @Test
  void theReportDrawsEveryChartAndKeepsNamesAsText() throws IOException, InterruptedException {
    String name = "<img src=x onerror=console.log(1)>.wav";
    Outcome.of("design", "--sphere", "10,-10", "--beta", 0.01, "-o", folder.resolve(name));

    Outcome outcome =
        Outcome.of(
            "analyze",
            "--sphere",
            "10,-10",
            "--filters",
            folder.resolve(name),
            "--report",
            folder.resolve("report.html"));

    assertThat(outcome.out())
        .contains("crosstalk cancellation", "longest time constant", "Sweep over β");
    Document page = Chromium.render(folder.resolve("report.html"));
    assertThat(page.select(".chart")).hasSize(13);
    assertThat(page.select("img")).isEmpty();
    assertThat(page.text()).contains(name);
  }
}
