package org.fastdecon.cli.internal.suite;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.fastdecon.benchmarks.internal.subject.TimedDevice;
import org.fastdecon.cli.internal.common.ExitStatus;
import org.fastdecon.cli.internal.common.Failures;
import org.fastdecon.cli.internal.common.Messages;
import org.fastdecon.cli.internal.common.Progress;
import org.fastdecon.core.Backend;
import org.fastdecon.core.DeviceException;
import org.fastdecon.core.Precision;
import org.fastdecon.core.spi.AtomicFile;
import org.fastdecon.external.internal.process.ProgramFailure;
import org.fastdecon.external.internal.protocol.Array;
import org.fastdecon.external.internal.protocol.NpyFiles;
import org.fastdecon.results.internal.run.CheckResult;
import org.fastdecon.results.internal.run.Status;
import org.fastdecon.validation.Check;
import org.fastdecon.validation.Evidence;
import org.fastdecon.validation.Validation;
import org.jspecify.annotations.Nullable;

/** Runs a validation on each target and prints it. A device's fault does not stop the others. */
public final class ValidationRunner {
  /** What all targets gave. A device's fault is among the checks too, so that records show it. */
  public record Verdicts(List<CheckResult> checks, boolean deviceFailed) {
    public long count(Status status) {
      return checks.stream().filter(check -> check.status() == status).count();
    }

    public int exitStatus() {
      if (deviceFailed) {
        return ExitStatus.DEVICE_FAILED;
      }
      return count(Status.FAIL) > 0 ? ExitStatus.CHECK_FAILED : ExitStatus.DONE;
    }
  }

  private final PrintWriter out;
  private final PrintWriter err;
  private final boolean everyCheck;
  private List<String> options = List.of();
  private @Nullable Path keepFolder;
  private @Nullable Progress sharedProgress;
  private Consumer<CheckResult> observer = check -> {};

  /** Without {@code everyCheck}, the checks that pass are only counted. */
  public ValidationRunner(PrintWriter out, PrintWriter err, boolean everyCheck) {
    this.out = out;
    this.err = err;
    this.everyCheck = everyCheck;
  }

  /** Names the options that belong in the command that repeats a failed check. */
  public ValidationRunner repeatWith(List<String> options) {
    this.options = options;
    return this;
  }

  /** Saves the arrays of failed checks under a folder, unless it is null. */
  public ValidationRunner keepIn(@Nullable Path folder) {
    this.keepFolder = folder;
    return this;
  }

  /** Shows its progress on that of a longer run, and tells an observer of each check. */
  ValidationRunner asPartOf(Progress progress, Consumer<CheckResult> observer) {
    this.sharedProgress = progress;
    this.observer = observer;
    return this;
  }

  public Verdicts run(Validation validation, List<TimedDevice> targets) {
    return runEach(target -> validation, targets);
  }

  /** Asks for each target's validation when its turn has come. */
  Verdicts runEach(Function<TimedDevice, Validation> validations, List<TimedDevice> targets) {
    List<CheckResult> results = new ArrayList<>();
    List<CheckReport> reports = new ArrayList<>();
    boolean deviceFailed = false;
    for (TimedDevice target : targets) {
      List<Check> checks = new ArrayList<>();
      try {
        validate(validations.apply(target), target, checks);
      } catch (DeviceException fault) {
        deviceFailed = true;
        new Failures(err).report(fault);
        checks.add(Check.failed("device", String.valueOf(fault.getMessage())));
      } catch (ProgramFailure failure) {
        checks.add(Check.failed("start", Messages.withFlags(String.valueOf(failure.getMessage()))));
      }
      checks.forEach(check -> results.add(result(check, target)));
      CheckReport report = new CheckReport(out, target, checks);
      report.summary(options);
      out.flush();
      reports.add(report);
    }
    reports.forEach(report -> report.table(everyCheck));
    return new Verdicts(List.copyOf(results), deviceFailed);
  }

  private void validate(Validation validation, TimedDevice target, List<Check> checks) {
    Path root = keepFolder;
    Validation keeping =
        root == null
            ? validation
            : validation.keep((check, arrays) -> save(arrays, folder(root, target, check)));
    try (Progress progress = sharedProgress == null ? Progress.on(err) : sharedProgress;
        Backend backend = target.open()) {
      keeping.run(
          backend,
          check -> {
            progress.update("validating " + target + ": " + check.id(), 0, 0);
            checks.add(check);
            observer.accept(result(check, target));
          });
    }
  }

  private static Path folder(Path root, TimedDevice target, Check check) {
    String device = target.device().id().replace(':', '-');
    return root.resolve(device + "-" + target.precision()).resolve(check.id());
  }

  private static void save(List<Evidence> arrays, Path folder) {
    AtomicFile.createFolder(folder);
    for (Evidence each : arrays) {
      Array array = new Array(new Array.Shape(each.shape(), each.complex()), each.numbers());
      NpyFiles.write(array, Precision.DOUBLE, folder.resolve(each.name() + ".npy"));
    }
  }

  private static CheckResult result(Check check, TimedDevice target) {
    Status status = Status.valueOf(check.status().name());
    String device = target.device().id();
    if (!check.reason().isEmpty()) {
      return CheckResult.unmeasured(
          check.id(),
          device,
          target.precision(),
          status,
          check.source(),
          Messages.withFlags(check.reason()));
    }
    return new CheckResult(
        check.id(),
        device,
        target.precision(),
        status,
        check.expected(),
        check.actual(),
        check.tolerance(),
        check.error(),
        check.source(),
        check.detail().isEmpty() ? null : check.detail());
  }
}
