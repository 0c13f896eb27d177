package org.fastdecon;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.fastdecon.cli.Main;
import org.fastdecon.core.Backend;
import org.fastdecon.core.Backends;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.Job;
import org.fastdecon.core.Precision;
import org.fastdecon.core.Spectra;
import org.fastdecon.testing.Processes;
import org.fastdecon.testing.TestMatrices;
import org.fastdecon.validation.Check;
import org.fastdecon.validation.Validation;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The simd backend as users meet it, and when {@code auto} takes it. */
class SimdTest {
  private static final String EXPORT = "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED";

  @TempDir Path folder;

  private Processes.Ended command(String jvmOptions, Object... arguments) {
    return Processes.run(
        folder, Map.of("JDK_JAVA_OPTIONS", jvmOptions), Processes.java(Main.class, arguments));
  }

  @Tag("slow")
  @Test
  void passesTheValidationWithoutAWarning() {
    Processes.Ended ended = command(EXPORT, "validate", "--backend", "simd");

    assertThat(ended.status()).as(ended.output()).isZero();
    assertThat(ended.output())
        .containsPattern("simd, double: [0-9]{3} passed, 0 failed")
        .containsPattern("simd, single: [0-9]{3} passed, 0 failed")
        .doesNotContain("incubator");
  }

  @ParameterizedTest
  @CsvSource({"-Xss1m, --add-modules jdk.incubator.vector", EXPORT + " -Xint, optimising compiler"})
  void aJvmThatCannotRunItSaysWhy(String jvmOptions, String remedy) {
    Processes.Ended ended =
        command(
            jvmOptions,
            "design",
            "--sphere",
            "30,-30",
            "--taps",
            256,
            "--backend",
            "simd",
            "-o",
            "a.wav");

    assertThat(ended.status()).isEqualTo(3);
    assertThat(ended.output()).contains(remedy);
  }

  @ParameterizedTest
  @CsvSource({"1e6, Infinity, cpu", "1e10, Infinity, simd", "Infinity, 1e5, simd"})
  void autoStartsOnTheDeviceThatSuitsTheEstimate(double operations, double perBlock, String id) {
    try (Backend auto =
        Backends.forJob(new Job(Precision.DOUBLE, operations, perBlock), failure -> {})) {
      assertThat(auto.device().id()).isEqualTo(id);
    }
  }

  @Test
  void autoMovesOnWithItsDataWhenAJobOutgrowsItsEstimate() {
    FilterMatrix small = TestMatrices.noise(2, 2, 8, 1);
    try (Backend auto = Backends.forJob(Job.of(Precision.DOUBLE, 0), failure -> {});
        Spectra early = auto.spectra(small, 8)) {
      assertThat(auto.device().id()).isEqualTo("cpu");

      try (Spectra large = auto.spectra(TestMatrices.noise(64, 64, 16, 2), 1024)) {
        auto.multiply(large, large).close();
        auto.multiply(large, large).close();
      }

      assertThat(auto.device().id()).isEqualTo("simd");
      assertThat(TestMatrices.error(small, auto.filters(early, 0, 8))).isLessThan(1e-14);
    }
  }

  @Tag("slow")
  @Test
  void autoPassesEveryOperationOnToItsDevice() {
    try (Backend auto = Backends.forJob(Job.of(Precision.DOUBLE, 0), failure -> {})) {
      assertThat(Validation.all().only("conformance/").run(auto))
          .hasSizeGreaterThan(200)
          .filteredOn(check -> check.status() != Check.Status.PASS)
          .isEmpty();
    }
  }
}
