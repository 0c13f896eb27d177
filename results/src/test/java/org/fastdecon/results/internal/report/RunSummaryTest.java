package org.fastdecon.results.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.fastdecon.core.Precision;
import org.fastdecon.results.internal.run.BenchmarkResult;
import org.fastdecon.results.internal.run.CheckResult;
import org.fastdecon.results.internal.run.DeviceInfo;
import org.fastdecon.results.internal.run.RunRecord;
import org.fastdecon.results.internal.run.Status;
import org.junit.jupiter.api.Test;

class RunSummaryTest {
  @Test
  void aGpuIsHeldAgainstTheProcessorAndThePeers() {
    List<BenchmarkResult> rows =
        List.of(
            timed("design-2x2", "cuda", 1),
            timed("design-32x16", "simd", 40),
            timed("design-32x16", "opencl", 3),
            timed("design-32x16", "cuda", 2),
            timed("large-fft-1024", "cuda", 1),
            playing("simd", 24),
            playing("cuda", 96));

    assertThat(summary(Status.PASS, rows))
        .containsExactly(
            "All that ran has passed (checks: 1 passed; benchmarks: 7 passed).",
            "design-32x16: cuda (H100) is fastest, at 2 s; 20× the speed of simd (processor), 0.5× the speed of torch.",
            "large-fft-1024: cuda (H100) takes 1 s.",
            "capacity-NxN: in real time, 96 channels on cuda (H100), 24 channels on simd (processor).");
  }

  @Test
  void aFailureNamesItsDevice() {
    assertThat(summary(Status.FAIL, List.of(row("fft-1024", "opencl").failed("wrong"))))
        .containsExactly(
            "FAILED on cuda, opencl (checks: 0 passed, 1 failed; benchmarks: 0 passed, 1 failed).");
  }

  private static List<String> summary(Status ofTheCheck, List<BenchmarkResult> rows) {
    List<DeviceInfo> devices =
        List.of(
            new DeviceInfo("simd", "Xeon", "", "cpu", Map.of()),
            new DeviceInfo("opencl", "H100", "", "gpu", Map.of()),
            new DeviceInfo("cuda", "H100", "", "gpu", Map.of()));
    CheckResult check = CheckResult.unmeasured("a", "cuda", Precision.DOUBLE, ofTheCheck, "", "");
    List<BenchmarkResult> peers = List.of(timed("design-32x16", "torch", 1));
    return new RunSummary(
            new RunRecord(
                1,
                null,
                null,
                null,
                null,
                null,
                null,
                devices,
                1,
                List.of(check),
                rows,
                peers,
                List.of()))
        .lines();
  }

  private static BenchmarkResult.Builder row(String workload, String backend) {
    return BenchmarkResult.of(workload, backend, Precision.DOUBLE);
  }

  private static BenchmarkResult timed(String workload, String backend, double seconds) {
    return row(workload, backend).timed(List.of(List.of(seconds)));
  }

  private static BenchmarkResult playing(String backend, int channels) {
    return row("capacity-NxN", backend)
        .paced(new BenchmarkResult.Paced(channels, 1, 1, 0, 1, 1, 1, null))
        .timed(List.of(List.of(1.0)));
  }
}
