package org.fastdecon.cli.internal.common;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.fastdecon.core.Backend;
import org.fastdecon.core.Backends;
import org.fastdecon.core.Device;
import org.fastdecon.core.Job;
import org.fastdecon.core.Precision;
import org.fastdecon.core.internal.Operations;
import org.fastdecon.core.spi.Require;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The choice of one backend, for the commands that compute with one. */
public final class BackendOptions {

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--backend",
      paramLabel = "NAME",
      completionCandidates = BackendNames.class,
      description = "auto (the default), cpu, simd, opencl or cuda; opencl:1 names a device.")
  private String name = "auto";

  @Option(names = "--precision", paramLabel = "single|double", description = "The arithmetic.")
  private @Nullable Precision precision;

  private final Set<String> warned = ConcurrentHashMap.newKeySet();

  /** Starts the backend for a design or an analysis of files that are still to be read. */
  public EarlyStart startFor(List<Path> files) {
    BuildProgress.showOn(command.commandLine().getErr());
    long bytes = files.stream().mapToLong(file -> file.toFile().length()).sum();
    return new EarlyStart(
        command.commandLine(), () -> choose(Job.of(Precision.DOUBLE, Operations.onFiles(bytes))));
  }

  /**
   * Loads a named backend's driver while files are read that decide the job's precision. That mutes
   * the terminal, so the reading must print nothing.
   */
  public <T> T whileTheDriverLoads(Supplier<T> read) {
    if (name.equals("auto")) {
      return read.get();
    }
    BuildProgress.showOn(command.commandLine().getErr());
    CompletableFuture<Device> found =
        CompletableFuture.supplyAsync(() -> Backends.device(name), EarlyStart::inBackground);
    try {
      return read.get();
    } finally {
      found.exceptionally(reportedByOpen -> null).join();
    }
  }

  /** Takes the backend that was started, or a better one for work of about so many operations. */
  public Backend open(EarlyStart start, double operations) {
    Backend started = start.take();
    if (!name.equals("auto") || started.device().kind() == Device.Kind.GPU) {
      return started;
    }
    started.close();
    return choose(Job.of(Precision.DOUBLE, operations));
  }

  /** Opens the backend, in the job's precision unless the user names one. */
  public Backend open(Job job) {
    BuildProgress.showOn(command.commandLine().getErr());
    return choose(job);
  }

  /** Opens the reference, for work that nothing else can do, and refuses any other choice. */
  public Backend openReference(String work) {
    Require.that(
        (name.equals("auto") || name.equals("cpu")) && precision != Precision.SINGLE,
        "%s on cpu in double precision, not with %s",
        work,
        precision == Precision.SINGLE ? "--precision single" : "--backend " + name);
    return Backends.open("cpu");
  }

  private Backend choose(Job job) {
    if (!name.equals("auto")) {
      return precision == null ? openNamed(job.precision()) : Backends.open(name, precision);
    }
    // The reference would take a small job, but has no single precision.
    double operations = precision == Precision.SINGLE ? Double.POSITIVE_INFINITY : job.operations();
    Backend chosen =
        Backends.forJob(
            new Job(
                precision == null ? job.precision() : precision,
                operations,
                job.operationsPerBlock()),
            failure -> warn(failure.getMessage() + "; falling back to the next device"));
    if (precision != null && chosen.precision() != precision) {
      warn("no device offers " + precision + " precision; falling back to cpu, in double");
    }
    return chosen;
  }

  private Backend openNamed(Precision enough) {
    Device device = Backends.device(name);
    Precision chosen = device.precisions().contains(enough) ? enough : device.precisions().get(0);
    if (chosen.unitRoundoff() > enough.unitRoundoff()) {
      warn(name + " has no " + enough + " precision; computing in " + chosen);
    }
    return device.open(chosen);
  }

  private void warn(String message) {
    if (warned.add(message)) {
      command.commandLine().getErr().println("warning: " + message);
    }
  }
}
