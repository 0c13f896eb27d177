package org.fastdecon.gpu.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fastdecon.core.Precision;
import org.fastdecon.kernels.internal.KernelSource;
import org.fastdecon.testing.Prerequisites;
import org.fastdecon.testing.Processes;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Compiles every kernel variant for AMD's and Intel's GPUs and to SPIR-V. None of this runs them.
 */
@Tag("slow")
class OfflineCompilersTest {
  private static final String AMD_LIBRARIES = "/usr/lib/x86_64-linux-gnu/amdgcn/bitcode";
  private static final Pattern AMD_SCRATCH =
      Pattern.compile("ScratchSize: [1-9]\\d*|vgpr_spill_count: [1-9]\\d*");

  /** Indexes a large private array by a value from memory, which no register file allows. */
  private static final String SPILLING =
      """
      kernel void spilling(global float *x, global int *k) {
        float v[4096];
        for (int i = 0; i < 4096; i++) v[k[i]] = x[i];
        x[get_global_id(0)] = v[k[get_global_id(0)]];
      }
      """;

  @TempDir Path folder;

  @BeforeEach
  void needTheCompilers() {
    Prerequisites.runtime("");
  }

  @ParameterizedTest
  @ValueSource(strings = {"gfx1030", "gfx90a"})
  void forAmd(String processor) {
    assertThat(forAmd(write(SPILLING), processor)).contains("ScratchSize");
    assertAllCompile(file -> forAmd(file, processor), Precision.values());
  }

  /** Arc has no double precision. */
  @ParameterizedTest
  @CsvSource({"skl, DOUBLE", "dg2-g10, SINGLE"})
  void forIntel(String device, Precision precision) {
    assertAllCompile(
        file ->
            Processes.succeed(folder, "ocloc", "compile", "-device", device, "-file", file)
                .lines()
                .filter(line -> line.contains("spill"))
                .collect(Collectors.joining()),
        precision);
  }

  @Test
  void toSpirV() {
    assertAllCompile(
        file -> {
          Processes.succeed(
              folder,
              "clang-15",
              "-x",
              "cl",
              "-cl-std=CL1.2",
              "-O0",
              "-w",
              "-c",
              "-emit-llvm",
              "-Xclang",
              "-no-opaque-pointers",
              "-target",
              "spir64",
              file,
              "-o",
              file + ".bc");
          Processes.succeed(folder, "llvm-spirv-15", file + ".bc", "-o", file + ".spv");
          return Processes.succeed(folder, "spirv-val", file + ".spv");
        },
        Precision.values());
  }

  private String forAmd(Path file, String processor) {
    String assembly =
        Processes.succeed(
            folder,
            "clang-15",
            "-x",
            "cl",
            "-cl-std=CL1.2",
            "-O3",
            "-w",
            "-S",
            "-target",
            "amdgcn-amd-amdhsa",
            "-mcpu=" + processor,
            "--rocm-device-lib-path=" + AMD_LIBRARIES,
            file,
            "-o",
            "-");
    return AMD_SCRATCH
        .matcher(assembly)
        .results()
        .map(MatchResult::group)
        .collect(Collectors.joining(", "));
  }

  /** Takes a compiler that throws on an error, and returns what it has to say about spills. */
  private void assertAllCompile(Function<Path, String> compiler, Precision... precisions) {
    List<KernelSource> variants = KernelVariants.of(precisions);

    assertThat(variants).hasSizeGreaterThan(75);
    assertThat(
            variants.parallelStream()
                .flatMap(
                    source ->
                        Stream.of(compiler.apply(write(source.text())))
                            .filter(said -> !said.isEmpty())
                            .map(said -> source + ": " + said))
                .toList())
        .isEmpty();
  }

  private Path write(String text) {
    try {
      return Files.writeString(Files.createTempFile(folder, "kernel", ".cl"), text);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
