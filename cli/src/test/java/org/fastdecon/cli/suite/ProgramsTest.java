package org.fastdecon.cli.suite;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.fastdecon.cli.Outcome;
import org.fastdecon.results.internal.run.DeviceInfo;
import org.fastdecon.results.internal.run.RecordFiles;
import org.fastdecon.results.internal.run.RunRecord;
import org.fastdecon.testing.Prerequisites;
import org.fastdecon.testing.Processes;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What users' programs get beyond the checks: a base, limits, WAV files, the C header and the
 * clock.
 */
@DisabledOnOs(OS.WINDOWS)
class ProgramsTest {
  private static final String SMALL = "3x2:taps=40:block=64:seconds=0.1";

  /**
   * A mono convolver in C, which scales its output and rests after each block as its arguments say.
   */
  private static final String DIRECT =
      """
      #include "fastdecon.h"
      static double gain, rest;
      static void *create(const fastdecon_matrix *m) { return calloc(m->taps, sizeof(float)); }
      static void process(void *engine, const fastdecon_matrix *m, float **in, float **out) {
        float *past = engine;
        for (int frame = 0; frame < m->block; frame++) {
          memmove(past + 1, past, (m->taps - 1) * sizeof(float));
          past[0] = in[0][frame];
          double sum = 0;
          for (int tap = 0; tap < m->taps; tap++) sum += m->filters[tap] * past[tap];
          out[0][frame] = gain * sum;
        }
        fastdecon_sleep_until(fastdecon_now() + rest);
      }
      int main(int count, char **words) {
        gain = atof(words[2]), rest = atof(words[3]);
        const char *limits = count > 4 ? words[4] : "";
        return fastdecon_serve((fastdecon_convolver){words[1], "1", limits, create, process, free, 1});
      }
      """;

  @TempDir static Path built;
  @TempDir Path folder;

  @BeforeAll
  static void compile() throws IOException {
    Path source = Files.writeString(built.resolve("direct.c"), DIRECT);
    Processes.succeed(
        built,
        Prerequisites.program("gcc"),
        "-std=c99",
        "-O2",
        "-Wall",
        "-Wextra",
        "-Werror",
        "-I",
        example(""),
        source,
        "-o",
        "direct");
  }

  private static Path example(String name) {
    return Path.of("../examples", name).toAbsolutePath();
  }

  private static String direct(String arguments) {
    return "'" + built.resolve("direct") + "' " + arguments;
  }

  private Outcome bench(String workloads, Object... options) {
    return Outcome.of(
        Stream.concat(
                Stream.of(
                    "bench", "--quick", "--workload", workloads, "-o", folder.resolve("new.json")),
                Stream.of(options))
            .toArray());
  }

  private RunRecord record(String name) {
    return RecordFiles.read(folder.resolve(name));
  }

  /** The rest makes a difference of a hundredfold, so no noise matters. */
  @ParameterizedTest
  @CsvSource({"0.02, 0, 1, slower", "0, 0.02, 0, faster"})
  void aProgramIsJudgedInTurnsWithItsBase(
      String rest, String baseRest, int status, String verdict) {
    Path junit = folder.resolve("gate.xml");
    Outcome outcome =
        bench(
            "stream-1x1:taps=4:block=64:seconds=0.002",
            "--external",
            direct("new 1 " + rest),
            "--against-external",
            direct("old 1 " + baseRest),
            "--label",
            "pull",
            "--base-label",
            "main",
            "--base-output",
            folder.resolve("base.json"),
            "--junit",
            junit);

    assertThat(outcome.out())
        .as(outcome.err())
        .contains("from main to pull")
        .containsPattern("time .* " + verdict)
        .containsPattern("worst block .* " + verdict);
    assertThat(outcome.status()).isEqualTo(status);
    assertThat(junit).content().contains("tests=\"2\" failures=\"" + 2 * status);
    assertThat(record("base.json").devices()).extracting(DeviceInfo::name).containsExactly("old");
    assertThat(
            Outcome.of("compare", folder.resolve("base.json"), folder.resolve("new.json")).status())
        .isEqualTo(status);
  }

  @Test
  void aRowThatOnlyTheBaseTakesHasVanished() {
    Outcome outcome =
        bench(
            "stream-" + SMALL + ",stream-1x1:taps=4:block=32:seconds=0.01",
            "--external",
            direct("fir 1 0 'block<=32'"),
            "--against-external",
            direct("fir 1 0"));

    assertThat(outcome.out()).containsPattern("vanished +the program takes only block<=32");
    assertThat(outcome.status()).isOne();
  }

  @Test
  void theRecordHoldsTheCommitOfTheProgram() throws IOException {
    Prerequisites.program("git");
    Path script = Files.writeString(folder.resolve("my program.sh"), direct("fir 1 0"));
    Processes.succeed(
        folder,
        "sh",
        "-c",
        "git init -q && git -c user.name=a -c user.email=a commit -q --allow-empty -m a");

    Outcome.of(
        "validate",
        "--external",
        "sh '" + script + "'",
        "--shape",
        "stream-1x1:taps=3:block=4",
        "-o",
        folder.resolve("new.json"));

    assertThat(Processes.succeed(folder, "git", "rev-parse", "HEAD"))
        .startsWith(record("new.json").commit());
  }

