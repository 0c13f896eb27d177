package org.fastdecon.gpu.internal.tuning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.fastdecon.core.BadInputException;
import org.fastdecon.core.Device;
import org.fastdecon.core.DeviceException;
import org.fastdecon.core.Precision;
import org.fastdecon.gpu.internal.driver.DeviceLimits;
import org.fastdecon.gpu.internal.driver.Hardware;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TuningTest {
  private static final DeviceLimits LIMITS =
      new DeviceLimits(8, 256, 1 << 15, 1 << 28, 1 << 30, true, 16);
  private static final Hardware GPU =
      new Hardware(
          "opencl:1",
          "Some <GPU>/2",
          "",
          Device.Kind.GPU,
          Set.of(),
          LIMITS,
          () -> null,
          Optional.empty());
  private static final Tuning DEFAULT = Tuning.defaults(GPU);

  @TempDir Path folder;

  @Test
  void aFileOfFormat1StaysReadable() throws IOException {
    Files.writeString(
        folder.resolve("opencl-some-gpu-2-single.txt"),
        "\uFEFFformat=1\r\n# mine\r\nshape=items\r\nblock-rows=3\r\n");

    assertThat(new TuningFiles(folder).read(GPU, Precision.SINGLE))
        .isEqualTo(Tuning.defaults(KernelShape.ITEMS, LIMITS).with(Parameter.BLOCK_ROWS, 3));
    assertThat(new TuningFiles(folder).read(GPU, Precision.DOUBLE)).isEqualTo(DEFAULT);
  }

  /** The file is as the first release wrote it, and so names no parameter that came later. */
  @Test
  void aWholeFileOfFormat1KeepsEveryValue() throws IOException {
    String stored =
        "shape=mixed, block-rows=2, block-columns=2, groups-per-unit=8, group-size=128, group-points=1024, group-order=17";
    Files.writeString(
        folder.resolve("opencl-some-gpu-2-double.txt"),
        "format=1\n" + stored.replace(", ", "\n") + "\n");

    assertThat(new TuningFiles(folder).read(GPU, Precision.DOUBLE))
        .hasToString(stored + ", group-bins=16");
  }

  @Test
  void whatIsWrittenIsReadAndDamageIsNamed() throws IOException {
    TuningFiles files = new TuningFiles(folder.resolve("new"));
    Tuning tuned = DEFAULT.with(Parameter.GROUP_SIZE, 64).with(Parameter.GROUP_ORDER, 9);

    Path file = files.write(GPU, Precision.DOUBLE, tuned);
    assertThat(files.read(GPU, Precision.DOUBLE)).isEqualTo(tuned);

    Files.writeString(file, "format=1\ngroup-size=7");
    assertThatThrownBy(() -> files.read(GPU, Precision.DOUBLE))
        .hasMessageContainingAll(file.toString(), "group-size must be one of", "delete it");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "shape | not name=value",
        "shap=items | 'shap' is none of",
        "local-memory=12 | from 16384 up"
      })
  void badSettingsAreNamed(String text, String complaint) {
    assertThatThrownBy(() -> Settings.forced(text).lowering(LIMITS))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(complaint);
  }

  @Test
  void theSearchFindsTheFastestThatIsRight() {
    ToDoubleFunction<Tuning> seconds =
        tuning -> {
          if (tuning.get(Parameter.GROUP_SIZE) == 256) {
            throw new DeviceException("too many registers");
          }
          return (tuning.shape() == KernelShape.GROUPS ? 1.0 : 2.0)
              * tuning.get(Parameter.BLOCK_ROWS)
              / (tuning.get(Parameter.GROUP_POINTS) == 2048 ? 2 : 1);
        };
    Function<Tuning, Optional<String>> fault =
        tuning -> Optional.of("wrong").filter(any -> tuning.get(Parameter.GROUP_POINTS) == 2048);
    List<String> log = new ArrayList<>();

    Tuning best =
        new Tuner(seconds, fault, log::add)
            .search(List.of(DEFAULT, Tuning.defaults(KernelShape.GROUPS, LIMITS)));

    assertThat(best)
        .isEqualTo(Tuning.defaults(KernelShape.GROUPS, LIMITS).with(Parameter.BLOCK_ROWS, 1));
    assertThat(log).filteredOn(line -> line.contains("rejected")).hasSize(2);
  }

  @Test
  void aMachineThatOnlyGetsFasterKeepsTheDefault() {
    double[] time = {1};

    Tuning best =
        new Tuner(any -> time[0] *= 0.9, any -> Optional.empty(), line -> {})
            .search(List.of(DEFAULT));

    assertThat(best).isEqualTo(DEFAULT);
  }
}
