package org.fastdecon.cli.filters;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.fastdecon.cli.Audio;
import org.fastdecon.cli.Main;
import org.fastdecon.cli.Outcome;
import org.fastdecon.core.Backend;
import org.fastdecon.core.Backends;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.design.PerChannel;
import org.fastdecon.core.internal.Envelopes;
import org.fastdecon.formats.FilterMetadata;
import org.fastdecon.formats.Playback;
import org.fastdecon.formats.Responses;
import org.fastdecon.formats.internal.wav.SampleType;
import org.fastdecon.formats.internal.wav.WavFormat;
import org.fastdecon.formats.internal.wav.WavReader;
import org.fastdecon.formats.internal.wav.WavWriter;
import org.fastdecon.testing.Prerequisites;
import org.fastdecon.testing.Processes;
import org.fastdecon.testing.TestMatrices;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ApplyTest {
  private static final FilterMatrix FILTERS =
      TestMatrices.scaled(TestMatrices.noise(2, 2, 300, 1), 1.0 / 32);
  private static final FilterMatrix AUDIO =
      TestMatrices.scaled(TestMatrices.noise(2, 1, 20_000, 2), 0.5);

  @TempDir Path folder;
  private Path filters;
  private Path input;
  private Path output;

  @BeforeEach
  void writeInputs() {
    filters = Audio.write(FILTERS, folder.resolve("filters.wav"));
    input = Audio.write(AUDIO, folder.resolve("in.wav"));
    output = folder.resolve("out.wav");
  }

  private Outcome apply(String options) {
    return Outcome.of(
        Stream.concat(
                Stream.of("apply", filters, input, "-o", output),
                Arrays.stream(options.split(" ")).filter(word -> !word.isEmpty()))
            .toArray());
  }

  @ParameterizedTest
  @CsvSource({
    "'', 1e-7",
    "--bits 64, 1e-14",
    "--block 37, 1e-7",
    "--bits 24, 1e-6",
    "--backend opencl, 1e-5",
    "--backend opencl --block 500 --bits 64, 1e-14"
  })
  void theOutputIsTheConvolutionWithItsTail(String options, double tolerance) {
    if (options.contains("opencl")) {
      Prerequisites.openCl();
    }
    assertThat(apply(options).status()).isZero();

    assertThat(Responses.read(output).taps()).isEqualTo(20_299);
    assertThat(TestMatrices.error(TestMatrices.convolved(FILTERS, AUDIO), Responses.read(output)))
        .isLessThan(tolerance);
  }

  @ParameterizedTest
  @ValueSource(ints = {16, 24, 32, 64})
  void aJavaProgramGetsTheFileThatApplyGives(int bits) {
    apply("--backend cpu --block 512 --bits " + bits);
    Path own = folder.resolve("own.wav");

    try (Backend backend = Backends.open("cpu");
        Playback playback = Playback.open(filters, input)) {
      assertThat(playback.bits(bits).blockFrames(512).writeTo(own, backend)).isEmpty();
    }

    assertThat(own).hasSameBinaryContentAs(output);
  }

  /** For a file, many short blocks are read and written at a time. */
  @Test
  void aLongStreamIsWholeAndItsListenerHearsOfEachBlock() {
    FilterMatrix audio = TestMatrices.noise(2, 1, 100_000, 7).withSampleRate(AUDIO.sampleRate());
    Audio.write(audio, input);
    List<Long> told = new ArrayList<>();

    try (Backend backend = Backends.open("cpu");
        Playback playback = Playback.open(filters, input)) {
      playback.blockFrames(250).progress(told::add).writeTo(output, backend);
    }

    assertThat(TestMatrices.error(TestMatrices.convolved(FILTERS, audio), Responses.read(output)))
        .isLessThan(1e-7);
    assertThat(told)
        .isEqualTo(
            LongStream.rangeClosed(1, 402)
                .mapToObj(block -> Math.min(250 * block, 100_000))
                .toList());
  }

  @Test
  void filtersMayComeOutputByOutput() {
    Outcome.of("export", filters, "--inputs", 2, "--for", "wav-by-output", "-o", folder);
    double[][] channels = Audio.channels(folder.resolve("by-output-filters.wav"));
    assertThat(channels[1]).isEqualTo(FILTERS.path(0, 1));
    Audio.write(FilterMatrix.ofChannels(1, List.of(channels)), filters);

    apply("--order by-output");

    assertThat(TestMatrices.error(TestMatrices.convolved(FILTERS, AUDIO), Responses.read(output)))
        .isLessThan(1e-7);
  }

  @Test
  void aDesignedMatrixKeepsItsShape() {
    Responses.writer()
        .metadata(FilterMetadata.empty().with("method", "fast"))
        .write(TestMatrices.noise(2, 1, 9, 3), filters);

    assertThat(apply("").err()).contains("the filters take 1 channels, but the audio has 2");
  }

  @Test
  void floatOutputOverFullScaleIsReported() {
    Audio.write(FilterMatrix.of(4), filters);
    Audio.write(FilterMatrix.of(0.1, -0.5), input);

    assertThat(apply("").err()).contains("peaks at 6.02 dB over full scale", "-6.03 dB");
  }

  @Test
  void channelsDoNotMixUnlessInputsIsGiven() {
    Audio.write(FilterMatrix.of(0.25), filters);
    apply("");
    assertThat(TestMatrices.error(TestMatrices.scaled(AUDIO, 0.25), Responses.read(output)))
        .isLessThan(1e-7);

    FilterMatrix two = TestMatrices.noise(1, 2, 9, 3);
    Audio.write(two, filters);
    apply("");
    assertThat(
            TestMatrices.error(
                TestMatrices.convolved(PerChannel.diagonal(two), AUDIO), Responses.read(output)))
        .isLessThan(1e-7);
    apply("--inputs 2");
    assertThat(TestMatrices.error(TestMatrices.convolved(two, AUDIO), Responses.read(output)))
        .isLessThan(1e-7);
  }

  @Test
  void clippingIsCountedWithTheGainThatAvoidsIt() {
    Audio.write(FilterMatrix.of(Math.pow(10, 12.0 / 20)), filters);
    Audio.write(
        FilterMatrix.of(
            IntStream.range(0, 400).mapToDouble(n -> Math.sin(Math.PI * n / 2)).toArray()),
        input);

    assertThat(apply("--bits 16").err()).contains("200 samples clipped", "-12.01 dB");
    assertThat(Responses.read(output).path(0, 0)).startsWith(0, 32_767 / 32_768.0, 0, -1);
  }

  @Test
  void aFailureLeavesTheOldOutputWholeAndNoOtherFile() throws IOException {
    Files.writeString(output, "precious");
    byte[] audio = Files.readAllBytes(input);
    Arrays.fill(audio, audio.length - 8, audio.length, (byte) 0xFF);
    Files.write(input, audio);

    Outcome outcome = apply("");

    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).contains("in.wav: sample 19999 of channel 2 is NaN");
    assertThat(output).hasContent("precious");
    assertThat(folder.toFile().list()).hasSize(3);
  }

  @Test
  void otherRatesAndCompressedAudioAreRefused() throws IOException {
    Audio.write(FILTERS.withSampleRate(44_100), filters);
    Audio.write(AUDIO.withSampleRate(96_000), input);
    assertThat(apply("").err()).contains("44100 Hz", "96000 Hz");

    Files.writeString(input, "fLaC and so on");
    assertThat(apply("").err()).contains("compressed audio (FLAC)", "ffmpeg -i");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ffmpeg -v error -i in.wav -c:a pcm_f32le -f wav -",
        "sox -V1 in.wav -t wav -b 32 -e float - trim 0"
      })
  void itStreamsThroughAPipe(String source) {
    Prerequisites.program(source.split(" ", -1)[0]);
    Stream<Object> shell =
        Stream.of("bash", "-c", "set -o pipefail; " + source + " | \"$@\" | cat > out.wav", "bash");

    Processes.succeed(
        folder,
        Stream.concat(
                shell,
                Arrays.stream(
                    Processes.java(Main.class, "apply", filters, "-", "-o", "-", "--block", 256)))
            .toArray());

    assertThat(TestMatrices.error(TestMatrices.convolved(FILTERS, AUDIO), Responses.read(output)))
        .isLessThan(1e-6);
  }

  @Test
  void anIirDesignLeavesOnlyItsStatedLatency() {
    Path plant = Prerequisites.data("kemar/H0e000a.wav");
    FilterMatrix response = PerChannel.channel(Responses.read(plant), 0);
    FilterMatrix noise = TestMatrices.noise(1, 1, 20_000, 4).withSampleRate(44_100);
    Audio.write(TestMatrices.convolved(response, noise), input);
    filters = folder.resolve("inverse.json");
    Outcome design =
        Outcome.of(
            "design",
            Audio.write(response, folder.resolve("plant.wav")),
            "--method",
            "iir",
            "-o",
            filters);

    assertThat(apply("--bits 64").status()).isZero();

    int latency =
        Integer.parseInt(design.out().replaceAll("(?s).*latency +(\\d+) samples.*", "$1"));
    double[] error = Responses.read(output).path(0, 0);
    IntStream.range(0, noise.taps()).forEach(n -> error[latency + n] -= noise.tap(0, 0, n));
    assertThat(
            10
                * Math.log10(
                    Arrays.stream(error).map(value -> value * value).sum() / (noise.taps() / 3.0)))
        .isLessThan(-240);
  }

  @ParameterizedTest
  @ValueSource(strings = {"fir.wav", "iir.json"})
  void theGainThatAWarningNamesAvoidsClipping(String name) {
    filters = folder.resolve(name);
    Path plant = Audio.write(FilterMatrix.of(0.1, 0.05), folder.resolve("plant.wav"));
    Outcome.of("design", plant, "--method", name.equals("fir.wav") ? "fast" : "iir", "-o", filters);
    String remedy = apply("--bits 16 --gain 3").err().replaceAll("(?s).*(--gain [-.\\d]+).*", "$1");
    assertThat(apply("--bits 16 " + remedy).err()).doesNotContain("warning");
    assertThat(Envelopes.max(Envelopes.magnitude(Responses.read(output)))).isBetween(0.997, 1.0);
  }

  @ParameterizedTest
  @CsvSource({
    "--backend nonsense, nonsense",
    "--backend simd, IIR filters run on cpu",
    "--precision single, IIR filters run on cpu",
    "--gain NaN, --gain must be within"
  })
  void iirFiltersIgnoreNoOption(String option, String cause) {
    filters = folder.resolve("filters.json");
    Path plant = Audio.write(FilterMatrix.of(1, 0.5), folder.resolve("plant.wav"));
    Outcome.of("design", plant, "--method", "iir", "-o", filters);
    Outcome outcome = apply(option);
    assertThat(outcome.err()).contains(cause);
    assertThat(outcome.status()).isEqualTo(2);
    assertThat(apply("--backend cpu --precision double --inputs 2").err())
        .containsOnlyOnce("warning")
        .contains("--inputs has no effect");
  }

  /** The input's loudspeaker positions are right only for as many channels as it has. */
  @ParameterizedTest
  @CsvSource({"2, 0x30", "3, 0"})
  void loudspeakerPositionsAreKeptWhereTheyStillFit(int outputs, int expectedMask) {
    Responses.write(TestMatrices.noise(outputs, 2, 8, 1), filters);
    try (WavWriter rear =
        WavWriter.create(input, new WavFormat(2, 48_000, SampleType.INT24, 0x30), 4, "")) {
      rear.write(new double[2][4], 0, 4);
      rear.finish();
    }

    assertThat(apply("").status()).isZero();
    try (WavReader played = WavReader.open(output)) {
      assertThat(played.format().channelMask()).isEqualTo(expectedMask);
    }
  }

  @Test
  void theOutputMayBeNeitherTheAudioNorTheFilters() {
    for (Path read : List.of(input, filters)) {
      assertThat(Outcome.of("apply", filters, input, "-o", read).err())
          .contains("would overwrite the input");
    }
  }

  @Test
  void anIirFilterAtAnotherRateIsRefused() {
    Path plant =
        Audio.write(FilterMatrix.of(1, 0.5).withSampleRate(44_100), folder.resolve("plant.wav"));
    filters = folder.resolve("filters.json");
    Outcome.of("design", plant, "--method", "iir", "-o", filters);

    assertThat(apply("").err()).contains("is at 44100 Hz, but", "nothing is resampled");
  }
}
