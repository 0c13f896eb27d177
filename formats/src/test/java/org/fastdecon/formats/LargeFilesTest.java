package org.fastdecon.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fastdecon.core.FilterMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** WAV files that are long or wide or many enough for several threads. */
class LargeFilesTest {
  @TempDir Path folder;

  /** Each sample is its own place in the file, from 1 on. */
  private static FilterMatrix numbered(int channels, int taps) {
    return FilterMatrix.generate(
        channels,
        1,
        taps,
        (channel, input, path) -> Arrays.setAll(path, n -> 1 + n * channels + channel));
  }

  private static ByteBuffer samples(byte[] file, int bytes) {
    return ByteBuffer.wrap(file).slice(file.length - bytes, bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  @ParameterizedTest
  @CsvSource({
    "1, 600001, 32",
    "63, 9001, 32",
    "64, 9001, 32",
    "81, 7001, 32",
    "1024, 2051, 32",
    "300, 2051, 64"
  })
  void everySampleGoesToItsPlaceAndComesBack(int channels, int taps, int bits) throws IOException {
    Path file = folder.resolve("filters.wav");
    FilterMatrix filters = numbered(channels, taps);

    Responses.writer().bits(bits).write(filters, file);

    ByteBuffer samples = samples(Files.readAllBytes(file), channels * taps * bits / 8);
    int inPlace = 0;
    for (int n = 1; samples.hasRemaining(); n++) {
      inPlace += (bits == 32 ? samples.getFloat() : samples.getDouble()) == n ? 1 : 0;
    }
    assertThat(inPlace).isEqualTo(channels * taps);
    assertThat(Responses.reader().read(List.of(file)).matrix()).isEqualTo(filters);
  }

  @Test
  void theFirstOfSeveralBadSamplesIsNamed() throws IOException {
    Path file = folder.resolve("plant.wav");
    Responses.writer().write(numbered(100, 12_000), file);
    byte[] bytes = Files.readAllBytes(file);
    samples(bytes, 4 * 100 * 12_000)
        .putFloat(4 * (100 * 5_999 + 7), Float.NaN)
        .putFloat(4 * (100 * 6_000), Float.NaN);
    Files.write(file, bytes);

    assertThatThrownBy(() -> Responses.reader().read(List.of(file)))
        .hasMessage(file + ": sample 5999 of channel 8 is NaN");
  }

  @ParameterizedTest
  @CsvSource({"NaN, 32", "1.0E39, 32", "-Infinity, 64"})
  void aTapThatTheFileCannotHoldIsNamedAndTheOldFileStays(double tap, int bits) throws IOException {
    Path file = Files.writeString(folder.resolve("filters.wav"), "old");
    FilterMatrix filters =
        FilterMatrix.generate(
            100, 1, 12_000, (channel, input, path) -> path[11_000] = channel == 70 ? tap : 1);

    assertThatThrownBy(() -> Responses.writer().bits(bits).write(filters, file))
        .hasMessage(file + ": tap 11000 of channel 71 is " + tap + ", which the file cannot hold");
    assertThat(folder.toFile().list()).containsExactly("filters.wav");
    assertThat(file).hasContent("old");
  }

  @Test
  void manyFilesKeepTheirOrderAndTheFirstBadOneIsNamed() throws IOException {
    List<Path> files = new ArrayList<>();
    for (int index = 0; index < 40; index++) {
      files.add(folder.resolve(index + ".wav"));
      Responses.writer().write(FilterMatrix.of(index + 1), files.get(index));
    }

    FilterMatrix plant = Responses.reader().inputs(40).read(files).matrix();

    for (int index = 0; index < 40; index++) {
      assertThat(plant.path(0, index)).containsExactly(index + 1);
    }
    for (Path file : files.subList(4, 40)) {
      Files.write(file, new byte[0]);
    }
    assertThatThrownBy(() -> Responses.reader().inputs(40).read(files))
        .hasMessage(files.get(4) + ": the file is empty");
  }
}
