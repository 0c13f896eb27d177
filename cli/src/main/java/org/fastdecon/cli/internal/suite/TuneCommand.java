package org.fastdecon.cli.internal.suite;

import java.io.PrintWriter;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.fastdecon.benchmarks.internal.Catalogue;
import org.fastdecon.benchmarks.internal.subject.TimedDevice;
import org.fastdecon.benchmarks.internal.trial.Stopwatch;
import org.fastdecon.benchmarks.internal.trial.Trial;
import org.fastdecon.core.Backend;
import org.fastdecon.core.Device;
import org.fastdecon.core.DeviceException;
import org.fastdecon.core.Precision;
import org.fastdecon.gpu.internal.KernelDevice;
import org.fastdecon.gpu.internal.tuning.Tuner;
import org.fastdecon.gpu.internal.tuning.Tuning;
import org.fastdecon.gpu.internal.tuning.TuningFiles;
import org.fastdecon.validation.Check;
import org.fastdecon.validation.Validation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "tune",
    description =
        "Try the kernels' shapes and parameters on each device, and store the fastest that are"
            + " right.",
    footer = {"", "Example:", "  fastdecon tune --backend cuda --precision single"})
public final class TuneCommand implements Runnable {
  private static final int LEAST_RUNS = 5;

  /** A few runs of a short workload would time Java's warming up. */
  private static final double LEAST_SECONDS = 0.1;

  @Spec private CommandSpec command;
  @Mixin private DeviceOptions devices;

  @Option(names = "--dry-run", description = "Store nothing.")
  private boolean dryRun;

  @Override
  public void run() {
    List<TimedDevice> chosen = devices.targets();
    List<TimedDevice> targets = chosen.stream().filter(TuneCommand::isTunable).toList();
    if (targets.isEmpty()) {
      throw new DeviceException(
          "there is no device to tune: cpu has no kernels, and a simulator no speed");
    }
    DeviceOptions.devices(chosen.stream().filter(target -> !isTunable(target)).toList())
        .forEach(
            device ->
                command
                    .commandLine()
                    .getErr()
                    .println("note: skipping " + device.id() + ": it has nothing to tune"));
    targets.forEach(target -> tune((KernelDevice) target.device(), target.precision()));
  }

  private static boolean isTunable(TimedDevice target) {
    return target.device() instanceof KernelDevice
        && target.device().kind() != Device.Kind.SIMULATED;
  }

  private void tune(KernelDevice device, Precision precision) {
    PrintWriter out = command.commandLine().getOut();
    out.println("== " + device.id() + ", " + precision + ": " + device.name());
    Tuner tuner =
        new Tuner(
            tuning -> judged(device, precision, tuning, TuneCommand::seconds),
            tuning -> judged(device, precision, tuning, TuneCommand::conformance),
            out::println);
    Tuning best = tuner.search(device.startingPoints());
    out.println("best: " + best);
    if (!dryRun) {
      out.println("wrote " + TuningFiles.ofUser().write(device.hardware(), precision, best));
    }
  }

  private static <T> T judged(
      KernelDevice device, Precision precision, Tuning tuning, Function<Backend, T> judge) {
    try (Backend backend = device.open(precision, tuning)) {
      return judge.apply(backend);
    }
  }

  /** Returns the geometric mean of the workloads' best times, so that each counts alike. */
  private static double seconds(Backend backend) {
    return Math.exp(
        Catalogue.forTuning(backend.device()).stream()
            .mapToDouble(
                workload -> {
                  try (Trial trial = workload.prepare(backend)) {
                    trial.run();
                    if (!trial.check().passed()) {
                      throw new DeviceException(trial.check().complaint());
                    }
                    return Math.log(bestTime(trial));
                  }
                })
            .average()
            .orElseThrow());
  }

  private static double bestTime(Trial trial) {
    DoubleSummaryStatistics times = new DoubleSummaryStatistics();
    while (times.getCount() < LEAST_RUNS || times.getSum() < LEAST_SECONDS) {
      times.accept(Stopwatch.time(trial::run));
    }
    return times.getMin();
  }

  private static Optional<String> conformance(Backend backend) {
    return Validation.all()
        .only("conformance/")
        .exclude("*/large/*", "*/orders-*")
        .run(backend)
        .stream()
        .filter(check -> check.status() == Check.Status.FAIL)
        .map(Check::toString)
        .findFirst();
  }
}
