package org.fastdecon.formats;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.formats.ResponseReader.Axis;
import org.fastdecon.testing.Prerequisites;
import org.fastdecon.testing.Processes;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that other programs wrote, against the values that SciPy and h5py give. */
class ForeignFilesTest {
  private static final Path ORACLE =
      Path.of("../formats/src/test/python/oracle.py").toAbsolutePath();
  private static final FilterMatrix PLANT =
      FilterMatrix.generate(
          2,
          3,
          5,
          (output, input, taps) -> Arrays.setAll(taps, tap -> 100 * input + 10 * output + tap + 1));

  @TempDir static Path folder;

  @BeforeAll
  static void writeSamples() {
    Prerequisites.need(
        Files.exists(Path.of("/usr/bin/python3"))
            && Processes.run(folder, Map.of(), "/usr/bin/python3", "-c", "import scipy, h5py")
                    .status()
                == 0,
        "Python lacks SciPy or h5py");
    Processes.succeed(folder, "/usr/bin/python3", ORACLE);
  }

  private static ResponseReader reader() {
    return Responses.reader()
        .sampleRate(48_000)
        .axes(List.of(Axis.INPUTS, Axis.OUTPUTS, Axis.TAPS));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "general.sofa",
        "mren.sofa",
        "mrne.sofa",
        "c.npy",
        "fortran.npy",
        "v5.mat",
        "struct.mat",
        "v73.mat",
        "cells73.mat"
      })
  void everyLayoutGivesTheSamePlant(String name) {
    assertThat(reader().read(List.of(folder.resolve(name))).matrix()).isEqualTo(PLANT);
  }

  @ParameterizedTest
  @ValueSource(strings = {"general.sofa", "mren.sofa", "mrne.sofa"})
  void sourcesArePickedByDirection(String name) {
    LoadedResponses loaded =
        reader()
            .sources(List.of(Direction.of(-45, 0), Direction.of(45, 0)))
            .read(List.of(folder.resolve(name)));

    assertThat(loaded.matrix().path(1, 0)).isEqualTo(PLANT.path(1, 2));
    assertThat(loaded.matrix().path(1, 1)).isEqualTo(PLANT.path(1, 0));
    assertThat(loaded.notes().get(0)).containsSubsequence("took", "at -45°", "at 45°");
  }

  private static LoadedResponses pick(String name, String directions) {
    return reader()
        .sources(Arrays.stream(directions.split(" ")).map(Direction::parse).toList())
        .read(List.of(folder.resolve(name + ".sofa")));
  }

  @ParameterizedTest
  @CsvSource({
    "rolled, 45, 2, ''",
    "rolled-spherical, 45, 2, ''",
    "turned-source, 45, 2, ''",
    "rates, 45 -45, 2 3, took 48000",
    "seats, 45 -45, 3 4, 2 poses",
    "turntable, 45 -45, 2 1, has turned or moved",
    "near-and-far, 45 -45, 1 2, 'different distances: 2.83 m, 1.41 m'",
    "sides, 45 -45, 1 2, the louder for measurement 2 at -45°"
  })
  void aPlantFollowsTheWholeGeometry(
      String name, String directions, String measurements, String remark) {
    LoadedResponses loaded = pick(name, directions);

    assertThat(
            IntStream.range(0, loaded.matrix().inputs())
                .mapToObj(input -> Long.toString(Math.round(loaded.matrix().tap(0, input, 0))))
                .collect(joining(" ")))
        .isEqualTo(measurements);
    assertThat(loaded.notes() + " " + loaded.warnings())
        .contains(remark)
        .doesNotContain("has no source");
  }

  @Test
  void twoSeatsOrTwoRatesMakeNoPlant() {
    assertThatThrownBy(() -> pick("walk", "45 -45")).hasMessageContaining("a plant comes from one");
    assertThatThrownBy(
            () -> reader().measurements(List.of(1, 2)).read(List.of(folder.resolve("rates.sofa"))))
        .hasMessageContaining("different sample rates");
  }

  @Test
  void frequenciesAndTimesInAnArrayAreNoSamples() {
    assertThatThrownBy(() -> Responses.read(folder.resolve("times.npy")))
        .hasMessageContaining("only rises");
    assertThatThrownBy(() -> Responses.read(folder.resolve("magnitudes.npy")))
        .hasMessageContaining("frequency response");
  }

  @ParameterizedTest
  @ValueSource(strings = {"int16.mat", "int16.npy"})
  void integersAreDividedByTheirFullScale(String name) {
    assertThat(Responses.reader().sampleRate(48_000).read(List.of(folder.resolve(name))).matrix())
        .isEqualTo(FilterMatrix.of(0.5, -0.25));
  }

  @Test
  void sofaDelaysArePartOfTheResponse() {
    FilterMatrix plant =
        reader()
            .sources(List.of(Direction.of(30, 0), Direction.of(-30, 0)))
            .read(List.of(folder.resolve("delayed.sofa")))
            .matrix();

    assertThat(plant.path(0, 0)).containsExactly(1, 2, 3, 4, 5, 0, 0, 0);
    assertThat(plant.path(1, 1)).containsExactly(0, 0, 0, 211, 212, 213, 214, 215);
  }

  @ParameterizedTest
  @ValueSource(strings = {"delayed.sofa", "fortran.npy", "v5.mat", "struct.mat", "v73.mat"})
  @Timeout(120)
  void aDamagedFileGivesAnAnswerOrAClearError(String name) throws IOException {
    byte[] whole = Files.readAllBytes(folder.resolve(name));
    for (int seed = 0; seed < 150; seed++) {
      Damage.assertAnswerOrClearError(
          whole, seed, folder.resolve("damaged"), file -> reader().read(List.of(file)));
    }
  }

  @Test
  void everyMeasuredFileReadsAsSciPyOrH5pyReadsIt() throws IOException {
    Path data = Prerequisites.data("");
    Processes.succeed(folder, "/usr/bin/python3", ORACLE, data);
    List<Path> files;
    try (Stream<Path> all = Files.walk(data)) {
      files =
          all.filter(file -> Files.exists(folder.resolve(file.getFileName() + ".expected")))
              .toList();
    }

    assertThat(files).hasSizeGreaterThan(35);
    for (Path file : files) {
      ResponseReader reader = Responses.reader().sampleRate(48_000).variable("rirB");
      FilterMatrix read =
          (file.toString().endsWith(".mat")
                  ? reader.axes(List.of(Axis.TAPS, Axis.INPUTS, Axis.OUTPUTS))
                  : reader)
              .read(List.of(file))
              .matrix();
      DoubleBuffer values =
          ByteBuffer.wrap(Files.readAllBytes(folder.resolve(file.getFileName() + ".expected")))
              .asDoubleBuffer();
      FilterMatrix expected =
          FilterMatrix.generate(
              read.outputs(),
              read.inputs(),
              values.limit() / read.paths(),
              (output, input, taps) -> values.get(taps));
      assertThat(read.withSampleRate(48_000)).as("%s", file).isEqualTo(expected);
    }
  }

  @Test
  void levelsThatContradictTheLabelsAreReported() {
    ResponseReader reader =
        Responses.reader().sources(List.of(Direction.of(30, 0), Direction.of(-30, 0)));

    assertThat(
            reader.read(List.of(Prerequisites.data("sofa/UniS_Room_A_BRIR_16k.sofa"))).warnings())
        .singleElement()
        .asString()
        .contains("contradict");
    assertThat(
            reader
                .read(List.of(Prerequisites.data("sofa/CIPIC_subject_003_itdInDelayField.sofa")))
                .warnings())
        .isEmpty();
  }
}
