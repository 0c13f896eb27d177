package org.fastdecon.gpu.internal.cuda;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.fastdecon.core.Precision;
import org.fastdecon.gpu.internal.KernelVariants;
import org.fastdecon.gpu.internal.driver.DriverCalls;
import org.fastdecon.kernels.internal.KernelSource;
import org.fastdecon.testing.Prerequisites;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Compiles every kernel variant with NVIDIA's own library, for its oldest and newest cards. */
@Tag("slow")
class NvrtcTest {
  /** A spill, or an array that is not in registers, is then an error. */
  private static final List<String> STRICT =
      List.of(
          "-Xptxas=--warn-on-spills",
          "-Xptxas=--warn-on-local-memory-usage",
          "-Xptxas=--warning-as-error");

  @ParameterizedTest
  @CsvSource({"nvrtc-12, 61", "nvrtc-13, 120"})
  void everyVariantCompilesWithoutSpilling(String runtime, int architecture) {
    Nvrtc nvrtc = load(runtime);
    List<KernelSource> variants = KernelVariants.of(Precision.values());

    assertThat(variants).hasSizeGreaterThan(150);
    assertThat(
            variants.stream()
                .flatMap(source -> complaint(nvrtc, source, "-arch=sm_" + architecture).stream()))
        .isEmpty();
  }

  @Test
  void aSpillIsCaught() {
    KernelSource solve =
        KernelVariants.of(Precision.DOUBLE).stream()
            .filter(each -> each.name().equals("solve_team"))
            .findFirst()
            .orElseThrow();

    assertThat(complaint(load("nvrtc-12"), solve, "-arch=sm_61", "--maxrregcount=24").orElseThrow())
        .containsPattern("Registers are spilled|Local memory used");
  }

  @Test
  void eachVersionKnowsItsCards() {
    Card pascal = new Card("cuda", "old", 61, 13);
    Card future = new Card("cuda", "new", 170, 14);

    assertThat(pascal.targetsOf(load("nvrtc-12"))).startsWith(new CudaCompiler.Target(61, false));
    assertThat(pascal.targetsOf(load("nvrtc-13"))).isEmpty();
    assertThat(future.targetsOf(load("nvrtc-12")))
        .containsExactly(new CudaCompiler.Target(121, true));
    assertThat(
            new String(
                new Toolchain(future, load("nvrtc-12"), new CudaCompiler.Target(121, true))
                    .image(Toolchains.SAMPLE),
                UTF_8))
        .contains(".target sm_121", ".entry copy_rows")
        .endsWith("\0");
  }

  private static Nvrtc load(String runtime) {
    Map<String, String> conda = Map.of("CONDA_PREFIX", Prerequisites.runtime(runtime).toString());
    String file =
        new CompilerSearch(conda)
            .libraries().stream().filter(name -> name.contains(runtime)).findFirst().orElseThrow();
    return (Nvrtc) Nvrtc.load(file).orElseThrow();
  }

  private static Optional<String> complaint(Nvrtc nvrtc, KernelSource source, String... options) {
    return DriverCalls.starting(
        () -> {
          try {
            nvrtc.compile(
                source.text(),
                "nvrtcGetCUBIN",
                Stream.concat(STRICT.stream(), Stream.of(options)).toArray(String[]::new));
            return Optional.empty();
          } catch (IOException failure) {
            return Optional.of(source + ": " + failure.getMessage());
          }
        });
  }
}
