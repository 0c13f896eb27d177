package org.fastdecon.cli.internal.suite;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.fastdecon.benchmarks.internal.Catalogue;
import org.fastdecon.benchmarks.internal.Catalogue.Entry;
import org.fastdecon.benchmarks.internal.Effort;
import org.fastdecon.benchmarks.internal.schedule.Base;
import org.fastdecon.benchmarks.internal.schedule.Plan;
import org.fastdecon.benchmarks.internal.schedule.Scheduler;
import org.fastdecon.benchmarks.internal.subject.TimedDevice;
import org.fastdecon.cli.internal.common.ExitStatus;
import org.fastdecon.cli.internal.common.IdleOptions;
import org.fastdecon.cli.internal.common.Messages;
import org.fastdecon.cli.internal.common.OutputFiles;
import org.fastdecon.cli.internal.common.Version;
import org.fastdecon.core.spi.Require;
import org.fastdecon.results.internal.compare.NoiseRule;
import org.fastdecon.results.internal.report.BenchmarkTable;
import org.fastdecon.results.internal.report.TestCases;
import org.fastdecon.results.internal.run.RecordFiles;
import org.fastdecon.results.internal.run.RunRecord;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "bench",
    description = "Time workloads. A workload whose output is wrong gets no time.",
    footer = {
      "",
      "Examples:",
      "  fastdecon bench --quick",
      "  fastdecon bench --workload 'solve-*' --backend opencl --peers -o record.json",
      "  fastdecon bench --workload 'fft-*' --against ../base --strict",
      "  fastdecon bench --workload fft-1024 --external ./new --against-external ./old"
    })
public final class BenchCommand implements Callable<Integer>, IdleOptions {
  private static final int MOST_FORKS = 100;

  @Spec private CommandSpec command;
  @Mixin private DeviceOptions devices;
  @Mixin private ExternalOptions external;
  @Mixin private RequiredDevices required;

  @Option(
      names = "--workload",
      paramLabel = "GLOB",
      split = ",",
      description =
          "Only these, such as 'fft-*', or a size of your own, such as design-5x3:taps=2048."
              + " Default: all; with --quick or --peers, no sweeps.")
  private List<String> globs = new ArrayList<>();

  @Option(names = "--list", description = "Print the workloads' names.")
  private boolean list;

  @Option(names = "--quick", description = "Measure briefly, in one JVM and one precision.")
  private boolean quick;

  @Option(
      names = "--forks",
      paramLabel = "N",
      description = "Fresh processes for each row (default: 5, and up to 15 for a noisy row).")
  private @Nullable Integer forks;

  @Mixin private PeerOptions peers;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Write the run record, for compare and report.")
  private @Nullable Path output;

  @Mixin private BaseOptions against;

  @Mixin private GateOptions gate;

  @Override
  public Integer call() {
    PrintWriter out = command.commandLine().getOut();
    if (list) {
      entries().forEach(entry -> out.println(entry.name()));
      return ExitStatus.DONE;
    }
    against.check(gate, peers);
    new OutputFiles(List.of())
        .add("-o", output)
        .add("--base-output", against.output())
        .add("--junit", gate.junitFile());
    List<Entry> entries = entries();
    List<TimedDevice> targets = devices.targets(external);
    required.checkAmong(targets);
    Effort effort = effort();
    Base base =
        against.areGiven()
            ? against.of(targets, external, new NoiseRule(gate.threshold(), true))
            : null;
    Plan plan = new Plan(peers.chosen(targets), base);
    plan.add(entries, targets, quick || peers.areGiven());
    Require.that(plan.hasRows(), "none of these workloads runs on %s", targets);

    RunRecord begun =
        external.labelled(RunRecord.begin(Version.number(), DeviceOptions.devices(targets)));
    Scheduler scheduler = new Scheduler(plan, effort, Messages::withFlags);
    BenchRunner runner = new BenchRunner(scheduler, command.commandLine().getErr());
    RunRecord record = runner.run(base == null ? begun : begun.paired());
    RunRecord whole = record.withSkipped(List.of(), devices.skippedBenchmarks(entries));
    if (output != null) {
      RecordFiles.write(whole, output);
    }
    int status = runner.exitStatus(record);
    if (base == null) {
      out.print(BenchmarkTable.text(record));
      Optional.ofNullable(gate.junitFile()).ifPresent(file -> TestCases.write(whole, file));
    } else {
      status = Math.max(status, against.judge(scheduler.baseRecord(record), record, gate, out));
    }
    required.checkRanIn(record);
    external.checkJudgedIn(record.benchmarks());
    return status;
  }

  @Override
  public Map<String, String> idleOptions() {
    Map<String, String> idle = new HashMap<>();
    if (list) {
      command
          .options()
          .forEach(option -> idle.put(option.longestName(), "--list only prints names"));
      idle.keySet().removeAll(List.of("--list", "--workload"));
      idle.keySet()
          .removeAll(globs.isEmpty() ? List.of("--quick", "--peers", "--peer") : List.of());
    } else if (!against.showsLabels()) {
      if (output == null) {
        idle.put("--label", "no record is written");
      }
      if (against.output() == null) {
        idle.put("--base-label", "the base's record is not written");
      }
    }
    return idle;
  }

  private List<Entry> entries() {
    if (!globs.isEmpty()) {
      return Catalogue.matching(globs);
    }
    if (peers.areGiven()) {
      return Catalogue.contested();
    }
    return quick ? Catalogue.main() : Catalogue.all();
  }

  private Effort effort() {
    Effort effort = quick ? Effort.QUICK : Effort.FULL;
    if (forks == null) {
      return quick && against.areGiven() ? effort.withForks(1) : effort;
    }
    Require.that(
        forks >= 1 && forks <= MOST_FORKS,
        "--forks must be from 1 to %d, not %d",
        MOST_FORKS,
        forks);
    return effort.withForks(forks);
  }
}
