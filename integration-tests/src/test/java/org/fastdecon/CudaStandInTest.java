package org.fastdecon;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fastdecon.cli.Main;
import org.fastdecon.core.Backends;
import org.fastdecon.core.DeviceException;
import org.fastdecon.gpu.internal.KernelDevice;
import org.fastdecon.gpu.internal.driver.CommandQueue;
import org.fastdecon.gpu.internal.driver.Context;
import org.fastdecon.kernels.internal.KernelSource;
import org.fastdecon.results.internal.run.RecordFiles;
import org.fastdecon.results.internal.run.RunRecord;
import org.fastdecon.testing.EventsContract;
import org.fastdecon.testing.Prerequisites;
import org.fastdecon.testing.Processes;
import org.fastdecon.testing.Processes.Ended;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The real JCuda host path, against a driver that runs the kernels' CUDA form on the CPU. */
@Tag("slow")
class CudaStandInTest {
  /** The stand-in is too slow for these. */
  private static final String SWEEPS = "*/sizes/*,*/large/*,*/repeated";

  private static final Path SOURCES = Path.of("src/test/native").toAbsolutePath();
  private static final Object[] DESIGN = {
    "design",
    "--sphere",
    "30,-30",
    "--taps",
    512,
    "--beta",
    0.01,
    "-o",
    "filters.wav",
    "--backend",
    "cuda"
  };

  @TempDir static Path folder;

  @BeforeAll
  static void buildTheStandIns() throws IOException {
    assumeTrue(
        System.getProperty("os.name").equals("Linux")
            && System.getProperty("os.arch").equals("amd64"),
        "the stand-in is for x86-64 Linux");
    Path compiler = Prerequisites.program("g++");
    Files.createDirectories(folder.resolve("nvrtc"));
    Files.writeString(folder.resolve("versions"), "libnvrtc.so.12 { global: *; };");
    Processes.succeed(
        folder,
        compiler,
        "-std=c++17",
        "-O1",
        "-shared",
        "-fPIC",
        "-Wl,-soname,libcuda.so.1",
        SOURCES.resolve("libcuda.cpp"),
        "-o",
        "libcuda.so.1");
    Processes.succeed(
        folder,
        compiler,
        "-shared",
        "-fPIC",
        "-Wl,-soname,libnvrtc.so.12,--version-script,versions",
        SOURCES.resolve("libnvrtc.cpp"),
        "-o",
        "nvrtc/libnvrtc.so.12");
    // An empty file hides any real NVRTC, which leaves the host with nvcc.
    Files.createFile(folder.resolve("libnvrtc.so.12"));
  }

  @Test
  void theHostPathPassesEveryConformanceCheck() {
    Ended ended =
        fastdecon(
            Map.of(),
            "validate",
            "--backend",
            "cuda:1",
            "--only",
            "conformance",
            "--exclude",
            SWEEPS);

    assertThat(ended.output())
        .containsPattern("cuda:1, double: \\d{3} passed, 0 failed, 0 skipped")
        .containsPattern("cuda:1, single: \\d{3} passed, 0 failed, 0 skipped");
    assertThat(ended.status()).isZero();
  }

  @Test
  void devicesListsBothAndNoneIsEverTimed() {
    assertThat(fastdecon(Map.of(), "devices").output())
        .contains("cuda: CUDA stand-in 0", "cuda:1: CUDA stand-in 1", "48 KiB", "sm_75");

    assertThat(
            fastdecon(
                    Map.of(),
                    "bench",
                    "--quick",
                    "--backend",
                    "cuda",
                    "--workload",
                    "fft-1024",
                    "-o",
                    "record.json")
                .status())
        .isZero();
    RunRecord record = RecordFiles.read(folder.resolve("record.json"));
    assertThat(record.benchmarks()).isNotEmpty().allMatch(row -> row.samplesS().isEmpty());
    assertThat(record.rooflines()).isEmpty();
  }

  @Test
  void nvrtcIsPreferredAndCubinsAreCachedUntilTheyAreDamaged() throws IOException {
    Path cache = folder.resolve("own-cache");
    Map<String, String> nvrtc =
        new HashMap<>(
            Map.of(
                "LD_LIBRARY_PATH",
                folder.resolve("nvrtc") + ":" + folder,
                "XDG_CACHE_HOME",
                cache.toString()));
    assertThat(fastdecon(nvrtc, DESIGN).status()).isZero();
    assertThat(folder.resolve("nvrtc.cu")).exists();

    nvrtc.put("STAND_IN_BROKEN_COMPILER", "1");
    assertThat(fastdecon(nvrtc, DESIGN).status()).isZero();

    try (Stream<Path> cubins = Files.list(cache.resolve("fastdecon/cuda"))) {
      for (Path cubin : cubins.toList()) {
        Files.writeString(cubin, "\177ELF, cut short");
      }
    }
    Ended ended = fastdecon(nvrtc, DESIGN);
    assertThat(ended.output())
        .contains("cuda (CUDA stand-in 0): building", "the stand-in refuses to compile");
    assertThat(ended.status()).isEqualTo(3);
  }

  @Test
  void nvccTakesOverFromAnNvrtcThatCannotServeTheDevice(@TempDir Path cache) {
    Map<String, String> refusing =
        Map.of(
            "LD_LIBRARY_PATH",
            folder.resolve("nvrtc") + ":" + folder,
            "XDG_CACHE_HOME",
            cache.toString(),
            "STAND_IN_NVCC",
            "false");

    assertThat(fastdecon(refusing, DESIGN).status()).isZero();
  }

