package org.fastdecon.gpu.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.UUID;
import org.fastdecon.core.Backend;
import org.fastdecon.core.Device;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.Precision;
import org.fastdecon.core.Signals;
import org.fastdecon.core.Spectra;
import org.fastdecon.core.UnfitDeviceException;
import org.fastdecon.core.design.FastDeconvolution;
import org.fastdecon.gpu.internal.ForcedDevices;
import org.fastdecon.gpu.internal.WatchedContext;
import org.fastdecon.gpu.internal.driver.Hardware;
import org.fastdecon.gpu.internal.engine.Launcher.Slice;
import org.fastdecon.gpu.internal.tuning.Tuning;
import org.fastdecon.testing.TestMatrices;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** No kernel works on a device before it has given a known answer there. */
class TrialsTest {
  private final WatchedContext.Tally tally = new WatchedContext.Tally();

  /** No pass is remembered for a driver of a new name. */
  private final String driver = "driver " + UUID.randomUUID();

  @Tag("slow")
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "shape=lanes | 2 | probe_loop",
        "shape=lanes | 2 | fft_forward",
        "shape=lanes | 2 | fft_inverse",
        "shape=lanes,max-allocation=16384 | 2 | copy_rows",
        "shape=lanes | 2 | solve_small",
        "shape=lanes | 5 | solve_blocked",
        "shape=lanes | 2 | solve_stable",
        "shape=lanes | 2 | singular_values",
        "shape=lanes | 2 | multiply",
        "shape=lanes | 2 | splice",
        "shape=lanes | 2 | fold_rows",
        "shape=lanes | 2 | sum_power",
        "shape=lanes | 2 | convolve_lanes",
        "shape=mixed | 2 | fft_split",
        "shape=mixed | 2 | fft_merge",
        "shape=mixed,group-points=256 | 2 | fft_pass",
        "shape=mixed | 5 | solve_team",
        "shape=mixed | 5 | solve_stable_group",
        "shape=mixed | 2 | singular_values_team",
        "shape=mixed | 2 | stream_begin",
        "shape=mixed | 2 | stream_end",
        "shape=mixed,group-points=256 | 5 | stream_products",
        "shape=mixed,group-points=256 | 5 | stream_sums"
      })
  void aKernelThatDoesNothingIsRefused(String settings, int order, String kernel) {
    assertThatThrownBy(
            () -> useEveryKernel(WatchedContext.device(settings, driver, tally, kernel), order))
        .isInstanceOf(UnfitDeviceException.class)
        .hasMessageContainingAll("opencl (", "wrong answer", kernel, driver);
    assertThat(tally.buffers).isZero();
  }

  @Test
  void aPassIsRememberedForItsDriverAlone() {
    int first = launchesOfADesign(driver);

    assertThat(launchesOfADesign(driver)).isEqualTo(3).isLessThan(first);
    assertThat(launchesOfADesign(driver + ", updated")).isEqualTo(first);
  }

  @Test
  void aKernelWithoutATrialCannotBeLaunched() {
    try (Engine engine = engine()) {
      assertThatThrownBy(() -> engine.main.prepare(engine.source("fft/copy_rows")))
          .hasMessageContaining("has had no trial");
    }
  }

  @Test
  void argumentsAreCheckedAgainstTheKernelsSource() {
    try (Engine engine = engine()) {
      Launch launch = engine.main.prepare(engine.source("probe/probe_loop"));

      assertThatThrownBy(() -> launch.with("round", 1))
          .hasMessage("there is no int round among [words, count, rounds]");
      assertThatThrownBy(() -> launch.with("words", 1)).hasMessageContaining("no int words");
      assertThatThrownBy(() -> launch.with("words", new Slice(engine.allocate(1), 0)))
          .hasMessage("probe_loop takes no offset for words");
      assertThatThrownBy(() -> launch.with("words", engine.allocate(1)).with("count", 1).forJobs(1))
          .hasMessage("probe_loop lacks its argument rounds");
    }
  }

  private static Engine engine() {
    Hardware hardware = ForcedDevices.device("").hardware();
    return new Engine(hardware, hardware.limits(), Precision.SINGLE, Tuning.defaults(hardware));
  }

  private int launchesOfADesign(String driverName) {
    int before = tally.launches;
    try (Backend backend =
        WatchedContext.device("shape=lanes", driverName, tally, "").open(Precision.SINGLE)) {
      FastDeconvolution.withTaps(1024).beta(1).design(TestMatrices.noise(2, 2, 8, 1), backend);
    }
    return tally.launches - before;
  }

  /** The plant is so faint that every bin goes to the stable solve. */
  private static void useEveryKernel(Device device, int order) {
    try (Backend backend = device.open(Precision.SINGLE)) {
      FilterMatrix filters = TestMatrices.noise(order, order, 600, 1);
      Spectra plant = backend.spectra(TestMatrices.scaled(filters, 1e-16), 1024);
      backend.inverse(backend.multiply(plant, backend.solve(plant, new double[513])));
      backend.singularValues(plant);
      Signals cut = backend.signals(plant, 1, 2);
      backend.envelope(cut);
      backend.power(cut, 1024);
      backend.convolver(filters, 300);
    }
  }
}
