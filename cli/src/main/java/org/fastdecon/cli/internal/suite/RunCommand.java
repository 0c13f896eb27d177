package org.fastdecon.cli.internal.suite;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.fastdecon.benchmarks.internal.Effort;
import org.fastdecon.benchmarks.internal.catalogue.Catalogue;
import org.fastdecon.benchmarks.internal.catalogue.Catalogue.Entry;
import org.fastdecon.benchmarks.internal.schedule.Plan;
import org.fastdecon.benchmarks.internal.schedule.Scheduler;
import org.fastdecon.benchmarks.internal.subject.Target;
import org.fastdecon.cli.internal.common.Messages;
import org.fastdecon.cli.internal.common.Version;
import org.fastdecon.cli.internal.suite.runners.BenchRunner;
import org.fastdecon.cli.internal.suite.runners.ValidationRunner;
import org.fastdecon.cli.internal.suite.runners.ValidationRunner.Verdicts;
import org.fastdecon.core.internal.AtomicFile;
import org.fastdecon.results.internal.report.BenchmarkTable;
import org.fastdecon.results.internal.report.NamedRecord;
import org.fastdecon.results.internal.report.Report;
import org.fastdecon.results.internal.run.RecordFiles;
import org.fastdecon.results.internal.run.RunRecord;
import org.fastdecon.validation.Validation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "run",
    description = "Validate and briefly benchmark every device; write record.json and report.html.",
    footer = {"", "Example:", "  fastdecon run -o results"})
public final class RunCommand implements Callable<Integer> {
  @Spec private CommandSpec command;
  @Mixin private DeviceOptions devices;
  @Mixin private RequiredDevices required;
  @Mixin private DataOption data;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "DIR",
      description = "The folder for both files (default: fastdecon-run).")
  private Path folder = Path.of("fastdecon-run");

  @Option(
      names = "--workload",
      paramLabel = "GLOB",
      split = ",",
      description = "Time only these, such as 'fft-*'. Every check still runs.")
  private List<String> globs = new ArrayList<>();

  @Override
  public Integer call() {
    PrintWriter out = command.commandLine().getOut();
    PrintWriter err = command.commandLine().getErr();
    Path recordFile = folder.resolve("record.json");
    Path reportFile = folder.resolve("report.html");
    Validation validation = data.supply(Validation.all(), recordFile, reportFile);
    List<Entry> workloads = globs.isEmpty() ? Catalogue.main() : Catalogue.matching(globs);
    List<Target> targets = devices.targets();
    required.checkAmong(targets);
    AtomicFile.createFolder(folder);
    AtomicFile.check(recordFile, List.of());
    AtomicFile.check(reportFile, List.of());

    RunRecord begun = RunRecord.begin(Version.number(), DeviceOptions.devices(targets));
    Verdicts verdicts =
        new ValidationRunner(out, err, false).repeatWith(data.toRepeat()).run(validation, targets);
    Plan plan = new Plan(List.of(), null);
    plan.add(workloads, targets, true);
    BenchRunner runner =
        new BenchRunner(new Scheduler(plan, Effort.QUICK, Messages::withFlags), err);
    RunRecord record = runner.run(begun.withChecks(verdicts.checks()));
    out.println();
    out.print(BenchmarkTable.text(record));
    record = record.withSkipped(devices.skippedChecks(), devices.skippedBenchmarks(workloads));
    RecordFiles.write(record, recordFile);
    Report.of(List.of(new NamedRecord("record.json", record))).write(reportFile);
    out.println();
    out.println("wrote " + recordFile + " and " + reportFile);
    required.checkRanIn(record);
    return Math.max(verdicts.exitStatus(), runner.exitStatus(record));
  }
}
