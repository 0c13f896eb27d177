package org.fastdecon.benchmarks.internal;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import org.fastdecon.benchmarks.internal.trial.Detail;
import org.fastdecon.benchmarks.internal.trial.OutputCheck;
import org.fastdecon.benchmarks.internal.trial.Stopwatch;
import org.fastdecon.benchmarks.internal.trial.Trial;
import org.fastdecon.core.Backend;
import org.fastdecon.core.Backends;
import org.fastdecon.core.DeviceException;
import org.fastdecon.core.Precision;
import org.fastdecon.external.internal.process.Child;
import org.fastdecon.external.internal.process.ProgramFailure;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/**
 * The one JMH benchmark: any workload on any device. A wrong output ends it before it is timed.
 *
 * <p>Later releases time this one through the public fields and methods here, when they compare
 * themselves with it. So those must keep their names, and a new field needs a default.
 */
@State(Scope.Benchmark)
public class WorkloadBenchmark {
  @Param("solve-8x8x8")
  public String workload;

  @Param("cpu")
  public String device;

  @Param("DOUBLE")
  public Precision precision;

  /** Whether to time the stages too. */
  @Param("false")
  public boolean details;

  /** Where the {@link ForkReport} goes. */
  @Param("fork-report.txt")
  public String reportFile;

  /** The process that started this fork, which is not to outlive it; 0 for none. */
  @Param("0")
  public long parent;

  private final ForkReport report = new ForkReport();
  private @Nullable Backend backend;
  private @Nullable Trial trial;

  @Setup
  public void prepareAndCheck() throws IOException {
    if (parent != 0) {
      Child.endWithParent(parent);
    }
    report.setWorkloadsVersion(Catalogue.VERSION);
    reporting(
        () -> {
          backend = Backends.open(device, precision);
          trial = Catalogue.named(workload).prepare(backend);
          report.setDetail(Detail.FIRST_RUN, Stopwatch.time(trial::run));
          OutputCheck verdict = trial.check();
          report.setVerdict(verdict);
          if (!verdict.passed()) {
            throw new ProgramFailure(verdict.complaint());
          }
        });
  }

  @Benchmark
  public void run() {
    requireNonNull(trial).run();
  }

  @TearDown
  public void measureDetails() throws IOException {
    if (details) {
      reporting(() -> requireNonNull(trial).details().forEach(report::setDetail));
    }
    release();
  }

  private void reporting(Runnable step) throws IOException {
    try {
      step.run();
    } catch (RuntimeException | OutOfMemoryError failure) {
      report.setFailure(
          failure instanceof OutOfMemoryError
              ? "Java's heap is too small"
              : String.valueOf(failure.getMessage()),
          failure instanceof DeviceException);
      release();
      throw failure;
    } finally {
      report.write(Path.of(reportFile));
    }
  }

  private void release() {
    if (trial != null) {
      trial.close();
    }
    if (backend != null) {
      backend.close();
    }
    trial = null;
    backend = null;
  }
}
