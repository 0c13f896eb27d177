package org.fastdecon.benchmarks.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.fastdecon.benchmarks.internal.workloads.WholeProcess;
import org.fastdecon.core.Precision;
import org.fastdecon.external.internal.process.Child;
import org.fastdecon.external.internal.process.ProgramFailure;
import org.fastdecon.external.internal.process.Scratch;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs one round of a workload under JMH. */
public final class Jmh {
  /**
   * What a fork adds to its parent's options. A first touch of the heap's pages would fall into the
   * samples, and can cost more than the work. The export lets simd load the Vector API, as the
   * manifest does for the parent.
   */
  public static final List<String> FORK_OPTIONS =
      List.of("-XX:+AlwaysPreTouch", "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED");

  static {
    // JMH's lock file belongs to whoever ran it first, and would shut out every other user.
    System.setProperty("jmh.ignoreLock", "true");
    // The benchmark returns nothing, and finding out which blackhole the JVM has costs a process.
    System.setProperty("jmh.blackhole.autoDetect", "false");
  }

  private Jmh() {}

  /**
   * Measures a workload of the {@link Catalogue}.
   *
   * @throws ProgramFailure if its output is wrong, or it could not finish
   */
  public static Measurement measure(
      String workload, String device, Precision precision, Effort effort, boolean details) {
    // A process warms nothing up for the next but the caches, which its checked run has done.
    boolean process = Catalogue.named(workload).isWholeProcess();
    Child.endAllOnShutdown();
    try (Scratch scratch = new Scratch()) {
      Path reportFile = scratch.folder().resolve("report.txt");
      Options options =
          new OptionsBuilder()
              .include(WorkloadBenchmark.class.getName())
              .param("workload", workload)
              .param("device", device)
              .param("precision", precision.name())
              .param("details", Boolean.toString(details))
              .param("reportFile", reportFile.toString())
              .param(
                  "parent", Long.toString(effort.forks() > 0 ? ProcessHandle.current().pid() : 0))
              .mode(Mode.AverageTime)
              .timeUnit(TimeUnit.SECONDS)
              .forks(Math.min(1, effort.forks()))
              .jvmArgsAppend(FORK_OPTIONS.toArray(String[]::new))
              .warmupIterations(process ? 0 : 1)
              .warmupTime(time(effort.warmUpSeconds()))
              .measurementIterations(
                  process
                      ? WholeProcess.samples(effort.samples(), effort.forks())
                      : effort.samples())
              .measurementTime(time(effort.sampleSeconds()))
              .shouldFailOnError(true)
              .build();
      List<Double> samples;
      try {
        PrintStream silence = new PrintStream(OutputStream.nullOutputStream(), false, UTF_8);
        samples =
            samples(
                new Runner(
                        options,
                        OutputFormatFactory.createFormatInstance(silence, VerboseMode.SILENT))
                    .runSingle());
      } catch (RunnerException failure) {
        ForkReport.read(reportFile).rethrow();
        throw new ProgramFailure("it failed while it was timed: " + rootCause(failure));
      }
      ForkReport report = ForkReport.read(reportFile);
      return new Measurement(samples, report.verdict(), report.details());
    }
  }

  private static List<Double> samples(RunResult result) {
    return result.getBenchmarkResults().stream()
        .flatMap(fork -> fork.getIterationResults().stream())
        .map(iteration -> iteration.getPrimaryResult().getScore())
        .toList();
  }

  private static String rootCause(Throwable failure) {
    Throwable next =
        failure.getSuppressed().length > 0 ? failure.getSuppressed()[0] : failure.getCause();
    return next == null ? String.valueOf(failure.getMessage()) : rootCause(next);
  }

  private static TimeValue time(double seconds) {
    return TimeValue.milliseconds(Math.round(1000 * seconds));
  }
}