  /** The script changes each count on its way to the program. */
  @ParameterizedTest
  @ValueSource(strings = {"1", "3"})
  void aProgramThatIgnoresTheCountGetsNoTime(String runs) {
    Outcome outcome =
        bench(
            "stream-1x1:taps=4:block=64:seconds=0.001",
            "--external",
            "sed -u 's/^run .*/run " + runs + "/' | " + direct("fir 1 0.002"));

    assertThat(outcome.out()).contains("ignores the count");
    assertThat(outcome.status()).isOne();
  }

  @ParameterizedTest
  @CsvSource({
    "''",
    "inputs<=1 outputs<=1",
    "inputs>=3 outputs>=2 outputs<=2 taps>=50",
    "outputs=2^n taps=2^n"
  })
  void aProgramIsLiftedToMatricesBeyondItsLimits(String limits) {
    Outcome outcome =
        Outcome.of(
            "validate",
            "--external",
            direct("fir 1 0 '" + limits + "'"),
            "--shape",
            "stream-3x2:taps=40:block=7");

    assertThat(outcome.out()).startsWith("external, single: 1 passed, 0 failed");
  }

  @ParameterizedTest
  @CsvSource({
    "block=2^n, the program takes only block=2^n",
    "taps<=39, the program takes only taps<=39",
    "mono, is no limit"
  })
  void whatCannotBeLiftedIsSkippedAndABadLimitIsNamed(String limits, String words) {
    Outcome outcome =
        Outcome.of(
            "validate",
            "--external",
            direct("fir 1 0 '" + limits + "'"),
            "--shape",
            "stream-3x2:taps=40:block=7");

    assertThat(outcome.out()).contains(words).contains("0 passed");
  }

  @Test
  void aProgramPlaysByTheClock() {
    Path junit = folder.resolve("times.xml");
    // Each channel takes 40 ms of a block's 100.
    Outcome outcome =
        bench(
            "capacity-N:taps=4:block=100:rate=1000:seconds=0.2,paced-3x1:taps=4:block=100:rate=1000:seconds=0.2:misses=1",
            "--external",
            direct("fir 1 0.04"),
            "--junit",
            junit);

    assertThat(record("new.json").benchmarks().get(0).paced().channels()).isBetween(1, 2);
    assertThat(outcome.out()).contains("2 of 2 blocks were late for lack of speed");
    assertThat(junit).content().contains("tests=\"2\" failures=\"1\"");
  }

  @Test
  void zitaConvolverPassesThroughTheHeader() {
    Prerequisites.need(
        Files.exists(Path.of("/usr/include/zita-convolver.h")), "zita-convolver is not installed");
    Processes.succeed(
        folder, "g++", example("zita_convolver.cpp"), "-lzita-convolver", "-o", "zita");

    Outcome outcome =
        Outcome.of(
            "validate",
            "--external",
            "'" + folder.resolve("zita") + "'",
            "--shape",
            "stream-3x2:taps=200:block=64,stream-2x65:taps=9:block=64,stream-1x1:block=100");

    assertThat(outcome.out()).startsWith("external, single: 2 passed, 0 failed, 1 skipped");
  }

  @Test
  void ffmpegPassesThroughWavFiles() {
    Prerequisites.program("ffmpeg");

    Outcome outcome =
        Outcome.of(
            "validate",
            "--shape",
            "convolve-3x2:taps=5",
            "--external-wav",
            "'" + example("ffmpeg_afir.sh") + "' {filters} {input} {output} {inputs} {outputs}");

    assertThat(outcome.out()).startsWith("external, single: 1 passed, 0 failed");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "cp {input} {output} # {filters} | it has 2 channels, not 3",
        "true {filters} {input} {output} | wrote no {output}",
        "echo no; false {filters} {input} {output} | ended with status 1",
        "echo {filters} {input} > {output} | {output} is bad"
      })
  void aFaultOfAProgramForWavFilesIsNamed(String command, String words) {
    assertThat(bench("convolve-3x2:taps=40:seconds=0.1", "--external-wav", command).out())
        .contains("FAIL", words);
  }

  @Test
  void aWrongGainIsNamed() {
    assertThat(bench("stream-" + SMALL, "--external", direct("fir 0.5 0")).out())
        .contains("a gain of 0.5000000");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--against-external true | needs one --external",
        "--external true --against-external ./absent | the base did not start",
        "--external true --against . | name it with --against-external",
        "--external-wav cat | needs {filters}, {input} and {output}",
        "--limits taps<=1 | need --external"
      })
  void optionsThatDoNotFitAreBadInput(String options, String words) {
    Outcome outcome = bench("fft-1024", (Object[]) options.split(" "));

    assertThat(outcome.err()).contains(words);
    assertThat(outcome.status()).isEqualTo(2);
  }
}
