package org.fastdecon.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fastdecon.core.BadInputException;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.FrequencyCurve;
import org.fastdecon.formats.ResponseReader.FirstColumn;
import org.fastdecon.testing.TestMatrices;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextFilesTest {
  private static final FilterMatrix STEREO =
      FilterMatrix.ofChannels(
          1, List.of(new double[] {1, -0.25, 0.001}, new double[] {0.5, 0, -2}));

  @TempDir Path folder;

  static String rew(double startSeconds, String samples) {
    return "* Impulse Response data saved by REW\n"
        + "* IR is normalised\n"
        + "0.5 // Peak value before normalisation\n"
        + "2.0833333333333333E-5 // Sample interval (seconds)\n"
        + startSeconds
        + " // Start time (seconds)\n* Data start\n"
        + samples
        + "\n";
  }

  private Path file(String text) throws IOException {
    return Files.writeString(Files.createTempFile(folder, "text", ".txt"), text.replace("~", "\n"));
  }

  private FilterMatrix read(Path file) {
    return Responses.reader().sampleRate(48_000).read(List.of(file)).matrix();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1,0.5~-0.25,0~0.001,-2",
        "１．０,0.5~-0.25,0~0.001,-2",
        "1;0,5~-0,25;0~1E-3;-2~",
        "1\t0,5\r-0,25\t0\r0,001\t-2\r",
        "  1   0,5~ -0,25 0~0,001 -2",
        "\"1\",\"0,5\"~\"-0,25\",\"0\"~\"0,001\",\"-2\"",
        "My room~2026-01-31~~left, right~1, 0.5~~-0.25, 0~,~0.001, -2~",
        "sep=;~L;R;~1;0.5;~−0.25;0;~0.001;-2;",
        ",0,1~0,1,0.5~1,-0.25,0~2,0.001,-2",
        "n L R~1 1 .5~2 -.25 0~3 .001 -2.",
        "Time (ms);L;R~0;1;0,5~0,02083;-0,25;0~0,04167;0,001;-2",
        ";L;R~;1;0.5~;-0.25;0~;0.001;-2",
        "# mine~1 0.5~# more~-0.25 0~0.001 -2",
        "1 0.5 # first~-0.25\t0 // second~0.001 \t-2",
        "48000 # rate~3 # taps~1 0.5~-0.25 0~0.001 -2",
        "L,R,Remarks~1,0.5,loud, I think~-0.25,0,~0.001,-2",
        "L;time (ms);R~1;0;0.5~-0.25;0.02083;0~0.001;0.04167;-2",
        "```~1 0.5~-0.25 0~0.001 -2~```",
        "Gain -6 dB~1 0.5~-0.25 0~0.001 -2",
        "Sample Rate: 48000 Hz. Sample values on linear scale.~Left and right channels on alternate lines.~1~0.5~-0.25~0~0.001~-2"
      })
  void everyDialectGivesTheSameSamples(String text) throws IOException {
    assertThat(read(file(text))).isEqualTo(STEREO);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-32BE", "windows-1252"})
  void everyEncodingDoes(String charset) throws IOException {
    Path file =
        Files.write(
            folder.resolve("encoded"),
            "Maß 5°\r\n1;0,5\r\n-0,25;0\r\n0,001;-2\r\n".getBytes(Charset.forName(charset)));

    assertThat(read(file)).isEqualTo(STEREO);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0,5~1,25 | decimalMark(",
        "1.234,5;2~1;2 | decimalMark(",
        "0,5,0,25~0,3,0,1 | decimal commas",
        "1 2~3 | line 2 has 1 number",
        "1.5~oops~2 | line 2, column 1: 'oops'",
        "0.5x~1.5 | line 1 is neither",
        "n/a,0.5~1.5,2 | line 1 is neither",
        "l,r~20,about -6.5~30,1.5 | line 2 is neither",
        "t,l,r~about 0,1.0,0.5~0.0001,2,3 | line 2 is neither",
        "time,h,time (2)~0,1.0,0~0.0001,2.0,0.0001 | several columns of times",
        "#DIV/0!~0.5~0.25 | line 1 is neither",
        "1.5~NaN | is NaN",
        "1.5~-inf | is -Infinity",
        "left,right~inf,0.25~0.5,0.125~0.25,0.5~0.125,0.1 | sample 0 of channel 1 is Infinity",
        "-inf 1~-0.3 0~-0.2 0~-0.1 0~0.1 0~0.2 0~0.3 0~0.4 0 | sample 0 of channel 1 is -Infinity",
        "words only | no samples",
        "Freq(Hz) SPL(dB) Phase(degrees)~20 80 0~30 81 5 | frequency response",
        "20 80~35 81~100 82~900 70 | frequency response",
        "0 1~0.5 2~1 0~1.5 0 | firstColumn(",
        "time,h~0,1.0~0.0001,2~0.0004,3~0.0005,3 | a row may be missing",
        "0.0~0.0 | all samples are zero",
        "Time (s),Level (dB)~0,-6~0.0001,-12 | signs are lost",
        "-80~-6.02~-12~-80~-18.1~-80~-80~-80 | signs are lost",
        "0 -80~1 -6.02~2 -12~3 -80~4 -18.1~5 -80~6 -80~7 -80 | frequency response",
        "10 1.5~11 1.4~12 1.2~13 0.9 | frequency response",
        "20000 -6~1000 0~20 6 | frequency response",
        "Hz,re,im~0,1.0,0.0~1,0.5,-0.5 | frequency response",
        "48000~0~0.5~-0.25~0~0~0~0 | looks like a sample rate",
        "0~0.0208333~8~0~0.5~-0.25~0~0~0~0~0 | row 3 holds 8",
        "48000~64~0.5~-0.25~0.1 | row 1 holds 48000",
        "44100~3~20000~-7~1~0 | looks like a sample rate",
        "8~0~5~-2~0~0~0~0~0 | row 1 holds 8",
        "Sample values on dB scale.~[-inf]~-6.02~[-inf] | signs are lost",
        "* Data start~-80~-6.02~-12~-80~-18.1~-80~-80~-80 | signs are lost",
        "0 1.0 0.0~375 0.5 -0.5~750 0.0 0.5~1125 0.5 0.5 | frequency response",
        "b0 = 0.5,~b2 = 0.25 | coefficient 2, where 1 is due",
        "b0 = 0.5x,~b1 = 0.25 | line 1: '0.5x'",
        "biquad1,~b0=1.0,~b1=0.5,~a1=0.25 | biquads"
      })
  void whatIsAmbiguousOrDamagedIsNamed(String text, String complaint) throws IOException {
    Path file = file(text);

    assertThatThrownBy(() -> read(file))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(file.toString(), complaint);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "b0 = 0.5,~b1 = -2.5e-1,~b2 = 1",
        "My filter~h(1) = 0.5;~h(2) = -0.25;~h(3) = 1;",
        "h[0]=0,5~h[1]=-0,25~h[2]=1"
      })
  void numberedCoefficientsAreTaps(String text) throws IOException {
    assertThat(read(file(text))).isEqualTo(FilterMatrix.of(0.5, -0.25, 1));
  }

  @Test
  void aTitleMayStateTheRateOrLookLikeARow() throws IOException {
    LoadedResponses loaded =
        Responses.reader().read(List.of(file("; Sample Rate 44100~0.5 peak~0.25~0.125")));

    assertThat(loaded.matrix()).isEqualTo(FilterMatrix.of(0.25, 0.125).withSampleRate(44_100));
    assertThat(loaded.warnings()).singleElement().asString().contains("line 2, '0.5 peak'");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-12~40~300~32000~1100~250~-30~8~2~0",
        "32000~1100~250~-30~8~2~0~0",
        "11~55~165~330~462~462~330~165~55~11",
        "12~0.5~0.25~0~0~0~0~0~0"
      })
  void largeTapsAreNoHeaderAndNoLevels(String text) throws IOException {
    assertThat(read(file(text)).path(0, 0))
        .containsExactly(Arrays.stream(text.split("~")).mapToDouble(Double::parseDouble).toArray());
  }

  @Test
  void aSmoothCurveFromZeroHertzIsNoResponse() throws IOException {
    Path file =
        file(
            IntStream.range(0, 200)
                .mapToObj(hertz -> hertz + " " + 3 * Math.sin(hertz / 40.0))
                .collect(joining("~")));

    assertThatThrownBy(() -> read(file)).hasMessageContaining("frequency response");
  }

  @Test
  void rightBeforeLeftIsReported() throws IOException {
    assertThat(
            Responses.reader()
                .sampleRate(8000)
                .read(List.of(file("Right,Left~0.5,1~0.25,0")))
                .warnings())
        .singleElement()
        .asString()
        .contains("right channel comes before");
  }

  @Test
  void columnsOfTimesAlignTheirFiles() throws IOException {
    FilterMatrix plant =
        Responses.read(file("ms h~0 1.0~0.125 0.5"), file("ms h~0.375 1.0~0.5 0.5"));

    assertThat(plant.sampleRate()).isEqualTo(8000);
    assertThat(plant.path(0, 1)).containsExactly(0, 0, 0, 1, 0.5);
  }

  @Test
  void aFractionalDelayKeepsTheStartOfAnEarlyPulse() throws IOException {
    FilterMatrix plant = Responses.read(file(rew(0, "1.0~0")), file(rew(0.5 / 48_000, "1.0~0")));

    assertThat(
            DoubleStream.of(100, 10_000, 20_000)
                .map(
                    hertz ->
                        TestMatrices.levelDb(plant, 0, 1, hertz)
                            - TestMatrices.levelDb(plant, 0, 0, hertz))
                .toArray())
        .containsExactly(new double[3], within(0.01));
  }

  @Test
  void metadataOfAnotherLengthIsIgnored() throws IOException {
    Path trimmed =
        file(
            "# fastdecon-filters=1~# outputs=1~# inputs=1~# taps=3~# rate=48000~# delay=1~0.5~0.25");

    LoadedResponses loaded = Responses.reader().sampleRate(48_000).read(List.of(trimmed));

    assertThat(loaded.metadata().delay()).isEmpty();
    assertThat(loaded.warnings()).singleElement().asString().contains("metadata is ignored");
  }

  @Test
  void theUserMayInsistOnSamples() throws IOException {
    Path file = file("-80~-6~-12~-80~-18~-80~-80~-80");

    assertThat(
            Responses.reader()
                .sampleRate(8000)
                .firstColumn(FirstColumn.SAMPLES)
                .read(List.of(file))
                .matrix()
                .path(0, 0))
        .startsWith(-80, -6);
  }

  @Test
  void theNamedOptionSettlesIt() throws IOException {
    ResponseReader reader = Responses.reader().sampleRate(8000);

    assertThat(
            reader
                .decimalMark(DecimalMark.COMMA)
                .read(List.of(file("0,5~1,25")))
                .matrix()
                .path(0, 0))
        .containsExactly(0.5, 1.25);
    assertThat(
            reader
                .decimalMark(DecimalMark.POINT)
                .firstColumn(FirstColumn.MILLISECONDS)
                .read(List.of(file("0 1~0.5 2~1 0~1.5 0")))
                .matrix()
                .sampleRate())
        .isEqualTo(2000);
  }

  @Test
  void rewExportsKeepTheirLevelAndTheDelayBetweenThem() throws IOException {
    String pulse = "0~".repeat(100) + "1.0~" + "0~".repeat(100);

    FilterMatrix plant =
        Responses.read(
            file(rew(-0.5, pulse)),
            file(rew(-0.5 + 10.4 / 48_000, pulse).replace('.', ',').replace("\n", "\r\n")));

    assertThat(plant.tap(0, 0, 100)).isEqualTo(0.5);
    double[] later = plant.path(0, 1);
    double centre =
        IntStream.range(0, later.length).mapToDouble(tap -> tap * later[tap]).sum()
            / Arrays.stream(later).sum();
    assertThat(centre).isCloseTo(110.4, within(1e-3));
  }

  @Test
  void filtersOfFormat1StayReadableAndNewerOnesAreNamed() throws IOException {
    String text =
        "# fastdecon-filters=1~# outputs=1~# inputs=2~# taps=2~# rate=44100~# sample-type=float32~#"
            + " delay=1~1,0~0,1~";

    LoadedResponses loaded = Responses.reader().read(List.of(file(text)));

    assertThat(loaded.matrix())
        .isEqualTo(
            FilterMatrix.ofChannels(2, List.of(new double[] {1, 0}, new double[] {0, 1}))
                .withSampleRate(44_100));
    assertThat(loaded.metadata().delay()).hasValue(1);
    Path newer = file(text.replace("filters=1", "filters=3"));
    assertThatThrownBy(() -> read(newer)).hasMessageContaining("needs a newer fastdecon");
  }

  @Test
  void aChunkAfterTheSamplesIsNoSample() throws IOException {
    Path file = folder.resolve("tagged.wav");
    Responses.write(TestMatrices.noise(1, 1, 8, 1), file);
    ByteBuffer tagged =
        ByteBuffer.allocate((int) Files.size(file) + 12)
            .order(ByteOrder.LITTLE_ENDIAN)
            .put(Files.readAllBytes(file));
    tagged
        .put("LIST".getBytes(UTF_8))
        .putInt(4)
        .put("INFO".getBytes(UTF_8))
        .putInt(4, tagged.limit() - 8);

    assertThat(read(Files.write(file, tagged.array()))).isEqualTo(TestMatrices.noise(1, 1, 8, 1));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "100,0~1000,20",
        "* REW~* Freq(Hz) SPL(dB) Phase(degrees)~100 0 5~1000 20 7",
        "kHz;dB~0,1;0~1,0;20"
      })
  void aCurveIsStraightOnLogarithmicAxes(String text) throws IOException {
    FrequencyCurve curve = Curves.read(file(text));

    assertThat(DoubleStream.of(10, 200, 5000).map(curve).toArray())
        .containsExactly(new double[] {1, 2, 10}, within(1e-12));
  }
}
