package org.fastdecon.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The order in which {@code auto} tries the devices of a machine that has one of every kind. */
class DeviceLadderTest {
  private static final List<Precision> BOTH = List.of(Precision.DOUBLE, Precision.SINGLE);
  private static final Device SIMD = new Listed("simd", Device.Kind.CPU, false, BOTH);
  private static final List<Device> MACHINE =
      List.of(
          new Listed("cpu", Device.Kind.CPU, false, BOTH),
          SIMD,
          new Listed("integrated", Device.Kind.GPU, true, BOTH),
          new Listed("discrete", Device.Kind.GPU, false, BOTH),
          new Listed("single-only", Device.Kind.GPU, false, List.of(Precision.SINGLE)),
          new Listed("simulator", Device.Kind.SIMULATED, false, BOTH),
          new Listed("kernels", Device.Kind.CPU, false, BOTH));

  /** A device that answers an attempt to open it with its id. */
  private record Listed(String id, Kind kind, boolean isIntegrated, List<Precision> precisions)
      implements Device {
    @Override
    public String name() {
      return id;
    }

    @Override
    public String driver() {
      return "";
    }

    @Override
    public Map<String, String> limits() {
      return Map.of();
    }

    @Override
    public double doubleSlowdown() {
      return id.contains("fast") ? 2 : Device.super.doubleSlowdown();
    }

    @Override
    public boolean hasBuilt(Precision precision) {
      return id.contains("built");
    }

    @Override
    public Backend open(Precision precision) {
      throw new DeviceException(id);
    }
  }

  private static String climb(DeviceLadder ladder, double spent) {
    return String.join(
        " ",
        ladder.climb(spent).stream().map(rung -> catchThrowable(rung::get).getMessage()).toList());
  }

  @ParameterizedTest
  @CsvSource({
    "DOUBLE, 1e9,  Infinity, ''",
    "DOUBLE, 1e10, Infinity, simd",
    "DOUBLE, 1e11, Infinity, discrete integrated simd",
    "SINGLE, 1e11, Infinity, discrete single-only integrated simd",
    "DOUBLE, 1e12, Infinity, discrete integrated kernels simd",
    "DOUBLE, 1e12, 1e9,      discrete integrated simd",
    "DOUBLE, 1e12, 1e7,      discrete simd",
    "DOUBLE, 1e12, 1e6,      simd"
  })
  void aLargerJobIsWorthASlowerStart(
      Precision precision, double operations, double perBlock, String order) {
    Job job = new Job(precision, operations, perBlock);

    assertThat(climb(new DeviceLadder(job, 2, () -> List.of(SIMD), () -> MACHINE), 0))
        .isEqualTo(order);
  }

  @ParameterizedTest
  @CsvSource({"3e9, ''", "1e10, discrete integrated", "3e10, discrete integrated kernels"})
  void withoutSimdADriverPaysSooner(double operations, String order) {
    Job job = Job.of(Precision.DOUBLE, operations);

    assertThat(climb(new DeviceLadder(job, 2, List::of, () -> MACHINE), 0)).isEqualTo(order);
  }

  @ParameterizedTest
  @CsvSource({
    "2,  card,       2e11, card simd",
    "64, card,       2e11, simd",
    "64, fast-card,  2e11, fast-card simd",
    "2,  card,       2.7e10, simd",
    "2,  built-card, 2.7e10, built-card simd"
  })
  void coresTheDoubleRateAndEarlierBuildsAllCount(
      int cores, String card, double operations, String order) {
    Device gpu = new Listed(card, Device.Kind.GPU, false, BOTH);
    Job job = Job.of(Precision.DOUBLE, operations);

    assertThat(climb(new DeviceLadder(job, cores, () -> List.of(SIMD), () -> List.of(gpu)), 0))
        .isEqualTo(order);
  }

  @Test
  void aJobThatOutgrowsItsEstimateDoesNotLeaveSimdForKernelsOnTheSameCores() {
    List<Device> kernels = List.of(new Listed("built-kernels", Device.Kind.CPU, false, BOTH));
    Job job = Job.of(Precision.DOUBLE, 1e10);

    assertThat(climb(new DeviceLadder(job, 2, () -> List.of(SIMD), () -> kernels), 1e12))
        .isEqualTo("simd");
    assertThat(climb(new DeviceLadder(job, 2, List::of, () -> kernels), 1e12))
        .isEqualTo("built-kernels");
  }

  @Test
  void aGrowingJobTriesEachDeviceOnceAndNeverLeavesAGpuForTheProcessor() {
    AtomicInteger searches = new AtomicInteger();
    DeviceLadder ladder =
        new DeviceLadder(
            Job.of(Precision.DOUBLE, 0),
            2,
            () -> List.of(SIMD),
            () -> {
              searches.incrementAndGet();
              return MACHINE;
            });

    assertThat(climb(ladder, 1e10)).isEqualTo("simd");
    assertThat(searches).hasValue(0);
    assertThat(climb(ladder, 1e11)).isEqualTo("discrete integrated");
    assertThat(climb(ladder, 1e12)).isEmpty();
    assertThat(searches).hasValue(1);
  }
}
