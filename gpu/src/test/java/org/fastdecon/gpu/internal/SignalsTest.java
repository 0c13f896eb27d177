package org.fastdecon.gpu.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import java.util.stream.IntStream;
import org.fastdecon.core.Backend;
import org.fastdecon.core.Backends;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.design.FastDeconvolution;
import org.fastdecon.testing.Prerequisites;
import org.fastdecon.testing.Processes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A library user has no launcher to preload anything, and must still keep the JVM's signals. */
class SignalsTest {
  /**
   * Loads the driver, builds kernels, and then faults in every way that the JVM handles by signal.
   */
  static final class Faults {
    private Faults() {}

    public static void main(String[] arguments) {
      try (Backend backend = Backends.open("opencl")) {
        FastDeconvolution.withTaps(2).beta(1).design(FilterMatrix.of(1), backend);
      }
      try {
        System.out.println("7 / 0 = " + 7 / arguments.length);
      } catch (ArithmeticException expected) {
        System.out.println("division throws");
      }
      long nulls =
          IntStream.range(0, 200_000)
              .parallel()
              .filter(index -> isNull(index % 1000 == 0 ? null : arguments))
              .count();
      System.out.println(nulls + " nulls");
    }

    @SuppressWarnings("CatchingUnchecked")
    private static boolean isNull(String[] array) {
      try {
        return array.length > 0;
      } catch (RuntimeException expected) {
        return true;
      }
    }
  }

  @Test
  void divisionByZeroStillThrows(@TempDir Path folder) {
    Prerequisites.openCl();

    Processes.Ended ended =
        Processes.run(
            folder, Map.of("POCL_CACHE_DIR", folder.toString()), Processes.java(Faults.class));

    assertThat(ended.output()).contains("division throws", "200 nulls");
    assertThat(ended.status()).isZero();
  }
}
