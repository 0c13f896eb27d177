package org.fastdecon.results.internal.run;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.fastdecon.core.Precision;

/** Made-up records for tests. */
public final class Examples {
  public static final Path FORMAT_1 = Path.of("../results/src/test/resources/format-1.json");

  /** Breaks out of an element, a script, a comment, an attribute and a Markdown table. */
  public static final String MARKUP =
      "</script><!--<script><img src=x onerror=alert(1)>&amp;\"']]>|*a*`b`[c](d){e|f}\\";

  private Examples() {}

  /** Returns a record with no rows, whose one device, {@code opencl}, has the given name. */
  public static RunRecord on(String deviceName) {
    return on(deviceName, "gpu", "2026-01-31T12:00:00Z");
  }

  public static RunRecord on(String deviceName, String kind, String time) {
    return new RunRecord(
        1,
        time,
        "0.1.0",
        "0123456789ab",
        new Machine("Example processor", 2, "Linux amd64"),
        null,
        "Example VM",
        List.of(new DeviceInfo("opencl", deviceName, "Example driver", kind, Map.of())),
        1,
        List.of(),
        List.of(),
        List.of(),
        List.of());
  }

  /** Returns a check of 0 within 1e-10. */
  public static CheckResult check(String id, double error) {
    Status status = error <= 1e-10 ? Status.PASS : Status.FAIL;
    return new CheckResult(
        id, "opencl", Precision.DOUBLE, status, 0.0, error, 1e-10, error, "Eq. 1", null);
  }

  public static CheckResult skipped(String id, String reason) {
    return CheckResult.unmeasured(id, "opencl", Precision.DOUBLE, Status.SKIP, "Eq. 1", reason);
  }

  public static BenchmarkResult.Builder workload(String name) {
    return BenchmarkResult.of(name, "opencl", Precision.DOUBLE);
  }

  /** Returns forks of one sample each. */
  public static List<List<Double>> forks(double... seconds) {
    return Arrays.stream(seconds).mapToObj(List::of).toList();
  }
}
