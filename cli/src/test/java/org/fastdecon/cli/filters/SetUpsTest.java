package org.fastdecon.cli.filters;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.fastdecon.cli.Audio;
import org.fastdecon.cli.Outcome;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.design.PerChannel;
import org.fastdecon.core.internal.Blocks;
import org.fastdecon.core.internal.Envelopes;
import org.fastdecon.formats.ChannelOrder;
import org.fastdecon.formats.Player;
import org.fastdecon.formats.Responses;
import org.fastdecon.testing.Prerequisites;
import org.fastdecon.testing.Processes;
import org.fastdecon.testing.TestMatrices;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class SetUpsTest {
  /** From two signals to four loudspeakers, as for two subwoofers. */
  private static final FilterMatrix FILTERS = filters(4, 2, 300);

  @TempDir Path folder;
  private Cases cases;

  @BeforeEach
  void writeFilters() {
    cases = new Cases(folder);
    Responses.write(FILTERS, folder.resolve("f.wav"));
  }

  private static FilterMatrix filters(int outputs, int inputs, int taps) {
    return TestMatrices.scaled(TestMatrices.noise(outputs, inputs, taps, 1), 1.0 / 32);
  }

  private FilterMatrix audio(int channels, int rate) {
    FilterMatrix audio =
        TestMatrices.scaled(TestMatrices.noise(channels, 1, 3000, 2), 0.5).withSampleRate(rate);
    Audio.write(audio, folder.resolve("in.wav"));
    return audio;
  }

  private Path export(String arguments) {
    Outcome outcome = cases.run("export " + arguments + " -o @set-up");
    assertThat(outcome.status()).as(outcome.err()).isZero();
    return folder.resolve("set-up");
  }

  /** Returns f.wav as it is exported for a rate. */
  private FilterMatrix at(int rate) {
    cases.run("export @f.wav --for wav-by-input -o @rates --rates " + rate);
    return cases.read("rates/by-input-filters-" + rate + ".wav");
  }

  private FilterMatrix playedByFfmpeg(Path setUp) {
    Prerequisites.program("ffmpeg");
    Processes.succeed(setUp, "sh", "ffmpeg.sh", "../in.wav", "../out.wav");
    return cases.read("out.wav");
  }

  /** Adds silent channels, up to a number. */
  private static FilterMatrix widened(FilterMatrix audio, int channels) {
    return FilterMatrix.generate(
        channels,
        1,
        audio.taps(),
        (channel, input, samples) -> {
          if (channel < audio.paths()) {
            audio.view(channel, 0).get(samples);
          }
        });
  }

  @ParameterizedTest
  @ValueSource(ints = {44_100, 96_000, 192_000})
  void filtersThatStartAtOnceKeepTheirResponseAtAnotherRate(int rate) {
    Responses.write(Studio.room(2, 2, 1000, 48_000), folder.resolve("room.wav"));
    cases.run("design @room.wav --method room --taps 1024 -o @f.wav");
    FilterMatrix designed = cases.read("f.wav");
    FilterMatrix exported = at(rate);
    for (double hertz = 18_000; hertz > 10; hertz /= 1.1) {
      for (int channel = 0; channel < 2; channel++) {
        assertThat(TestMatrices.levelDb(exported, channel, 0, hertz))
            .isCloseTo(TestMatrices.levelDb(designed, channel, 0, hertz), within(0.005));
      }
    }
    assertThat(Envelopes.peak(exported) / (double) rate).isLessThan(0.003);
  }

  @Test
  void filtersWithTheirOwnDelayGetNoMoreAndTheirOwnRateIsUntouched() {
    Responses.write(TestMatrices.delayed(FilterMatrix.of(1), 480), folder.resolve("f.wav"));
    assertThat(Envelopes.peak(at(44_100))).isEqualTo(441);
    assertThat(at(48_000)).isEqualTo(cases.read("f.wav"));
    assertThat(cases.run("export @f.wav --for ffmpeg --rates 44 -o @set-up").err())
        .contains("--rates must be from 4000");
  }

  /** Both inputs reach the first output with a gain of 2, in opposite phase. */
  @Test
  void headroomIsNamedOrIncluded() {
    List<double[]> paths =
        List.of(new double[] {1, 1}, new double[] {3}, new double[] {-1, -1}, new double[] {0});
    Responses.write(FilterMatrix.ofChannels(2, paths), folder.resolve("f.wav"));
    assertThat(cases.run("export @f.wav --for wav-by-input -o @plain").out())
        .contains("need 12.1 dB of headroom", "--headroom");
    assertThat(cases.read("plain/by-input-filters.wav")).isEqualTo(cases.read("f.wav"));
    assertThat(cases.run("export @f.wav --for wav-by-input --headroom -o @safe").out())
        .contains("include 12.1 dB of headroom");
    assertThat(cases.read("safe/by-input-filters.wav").tap(1, 0, 0))
        .isCloseTo(3 * Math.pow(10, -12.1 / 20), within(1e-6));
    assertThat(cases.run("export @safe/by-input-filters.wav --for ffmpeg -o @again").out())
        .contains("need no headroom");
  }

  @ParameterizedTest
  @EnumSource(value = Player.class, mode = EnumSource.Mode.EXCLUDE, names = "HESUVI")
  void aJavaProgramGetsTheFilesThatExportGives(Player player) throws IOException {
    Path exported = Files.move(export("@f.wav --for " + player), folder.resolve("command"));
    List<Path> own =
        player
            .export(
                Responses.reader().read(List.of(folder.resolve("f.wav"))), folder.resolve("set-up"))
            .files();
    assertThat(own)
        .hasSameSizeAs(exported.toFile().list())
        .allSatisfy(
            file -> assertThat(file).hasSameBinaryContentAs(exported.resolve(file.getFileName())));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "brutefir # brutefir # sox -V1 ../in.wav in.f32 pad 0 1 && brutefir -nodefault"
            + " brutefir$1.conf < in.f32 > out.f32 && sox -V1 -r 48000 -c 4 out.f32 ../out.wav",
        "jconvolver # fconvolver # sox -V1 ../in.wav in.wav pad 0 1 && fconvolver"
            + " jconvolver$1.conf in.wav ../out.wav",
        "ffmpeg # ffmpeg # rm -f ../out.wav && sh ffmpeg.sh ../in.wav ../out.wav"
      })
  void anExportPlaysTheSameInTheRealPlayer(String player, String program, String script)
      throws IOException {
    Prerequisites.program(program);
    Prerequisites.program("sox");
    for (int rate : new int[] {48_000, 44_100}) {
      boolean own = rate == 48_000;
      Path moved = folder.resolve("moved " + rate);
      Files.move(export("@f.wav --for " + player + (own ? "" : " --rates 96000,44100")), moved);
      FilterMatrix expected = TestMatrices.convolved(at(rate), audio(2, rate));
      Processes.succeed(
          moved, "env", "HOME=" + folder, "sh", "-c", script, "sh", own ? "" : "-" + rate);
      assertThat(TestMatrices.error(expected, cases.read("out.wav"))).isLessThan(1e-5);
    }
  }

  /** More than eight inputs need more than one mixer, and one filter serves both channels. */
  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"4, 2, own, 48000", "2, 10, drop-in, 44100", "1, 1, own, 48000"})
  void pipeWirePlaysTheSame(int outputs, int inputs, String mode, int rate) {
    Responses.write(filters(outputs, inputs, 300), folder.resolve("f.wav"));
    Path setUp = folder.resolve("a \"set-up\" \\");
    Outcome.of(
        "export",
        folder.resolve("f.wav"),
        "--for",
        "pipewire",
        "--rates",
        "48000,44100",
        "-o",
        setUp);
    FilterMatrix filter = at(rate);
    FilterMatrix matrix =
        inputs > 1 ? filter : PerChannel.diagonal(Blocks.stacked(List.of(filter, filter)));
    FilterMatrix audio = audio(matrix.inputs(), rate);
    FilterMatrix expected = TestMatrices.convolved(matrix, audio);
    FilterMatrix played = PrivatePipeWire.play(setUp, mode, audio, expected);
    assertThat(TestMatrices.error(expected, played)).isLessThan(1e-4);
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "2, 3", "12, 40"})
  void ffmpegPlaysShortFiltersAndUnusualNumbersOfOutputs(int outputs, int taps) {
    FilterMatrix matrix = filters(outputs, 2, taps);
    Responses.write(matrix, folder.resolve("f.wav"));
    FilterMatrix expected = TestMatrices.convolved(matrix, audio(2, 48_000));
    assertThat(TestMatrices.error(expected, playedByFfmpeg(export("@f.wav --for ffmpeg"))))
        .isLessThan(1e-5);
  }

  @Test
  void ffmpegRefusesAudioOfAnotherWidth() {
    Prerequisites.program("ffmpeg");
    audio(3, 48_000);
    Processes.Ended ended =
        Processes.run(
            export("@f.wav --for ffmpeg"), Map.of(), "sh", "ffmpeg.sh", "../in.wav", "o.wav");
    assertThat(ended.output()).contains("the filters take 2 channels, but the audio has 3");
    assertThat(ended.status()).isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 6, 11})
  void oneFilterServesEveryChannelAsInApply(int channels) throws IOException {
    FilterMatrix audio = audio(channels, 48_000);
    cases.run("apply mono.wav @in.wav -o @applied.wav");
    FilterMatrix expected = cases.read("applied.wav");
    assertThat(
            TestMatrices.error(
                expected, ApoModel.play(export("mono.wav --for equalizer-apo"), audio)))
        .isLessThan(1e-6);
    assertThat(TestMatrices.error(expected, playedByFfmpeg(export("mono.wav --for ffmpeg"))))
        .isLessThan(1e-5);
    assertThat(export("mono.wav --for camilladsp").resolve("camilladsp.yml"))
        .content()
        .contains("Stdin, channels: 2", "{type: Filter, names: [in1_out1]}")
        .doesNotContain("Mixer");
  }

  @ParameterizedTest
  @CsvSource({"6, 0 1 2 3 4 5", "8, 0 1 2 3 4 5", "2, 0 1 - - - -", "4, 0 1 - - 2 3"})
  void aDownmixLeavesNoChannelUnfiltered(int channels, String sources) throws IOException {
    FilterMatrix matrix =
        Responses.reader().inputs(6).read(List.of(Cases.FOLDER.resolve("downmix.wav"))).matrix();
    FilterMatrix audio = audio(channels, 48_000);
    FilterMatrix expected =
        widened(TestMatrices.convolved(matrix, picked(audio, sources)), channels);
    Path setUp = export("downmix.wav --inputs 6 --for equalizer-apo");
    assertThat(TestMatrices.error(expected, ApoModel.play(setUp, audio))).isLessThan(1e-6);
  }

  @ParameterizedTest
  @CsvSource({"8, 0 1 2 4 5 6 7", "7, 0 1 2 3 4 5 6"})
  void heSuVisSevenInputsPassOverTheLfe(int channels, String sources) throws IOException {
    FilterMatrix matrix = filters(2, 7, 20);
    Responses.writer().order(ChannelOrder.HESUVI).write(matrix, folder.resolve("f.wav"));
    FilterMatrix audio = audio(channels, 48_000);
    FilterMatrix expected = TestMatrices.convolved(matrix, picked(audio, sources));
    FilterMatrix played = ApoModel.play(export("@f.wav --for equalizer-apo"), audio);
    assertThat(TestMatrices.error(widened(expected, channels), played)).isLessThan(1e-6);
    assertThat(TestMatrices.error(expected, playedByFfmpeg(export("@f.wav --for ffmpeg"))))
        .isLessThan(1e-5);
    assertThat(export("@f.wav --for camilladsp").resolve("camilladsp.yml"))
        .content()
        .contains("Stdin, channels: 8", "{in: 8, out: 14}", "{dest: 6, sources: [{channel: 4,");
  }

  /** Returns some channels by number, and silence for each dash. */
  private static FilterMatrix picked(FilterMatrix audio, String sources) {
    return FilterMatrix.ofChannels(
        1,
        Arrays.stream(sources.split(" "))
            .map(word -> word.equals("-") ? new double[1] : audio.path(Integer.parseInt(word), 0))
            .toList());
  }

  @ParameterizedTest
  @CsvSource({"4, 44100", "6, 48000", "8, 44100"})
  void equalizerApoFollowsTheDevicesRateAndChannels(int channels, int rate) throws IOException {
    Path setUp = export("@f.wav --for equalizer-apo --rates 44100,48000");
    FilterMatrix audio = audio(channels, rate);
    FilterMatrix expected = TestMatrices.convolved(at(rate), Blocks.rows(audio, 0, 1));
    assertThat(TestMatrices.error(widened(expected, channels), ApoModel.play(setUp, audio)))
        .isLessThan(1e-6);
    FilterMatrix atOtherRate = ApoModel.play(setUp, audio.withSampleRate(96_000));
    assertThat(Envelopes.magnitude(atOtherRate)).containsOnly(0);
  }

  @Test
  void camillaDspRoutesEachPathAndFindsTheFileForItsRate() {
    Path setUp = export("@f.wav --for camilladsp --rates 44100,48000");
    assertThat(setUp.resolve("camilladsp.yml"))
        .content()
        .contains(
            "\n  samplerate: 48000",
            "\n      - {dest: 4, sources: [{channel: 1, gain: 0}]}",
            "\n      - {dest: 3, sources: [{channel: 3, gain: 0}, {channel: 7, gain: 0}]}",
            "\n  in2_out1: {type: Conv, parameters: {type: Wav, filename:"
                + " camilladsp-filters-$samplerate$.wav, channel: 4}}",
            "\n  - {type: Filter, channels: [4], names: [in2_out1]}");
    assertThat(cases.read("set-up/camilladsp-filters-44100.wav")).isEqualTo(at(44_100));
  }
}
