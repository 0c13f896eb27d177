package org.fastdecon.gpu.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.fastdecon.core.Backends;
import org.fastdecon.core.Precision;
import org.fastdecon.gpu.internal.engine.Engine;
import org.fastdecon.gpu.internal.tuning.Settings;
import org.fastdecon.gpu.internal.tuning.Tuning;
import org.fastdecon.kernels.internal.KernelSource;
import org.fastdecon.testing.Prerequisites;
import org.fastdecon.testing.Processes;
import org.fastdecon.validation.Validation;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the kernels in a simulator that reports data races and accesses out of bounds. */
@Tag("slow")
class OclgrindTest {
  private static final Path DRIVER = Path.of("/usr/lib/oclgrind/liboclgrind-rt-icd.so");

  @TempDir Path folder;

  /** Runs the small conformance checks, or the kernel with a planted fault. */
  static final class Simulated {
    private Simulated() {}

    public static void main(String[] arguments) {
      KernelDevice device = (KernelDevice) Backends.device("opencl");
      System.out.println(device.kind());
      if (arguments.length == 0) {
        Validation small = Validation.smallConformance();
        // The shapes for GPUs differ only in these.
        Validation own =
            System.getenv(Settings.VARIABLE).matches("shape=(items|groups).*")
                ? ForcedDevices.factorisations(small)
                : small;
        System.out.println("failures: " + ForcedDevices.failures(own, device));
        return;
      }
      try (Engine engine =
          new Engine(
              device.hardware(),
              device.hardware().limits(),
              Precision.SINGLE,
              Tuning.defaults(device.hardware()))) {
        KernelSource planted = engine.source("planted_faults");
        engine.trials.waive(planted);
        engine
            .main
            .prepare(planted)
            .with("row", engine.allocate(128))
            .with("overrun", Integer.parseInt(arguments[0]))
            .forGroups(1);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"lanes", "items", "groups", "mixed"})
  void theShapeRunsClean(String shape) {
    String settings = "shape=" + shape + ",group-size=8,group-points=64,fp64=false";

    assertThat(simulate(settings).lines()).containsExactly("SIMULATED", "failures: []");
  }

  @Test
  void aPlantedRaceIsCaught() {
    assertThat(simulate("", 0)).contains("data race");
  }

  @Test
  void aPlantedOverrunIsCaught() {
    assertThat(simulate("", 1)).contains("Invalid write");
  }

  private String simulate(String settings, Object... arguments) {
    Prerequisites.need(Files.exists(DRIVER), "Oclgrind is not installed");
    Map<String, String> environment =
        Map.of(
            "OCL_ICD_VENDORS",
            DRIVER.toString(),
            "OCLGRIND_DATA_RACES",
            "1",
            "OCLGRIND_CHECK_API",
            "1",
            "OCLGRIND_MAX_ERRORS",
            "3",
            Settings.VARIABLE,
            settings);
    return Processes.run(folder, environment, Processes.java(Simulated.class, arguments)).output();
  }
}