  @Test
  void aCardWithoutACompilerIsSkippedUnlessItIsNamed() {
    Map<String, String> driverOnly =
        Map.of(
            "FASTDECON_NVRTC",
            folder.resolve("none").toString(),
            "OCL_ICD_VENDORS",
            folder.resolve("none").toString());
    String reason = "cuda (CUDA stand-in 0): found no compiler; this driver needs NVRTC 12";

    Ended run = fastdecon(driverOnly, "run", "--workload", "design-2x2");
    assertThat(run.output()).contains("note: skipping " + reason, "cpu, double: ");
    assertThat(run.status()).isZero();
    assertThat(fastdecon(driverOnly, "devices").output()).contains(reason, "pip install");

    Ended named = fastdecon(driverOnly, "run", "--backend", "cuda");
    assertThat(named.output()).contains("error: cuda is not available", reason);
    assertThat(named.status()).isEqualTo(3);
  }

  @Test
  void pageableMemoryServesWherePinnedIsRefused() {
    Ended ended =
        fastdecon(
            Map.of("STAND_IN_FAIL", "cuMemHostAlloc 0 2"),
            "validate",
            "--backend",
            "cuda",
            "--precision",
            "single",
            "--only",
            "conformance/convolver,conformance/solve/graded",
            "--exclude",
            SWEEPS);

    assertThat(ended.output()).containsPattern("cuda, single: \\d\\d+ passed, 0 failed");
  }

  @Test
  void aCardThatDoesNotAnswerHidesNoOtherAndKeepsItsNumber() {
    assertThat(fastdecon(Map.of("STAND_IN_FAIL", "cuDeviceTotalMem_v2 1 999"), "devices").output())
        .containsPattern("cuda:1: CUDA stand-in 1\\n(note.*\\n)? +state +ready")
        .contains("cuda: querying a device failed");
  }

  @ParameterizedTest
  @CsvSource({
    "cuInit 1 100, CUDA_ERROR_NO_DEVICE",
    "cuDevicePrimaryCtxRetain 1 46, stand-in 0): creating a context failed",
    "cuMemAlloc_v2 0 2, out of memory",
    "cuModuleLoadData 3 209, CUDA_ERROR_NO_BINARY_FOR_GPU",
    "cuStreamSynchronize 4 719, stand-in 0): running kernels failed: CUDA_ERROR_LAUNCH_FAILED"
  })
  void aFaultEndsWithStatus3AndLeaksNothing(String fault, String message) {
    Ended ended = fastdecon(Map.of("STAND_IN_FAIL", fault), DESIGN);

    assertThat(ended.output()).contains("error: cuda", message).doesNotContain("Exception");
    assertThat(ended.status()).isEqualTo(3);
  }

  @Test
  void theStandInCatchesABrokenRule() {
    Ended ended = Processes.run(folder, environment(Map.of()), Processes.java(Misuse.class));

    assertThat(ended.output())
        .contains(
            "stand-in: the parameters do not have the kernel's size",
            "stand-in: a kernel writes beyond its buffer",
            "stand-in: a context was never destroyed");
  }

  @Test
  void eventsTimeTheKernelsAndNothingElse() {
    Ended ended = Processes.run(folder, environment(Map.of()), Processes.java(Timing.class));

    assertThat(ended.output()).doesNotContain("stand-in: ");
    assertThat(ended.status()).as(ended.output()).isZero();
  }

  /** Times a kernel, and then nothing. The stand-in's own rules judge the use of the events. */
  static final class Timing {
    private Timing() {}

    public static void main(String[] arguments) {
      EventsContract.assertTimeTheKernelsAndNothingElse("cuda");
    }
  }

  /** Launches a kernel with too few arguments, and then with too small a buffer. */
  static final class Misuse {
    private Misuse() {}

    public static void main(String[] arguments) {
      Context context = ((KernelDevice) Backends.device("cuda")).hardware().opener().get();
      Context.Kernel kernel =
          context.build(
              new KernelSource("probe/probe_arithmetic", Map.of("LANES", 1, "CHAINS", 1)));
      CommandQueue queue = context.newQueue();
      assertThatThrownBy(() -> queue.launch(kernel, 1, 8, List.of(context.allocate(32))))
          .isInstanceOf(DeviceException.class);
      queue.launch(kernel, 1, 8, List.of(context.allocate(28), 2));
      assertThatThrownBy(queue::finish).isInstanceOf(DeviceException.class);
    }
  }

  private static Ended fastdecon(Map<String, String> more, Object... arguments) {
    Ended ended = Processes.run(folder, environment(more), Processes.java(Main.class, arguments));
    assertThat(ended.output()).doesNotContain("stand-in: ");
    return ended;
  }

  private static Map<String, String> environment(Map<String, String> more) {
    Map<String, String> environment =
        new HashMap<>(
            Map.of(
                "LD_LIBRARY_PATH",
                folder.toString(),
                "PATH",
                SOURCES + ":" + System.getenv("PATH"),
                "STAND_IN_NVCC",
                SOURCES.resolve("nvcc").toString(),
                "XDG_CACHE_HOME",
                folder.resolve("cache").toString()));
    environment.putAll(more);
    return environment;
  }
}
