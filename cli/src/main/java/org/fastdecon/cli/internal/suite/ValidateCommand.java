package org.fastdecon.cli.internal.suite;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.fastdecon.benchmarks.internal.subject.TimedDevice;
import org.fastdecon.cli.internal.common.IdleOptions;
import org.fastdecon.cli.internal.common.OutputFiles;
import org.fastdecon.cli.internal.common.Version;
import org.fastdecon.cli.internal.suite.ValidationRunner.Verdicts;
import org.fastdecon.core.spi.AtomicFile;
import org.fastdecon.core.spi.Require;
import org.fastdecon.results.internal.run.JUnitXml;
import org.fastdecon.results.internal.run.RecordFiles;
import org.fastdecon.results.internal.run.RunRecord;
import org.fastdecon.results.internal.run.Status;
import org.fastdecon.validation.Validation;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "validate",
    description = "Check each device against the papers and against every operation's contract.",
    footer = {
      "",
      "Exit status: 0 no check failed, 1 a check failed, 2 bad input, 3 a device failed.",
      "",
      "Examples:",
      "  fastdecon validate -o record.json --junit checks.xml",
      "  fastdecon validate --backend opencl --precision single --only conformance/fft",
      "  fastdecon validate --backend simd --deep --seed 7 --keep failures"
    })
public final class ValidateCommand implements Callable<Integer>, IdleOptions {
  @Spec private CommandSpec command;
  @Mixin private DeviceOptions devices;
  @Mixin private ExternalOptions external;
  @Mixin private RequiredDevices required;
  @Mixin private DataOption data;
  @Mixin private CaseOptions cases;

  @Option(names = "--list", description = "List each check that passes, as --only and --shape do.")
  private boolean list;

  @Option(
      names = "--keep",
      paramLabel = "FOLDER",
      description = "Save the input, expected and actual arrays of each failed check as NPY files.")
  private @Nullable Path keepFolder;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Write the run record, for compare and report.")
  private @Nullable Path recordFile;

  @Option(names = "--junit", paramLabel = "FILE", description = "Write the checks as JUnit XML.")
  private @Nullable Path junitFile;

  @Override
  public Integer call() {
    Validation validation = data.supply(cases.validation(), checkedOutputs());
    if (keepFolder != null) {
      AtomicFile.createFolder(keepFolder);
    }
    List<TimedDevice> targets = devices.targets(external);
    required.checkAmong(targets);
    RunRecord begun =
        external.labelled(RunRecord.begin(Version.number(), DeviceOptions.devices(targets)));
    CommandLine console = command.commandLine();
    Verdicts verdicts =
        new ValidationRunner(console.getOut(), console.getErr(), list || cases.nameChecks())
            .repeatWith(
                Stream.of(external.toRepeat(), cases.toRepeat(), data.toRepeat())
                    .flatMap(List::stream)
                    .toList())
            .keepIn(keepFolder)
            .run(validation, targets);
    RunRecord record =
        begun.withChecks(verdicts.checks()).withSkipped(devices.skippedChecks(), List.of());
    if (recordFile != null) {
      RecordFiles.write(record, recordFile);
    }
    if (junitFile != null) {
      JUnitXml.write(record, junitFile);
    }
    required.checkRanIn(record);
    external.checkJudgedIn(record.checks());
    Require.that(
        verdicts.count(Status.SKIP) < verdicts.checks().size(),
        "nothing was validated: every chosen check was skipped");
    return verdicts.exitStatus();
  }

  @Override
  public Map<String, String> idleOptions() {
    return recordFile == null ? Map.of("--label", "no record is written") : Map.of();
  }

  private Path[] checkedOutputs() {
    new OutputFiles(List.of()).add("-o", recordFile).add("--junit", junitFile);
    return Stream.of(recordFile, junitFile).filter(Objects::nonNull).toArray(Path[]::new);
  }
}
