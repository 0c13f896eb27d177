package org.fastdecon.results.internal.report;

import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.fastdecon.results.internal.Text;
import org.fastdecon.results.internal.run.BenchmarkResult;
import org.fastdecon.results.internal.run.BenchmarkResult.Phases;
import org.fastdecon.results.internal.run.RunRecord;
import org.fastdecon.results.internal.run.Status;
import org.jspecify.annotations.Nullable;

/** A benchmark's row, with the machine and the record that it comes from. */
record Timing(Host host, NamedRecord source, BenchmarkResult row) {
  /** A record does not say which workloads start with their data on the device; their names do. */
  private static final Pattern STARTS_ON_DEVICE =
      Pattern.compile("(sweep-|large-|single-)*(solve|svd|fft)-.*");

  /** Tells whether the time leaves out copies between the host and the device. */
  boolean leavesOutCopies() {
    return STARTS_ON_DEVICE.matcher(row.workload()).matches();
  }

  RunRecord record() {
    return source.record();
  }

  boolean hasTime() {
    return row.status() == Status.PASS;
  }

  /** Returns the version of the workloads, without which two times cannot be compared. */
  String version() {
    return Objects.toString(record().workloadsVersion(), "unknown");
  }

  /** Returns the time with the copies to and from the device, if it was taken. */
  String hostToHost() {
    return phase(Phases::endToEndS).orElse("");
  }

  /** Returns the kernels' time by the device's events, or else by the host's clock. */
  String onDevice() {
    return phase(Phases::deviceS)
        .or(() -> phase(Phases::kernelS).map(time -> time + " (wall clock)"))
        .orElse("");
  }

  private Optional<String> phase(Function<Phases, @Nullable Double> seconds) {
    return Optional.ofNullable(row.phases()).map(seconds).map(Text::seconds);
  }

  /** Returns the backend and the precision, such as {@code opencl, single}. */
  String target() {
    return row.backend() + ", " + row.precision();
  }
}
