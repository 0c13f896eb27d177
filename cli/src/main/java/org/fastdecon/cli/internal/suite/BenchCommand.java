package org.fastdecon.cli.internal.suite;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.fastdecon.benchmarks.internal.Effort;
import org.fastdecon.benchmarks.internal.catalogue.Catalogue;
import org.fastdecon.benchmarks.internal.catalogue.Catalogue.Entry;
import org.fastdecon.benchmarks.internal.turns.Build;
import org.fastdecon.cli.internal.common.ExitStatus;
import org.fastdecon.cli.internal.common.OutputFiles;
import org.fastdecon.cli.internal.common.Version;
import org.fastdecon.cli.internal.suite.runners.BaseRows;
import org.fastdecon.cli.internal.suite.runners.BenchRunner;
import org.fastdecon.cli.internal.suite.runners.Target;
import org.fastdecon.core.Device;
import org.fastdecon.core.Precision;
import org.fastdecon.core.internal.Require;
import org.fastdecon.results.internal.compare.Comparison;
import org.fastdecon.results.internal.compare.NoiseRule;
import org.fastdecon.results.internal.report.BenchmarkTable;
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
    description = "Time workloads under JMH. A workload whose output is wrong gets no time.",
    footer = {
      "",
      "Examples:",
      "  fastdecon bench --quick",
      "  fastdecon bench --workload 'solve-*' --backend opencl --peers -o record.json",
      "  fastdecon bench --workload 'fft-*' --against ../base --strict"
    })
public final class BenchCommand implements Callable<Integer> {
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
      description = "Fresh JVMs for each row (default: 5, and up to 15 for a noisy row).")
  private @Nullable Integer forks;

  @Mixin private PeerOptions peers;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Write the run record, for compare and report.")
  private @Nullable Path output;

  @Option(
      names = "--against",
      paramLabel = "FOLDER",
      description =
          "Take turns with another checkout or distribution of fastdecon, and judge this one as"
              + " compare does.")
  private @Nullable Path baseFolder;

  @Option(
      names = "--base-output",
      paramLabel = "FILE",
      description = "With --against, write the other build's record.")
  private @Nullable Path baseOutput;

  @Mixin private GateOptions gate;

  @Override
  public Integer call() {
    PrintWriter out = command.commandLine().getOut();
    if (list) {
      entries().forEach(entry -> out.println(entry.name()));
      return ExitStatus.DONE;
    }
    Require.that(
        baseFolder != null || (baseOutput == null && !gate.areGiven()),
        "--base-output, --strict, --threshold and --markdown need --against");
    Require.that(
        baseFolder == null || !peers.areGiven(), "--against and --peers cannot be combined");
    Require.that(
        baseFolder == null || !external.areGiven(), "--against and --external cannot be combined");
    new OutputFiles(List.of())
        .add("-o", output)
        .add("--base-output", baseOutput)
        .add("--junit", gate.junitFile());
    List<Entry> entries = entries();
    List<Target> targets = devices.targets(external);
    required.checkAmong(targets);
    BenchRunner runner =
        new BenchRunner(effort(), peers.chosen(targets), command.commandLine().getErr());
    plan(runner, entries, targets, quick || peers.areGiven());
    Require.that(runner.hasRows(), "none of these workloads runs on %s", targets);
    RunRecord begun = RunRecord.begin(Version.number(), DeviceOptions.devices(targets));
    if (baseFolder != null) {
      return compete(runner, begun.paired(), entries, baseFolder);
    }
    RunRecord record = runner.run(begun);
    out.print(BenchmarkTable.text(record));
    finish(record, entries);
    external.checkJudgedIn(record.benchmarks());
    return runner.exitStatus();
  }

  /** Measures in turns with the build in a folder, and prints the comparison. */
  private int compete(BenchRunner runner, RunRecord begun, List<Entry> entries, Path folder) {
    NoiseRule rule = new NoiseRule(gate.threshold(), true);
    BaseRows baseRows = new BaseRows(Build.at(folder), rule);
    runner.against(baseRows);
    RunRecord record = runner.run(begun);
    RunRecord base = baseRows.recordBeside(record);
    int status =
        gate.report(
            Comparison.of(base, record, gate.threshold()),
            folder.toString(),
            "this build",
            command.commandLine().getOut());
    if (baseOutput != null) {
      RecordFiles.write(base, baseOutput);
    }
    finish(record, entries);
    return Math.max(status, runner.exitStatus());
  }

  private void finish(RunRecord record, List<Entry> entries) {
    if (output != null) {
      RecordFiles.write(record.withSkipped(List.of(), devices.skippedBenchmarks(entries)), output);
    }
    required.checkRanIn(record);
  }

  /** Adds the rows. With {@code headlineOnly}, a device runs each workload in one precision. */
  static void plan(
      BenchRunner runner, List<Entry> entries, List<Target> targets, boolean headlineOnly) {
    Set<Target> used = new LinkedHashSet<>();
    for (Entry entry : entries) {
      Precision headline = entry.workload().precision();
      List<Target> chosen =
          targets.stream()
              .filter(target -> entry.workload().suits(target.precision()))
              .filter(target -> !entry.gpuOnly() || target.device().kind() == Device.Kind.GPU)
              .filter(
                  target -> entry.workload().usesBackend() || target.device().id().equals("cpu"))
              .filter(
                  target ->
                      !headlineOnly
                          || target.precision() == headline
                          || !targets.contains(new Target(target.device(), headline)))
              .toList();
      if (!entry.workload().isWholeProcess() || !targets.stream().allMatch(Target::isExternal)) {
        runner.add(entry, chosen);
      }
      if (entry.workload().cost(headline).isPresent()) {
        used.addAll(chosen);
      }
    }
    used.stream().filter(target -> !target.isExternal()).forEach(runner::addRoofline);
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
      return quick && baseFolder != null ? effort.withForks(1) : effort;
    }
    Require.that(
        forks >= 1 && forks <= MOST_FORKS,
        "--forks must be from 1 to %d, not %d",
        MOST_FORKS,
        forks);
    return effort.withForks(forks);
  }
}
