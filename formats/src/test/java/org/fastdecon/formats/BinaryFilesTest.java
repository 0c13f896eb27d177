package org.fastdecon.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.formats.internal.wav.SampleType;
import org.fastdecon.formats.internal.wav.WavFormat;
import org.fastdecon.formats.internal.wav.WavWriter;
import org.fastdecon.testing.TestMatrices;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that are put together byte by byte, and settings that change the numbers that are read. */
class BinaryFilesTest {
  @TempDir Path folder;

  private Path file(String name, String hex) throws IOException {
    return Files.write(folder.resolve(name), HexFormat.of().parseHex(hex.replace(" ", "")));
  }

  @ParameterizedTest
  @CsvSource({
    "INT16, 0040 00e0",
    "INT24, 000040 0000e0",
    "INT32, 00000040 000000e0",
    "FLOAT32, 0000003f 000080be",
    "FLOAT64, 000000000000e03f 000000000000d0bf"
  })
  void rawSamplesHaveTheirFullScale(RawType type, String hex) throws IOException {
    ResponseReader reader = Responses.reader().sampleRate(48_000).rawType(type);

    assertThat(reader.read(List.of(file("a.raw", hex))).matrix())
        .isEqualTo(FilterMatrix.of(0.5, -0.25));
    assertThat(reader.rawChannels(2).read(List.of(file("a.raw", hex + hex))).matrix().path(1, 0))
        .containsExactly(-0.25, -0.25);
  }

  @ParameterizedTest
  @CsvSource({"0000003f 000080be, 0.5", "9a9999999999b93f 666666666666e6bf, 0.1"})
  void theTypeOfAPcmFileIsToldFromItsValues(String hex, double first) throws IOException {
    assertThat(
            Responses.reader()
                .sampleRate(48_000)
                .read(List.of(file("a.pcm", hex)))
                .matrix()
                .path(0, 0))
        .hasSize(2)
        .startsWith(first);
  }

  @ParameterizedTest
  @CsvSource({
    "464f524d 00000004 41494646, AIFF",
    "aced0005 00000000, .mdat",
    "50495200 00000000, truncated"
  })
  void aHeaderIsNeverRawSamples(String hex, String cause) throws IOException {
    Path file = file("a.pcm", hex);

    assertThatThrownBy(
            () -> Responses.reader().sampleRate(48_000).rawType(RawType.INT16).read(List.of(file)))
        .hasMessageContaining(cause);
  }

  @ParameterizedTest
  @ValueSource(strings = {"wav", "csv", "npy", "dbl"})
  void aStoredOrderGivesTheMatrixBack(String extension) {
    FilterMatrix filters = TestMatrices.noise(3, 2, 20, 1);
    Path file = folder.resolve("filters." + extension);

    Responses.writer().bits(64).order(ChannelOrder.BY_OUTPUT).write(filters, file);

    assertThat(Responses.read(file)).isEqualTo(filters);
    assertThat(Responses.reader().order(ChannelOrder.BY_OUTPUT).read(List.of(file)).matrix())
        .isEqualTo(filters);
  }

  @Test
  void aFewDoublesThatPassForFloatsAreNotGuessed() throws IOException {
    Path file = file("a.pcm", "9a9999999999b93f 9a9999999999c9bf");

    assertThatThrownBy(() -> Responses.read(file)).hasMessageContaining("not clear");
  }

  @Test
  void integersAreWrittenToTheNearestStep() {
    Path file = folder.resolve("rounded.wav");
    try (WavWriter writer =
        WavWriter.create(file, new WavFormat(1, 48_000, SampleType.INT16), 4, "")) {
      writer.write(
          new double[][] {{1.6 / 32_768, 1.4 / 32_768, -1.4 / 32_768, -1.6 / 32_768}}, 0, 4);
      writer.finish();
    }

    assertThat(TestMatrices.scaled(Responses.read(file), 32_768).path(0, 0))
        .containsExactly(2, 1, -1, -2);
  }

  @Test
  void hesuvisSevenChannelsAreMirrored() {
    Path file = folder.resolve("half.wav");
    Responses.write(
        FilterMatrix.generate(7, 1, 1, (channel, any, taps) -> taps[0] = channel + 1), file);

    FilterMatrix filters =
        Responses.reader().order(ChannelOrder.HESUVI).read(List.of(file)).matrix();

    assertThat(IntStream.range(0, 14).map(path -> (int) filters.tap(path % 2, path / 2, 0)))
        .containsExactly(1, 2, 2, 1, 7, 7, 5, 6, 6, 5, 3, 4, 4, 3);
  }

  @Test
  void filesAtTwoRatesAreRefused() {
    Responses.write(FilterMatrix.of(1), folder.resolve("a.wav"));
    Responses.write(FilterMatrix.of(1).withSampleRate(44_100), folder.resolve("b.wav"));

    assertThatThrownBy(() -> Responses.read(folder.resolve("a.wav"), folder.resolve("b.wav")))
        .hasMessageContainingAll("44100 Hz", "48000 Hz");
  }

  @ParameterizedTest
  @CsvSource({"|i1, 40 e0, 7", ">i2, 4000 e000, 15", "<i8, 0000000000000040 00000000000000e0, 63"})
  void theIntegersOfAnNpyFileHaveTheirFullScale(String type, String hex, int exponent)
      throws IOException {
    String dictionary = "{'descr': '" + type + "', 'fortran_order': False, 'shape': (2,), }\n";
    String header = "934e554d5059 0100 %02x00".formatted(dictionary.length());
    Path file = file("a.npy", header + HexFormat.of().formatHex(dictionary.getBytes(UTF_8)) + hex);

    LoadedResponses loaded = Responses.reader().sampleRate(48_000).read(List.of(file));

    assertThat(loaded.matrix()).isEqualTo(FilterMatrix.of(0.5, -0.25));
    assertThat(loaded.notes()).anyMatch(note -> note.endsWith("divided by 2^" + exponent));
  }

  @Test
  void aTapBeyondSinglePrecisionIsNamedAndNothingIsWritten() {
    FilterMatrix filters =
        FilterMatrix.generate(
            2,
            2,
            4,
            (output, input, taps) -> taps[2] = output == 0 && input == 1 ? -1e39 : Float.MAX_VALUE);

    assertThatThrownBy(() -> Responses.write(filters, folder.resolve("a.wav")))
        .hasMessageContaining("tap 2 of channel 3 is -1.0E39");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void anArtaFileThatIsCutShortSaysHowMuchIsLeft() throws IOException {
    Path file =
        file("a.pir", "50495200" + "00".repeat(20) + "80bb0000 03000000" + "00".repeat(48 + 8));

    assertThatThrownBy(() -> Responses.read(file)).hasMessageContaining("holds 2 of its 3 samples");
  }

  @Test
  void aFileOfUnknownLengthGetsItsSizesAtTheEnd() throws IOException {
    Path file = folder.resolve("a.wav");
    WavFormat format = new WavFormat(1, 48_000, SampleType.INT16);
    try (WavWriter writer = WavWriter.create(file, format, WavFormat.UNKNOWN_LENGTH, "")) {
      writer.write(new double[][] {{0.5, -0.25}}, 0, 2);
      writer.finish();
    }

    ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN);
    assertThat(bytes.getInt(4)).as("the RIFF size").isEqualTo(bytes.limit() - 8);
    assertThat(bytes.getInt(bytes.limit() - 8)).as("the data size").isEqualTo(4);
  }
}
