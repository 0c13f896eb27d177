package org.fastdecon;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.fastdecon.cli.Main;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.formats.Responses;
import org.fastdecon.kernels.internal.KernelSource;
import org.fastdecon.testing.Prerequisites;
import org.fastdecon.testing.Processes;
import org.fastdecon.testing.Processes.Ended;
import org.fastdecon.testing.TestMatrices;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The commands on OpenCL drivers that miscompile, chatter or fail, and in hostile folders. */
@EnabledOnOs(OS.LINUX)
@Tag("slow")
class StrangeDriversTest {
  private static final List<Object> DESIGN =
      List.of(
          "design", "--sphere", "30,-30", "--taps", 1024, "--beta", 0.01, "--precision", "single");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "fft/butterflies.h | 0.70710678 | 0.70810678 | design | wrong answer",
        "algebra/solve_small.cl | i == j ? beta | i == j ? 2 * beta | design | wrong answer",
        "fft/fft_inverse.cl | STORE_PAST_CACHE(samples + 1, high) | STORE_PAST_CACHE(samples + 1, low) | design | wrong answer",
        "algebra/solve_small.cl | KERNEL | KERNEL nonsense | design | building solve_small failed",
        "convolve/quads.h | v[m] = get(x, m) | v[m] = conjugate(get(x, m)) | apply | wrong answer"
      })
  void aSpoiltKernelGivesStatus3OrTheNextDevicesResult(
      String file, String right, String wrong, String command, String complaint)
      throws IOException {
    Prerequisites.openCl();
    spoil(file, right, wrong);
    Responses.write(TestMatrices.noise(1, 1, 500, 1), folder.resolve("noise.wav"));
    List<Object> job =
        command.equals("design")
            ? DESIGN
            : List.of("apply", "noise.wav", "noise.wav", "--precision", "single");
    Map<String, String> lanes = Map.of("FASTDECON_KERNELS", "shape=lanes");

    Ended named = fastdecon(lanes, job, "--backend", "opencl", "-o", "named.wav");
    assertThat(named.output()).contains("error: opencl (", complaint).doesNotContain("generated.");
    assertThat(named.status()).isEqualTo(3);
    assertThat(folder.resolve("named.wav")).doesNotExist();

    Ended auto = fastdecon(lanes, job, "-o", "auto.wav");
    assertThat(auto.output()).contains("warning: opencl (", complaint, "falling back");
    assertThat(auto.status()).isZero();
    fastdecon(Map.of(), job.subList(0, job.size() - 2), "--backend", "cpu", "-o", "cpu.wav");
    assertThat(TestMatrices.error(samples("cpu.wav"), samples("auto.wav"))).isLessThan(1e-4);
  }

  @Test
  void aDeviceWithTooLittleMemoryHandsTheJobOn() {
    Prerequisites.openCl();
    List<Object> job =
        List.of(
            "design",
            "--sphere",
            "30,-30",
            "--taps",
            65_536,
            "--beta",
            0.01,
            "--precision",
            "single");

    Ended ended =
        fastdecon(Map.of("FASTDECON_KERNELS", "max-allocation=131072"), job, "-o", "auto.wav");

    assertThat(ended.output())
        .containsSubsequence("beyond the largest allocation", "falling back", "wrote auto.wav");
  }

  @Test
  void aBadDeviceHidesNoOtherAndTheDiscreteGpuComesFirst() {
    Processes.succeed(
        folder,
        Prerequisites.program("g++"),
        "-shared",
        "-fPIC",
        Path.of("src/test/native/libopencl.cpp").toAbsolutePath(),
        "-o",
        "libOpenCL.so");
    Processes.succeed(folder, "ln", "-s", "libOpenCL.so", "libOpenCL.so.1");
    Map<String, String> laptop = Map.of("LD_LIBRARY_PATH", folder.toString());

    assertThat(fastdecon(laptop, List.of("devices")).output())
        .containsSubsequence(
            "opencl: Integrated",
            "not ready",
            "CL_DEVICE_NOT_AVAILABLE",
            "opencl:1: Discrete",
            "querying the device failed")
        .doesNotContain("chatter");
    assertThat(fastdecon(laptop, DESIGN, "-o", "auto.wav").output())
        .containsSubsequence(
            "warning: opencl:1 (Discrete)", "warning: opencl (Integrated)", "wrote auto.wav")
        .doesNotContain("chatter");
    assertThat(
            fastdecon(
                    Map.of("LD_LIBRARY_PATH", folder.toString(), "FASTDECON_DRIVER_TEXT", "1"),
                    List.of("devices"))
                .output())
        .contains("chatter on stdout", "chatter on stderr", "chatter in a context");
    assertThat(
            fastdecon(laptop, List.of("validate", "--backend", "opencl:2", "--require", "gpu"))
                .output())
        .contains("no such device is among those to run (opencl:2)");
  }

  @Test
  void aPreloadedSimulatorTakesThePlaceOfTheDrivers() {
    Object[] devices = Processes.java(Main.class, "devices");
    Ended ended =
        Processes.run(
            folder,
            Map.of(),
            Stream.concat(Stream.of(Prerequisites.program("oclgrind")), Stream.of(devices))
                .toArray());
    assertThat(ended.output())
        .containsPattern("opencl: Oclgrind Simulator\\n(note.*\\n)* +state +ready")
        .doesNotContain("opencl:1");
    assertThat(ended.status()).isZero();
  }

  @Test
  void staleLibrariesAndAHomeThatCannotBeWrittenChangeNothing() throws IOException {
    Prerequisites.openCl();
    Path temporary = Files.createDirectory(folder.resolve("temporary"));
    Set<Path> stale =
        Set.of(
            temporary.resolve("libJOCL_2_0_6-linux-x86_64.so"),
            temporary.resolve("libJCudaDriver-12.6.0-linux-x86_64.so"));
    for (Path file : stale) {
      Files.createFile(file);
    }
    Map<String, String> environment =
        Map.of(
            "JAVA_TOOL_OPTIONS",
            "-Djava.io.tmpdir=" + temporary + " -Duser.home=/proc/none",
            "HOME",
            "/proc/none",
            "XDG_CACHE_HOME",
            "/proc/none",
            "POCL_CACHE_DIR",
            folder.toString());

    assertThat(fastdecon(environment, List.of("devices")).output())
        .containsPattern("opencl: .*\\n(note.*\\n)? +state +ready")
        .doesNotContain("binding");
    try (Stream<Path> left = Files.list(temporary)) {
      assertThat(left).containsExactlyInAnyOrderElementsOf(stale);
    }
  }

  @Test
  void aLibraryThatCannotBeLoadedShowsItsCause() {
    Ended ended =
        fastdecon(
            Map.of(
                "JAVA_TOOL_OPTIONS", "-Djava.io.tmpdir=/proc/none", "XDG_CACHE_HOME", "/proc/none"),
            DESIGN,
            "--backend",
            "opencl",
            "-o",
            "filters.wav");

    assertThat(ended.output())
        .contains("can be written and run in none of [/proc/none")
        .doesNotContain("install");
    assertThat(ended.status()).isEqualTo(3);
  }

  private FilterMatrix samples(String file) {
    return Responses.read(folder.resolve(file));
  }

  /** Puts a changed copy of a kernel's file where {@link #fastdecon} finds it first. */
  private void spoil(String file, String right, String wrong) throws IOException {
    String resource = "org/fastdecon/kernels/" + file;
    try (InputStream source = KernelSource.class.getResourceAsStream("/" + resource)) {
      String text = new String(source.readAllBytes(), UTF_8);
      assertThat(text).contains(right);
      Files.createDirectories(folder.resolve(resource).getParent());
      Files.writeString(folder.resolve(resource), text.replace(right, wrong));
    }
  }

  private Ended fastdecon(Map<String, String> environment, List<Object> job, Object... more) {
    Object[] command =
        Processes.java(Main.class, Stream.concat(job.stream(), Stream.of(more)).toArray());
    int classPath = Arrays.asList(command).indexOf("-cp") + 1;
    command[classPath] = folder + File.pathSeparator + command[classPath];
    return Processes.run(folder, environment, command);
  }
}
