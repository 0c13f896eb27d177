package org.fastdecon.cli.internal.suite;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.fastdecon.benchmarks.internal.Catalogue;
import org.fastdecon.benchmarks.internal.Catalogue.Entry;
import org.fastdecon.benchmarks.internal.Effort;
import org.fastdecon.benchmarks.internal.peers.Peer;
import org.fastdecon.benchmarks.internal.schedule.Plan;
import org.fastdecon.benchmarks.internal.schedule.Scheduler;
import org.fastdecon.benchmarks.internal.schedule.TimeLimit;
import org.fastdecon.benchmarks.internal.subject.TimedDevice;
import org.fastdecon.cli.internal.common.Messages;
import org.fastdecon.cli.internal.common.Version;
import org.fastdecon.core.spi.AtomicFile;
import org.fastdecon.results.internal.report.BenchmarkTable;
import org.fastdecon.results.internal.report.NamedRecord;
import org.fastdecon.results.internal.report.Report;
import org.fastdecon.results.internal.report.RunSummary;
import org.fastdecon.results.internal.run.RecordFiles;
import org.fastdecon.results.internal.run.RunRecord;
import org.fastdecon.validation.Validation;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "run",
    description = "Validate and briefly benchmark every device; write record.json and report.html.",
    footer = {
      "",
      "Examples:",
      "  fastdecon run -o results",
      "  fastdecon run --minutes 10 --require gpu"
    })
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
      description = "Time only these, such as 'fft-*'. The checks stay the same.")
  private List<String> globs = new ArrayList<>();

  @Option(
      names = "--minutes",
      paramLabel = "N",
      description =
          "Do the most useful work that fits: checks, headline rows, the peers that are installed, and how many channels play in real time.")
  private @Nullable Double minutes;

  @Override
  public Integer call() throws IOException {
    PrintWriter out = command.commandLine().getOut();
    PrintWriter err = command.commandLine().getErr();
    TimeLimit limit = minutes == null ? null : new TimeLimit(minutes);
    Path recordFile = folder.resolve("record.json");
    Path reportFile = folder.resolve("report.html");
    Validation validation = data.supply(Validation.all(), recordFile, reportFile);
    List<Entry> workloads = workloads(limit);
    List<TimedDevice> targets = limit == null ? devices.targets() : devices.targetsOfUnlikeModels();
    required.checkAmong(targets);
    AtomicFile.createFolder(folder);
    AtomicFile.check(recordFile, List.of());
    AtomicFile.check(reportFile, List.of());
    // If this run is killed, an earlier one's report must not lie beside its record.
    Files.deleteIfExists(reportFile);

    RunRecord begun = RunRecord.begin(Version.number(), DeviceOptions.devices(targets));
    SuiteRunner runner = new SuiteRunner(begun, recordFile, limit, err);
    RunRecord record =
        runner.run(
            new ValidationRunner(out, err, false).repeatWith(data.toRepeat()),
            validation,
            targets,
            () -> scheduler(workloads, targets));
    RunRecord whole =
        record.withSkipped(devices.skippedChecks(), devices.skippedBenchmarks(workloads));
    RecordFiles.write(whole, recordFile);
    Report.of(List.of(new NamedRecord("record.json", whole))).write(reportFile);
    if (limit == null) {
      out.println();
      out.print(BenchmarkTable.text(record));
    }
    out.println();
    new RunSummary(record).lines().forEach(out::println);
    out.println("wrote " + recordFile + " and " + reportFile);
    required.checkRanIn(record);
    return runner.exitStatus(record);
  }

  private List<Entry> workloads(@Nullable TimeLimit limit) {
    if (!globs.isEmpty()) {
      return Catalogue.matching(globs);
    }
    return limit == null ? Catalogue.main() : Catalogue.forTimeLimit(limit.secondsLeft());
  }

  private Scheduler scheduler(List<Entry> workloads, List<TimedDevice> targets) {
    List<Peer> peers = minutes == null ? List.of() : Peer.all(DeviceOptions.devices(targets));
    Plan plan = new Plan(peers, null);
    plan.add(workloads, minutes == null ? targets : TimeLimit.inOrderOfTiming(targets), true);
    return new Scheduler(plan, Effort.QUICK, Messages::withFlags);
  }
}
