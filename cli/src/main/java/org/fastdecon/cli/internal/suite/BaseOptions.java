package org.fastdecon.cli.internal.suite;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.fastdecon.benchmarks.internal.schedule.Base;
import org.fastdecon.benchmarks.internal.subject.Build;
import org.fastdecon.benchmarks.internal.subject.TimedDevice;
import org.fastdecon.core.spi.Require;
import org.fastdecon.external.internal.ExternalDevice;
import org.fastdecon.results.internal.compare.Comparison;
import org.fastdecon.results.internal.compare.NoiseRule;
import org.fastdecon.results.internal.run.RecordFiles;
import org.fastdecon.results.internal.run.RunRecord;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What {@code bench} takes turns with. */
final class BaseOptions {
  @Option(
      names = "--against",
      paramLabel = "FOLDER",
      description =
          "Take turns with another checkout or distribution of fastdecon, and judge this one as"
              + " compare does.")
  private @Nullable Path folder;

  @Option(
      names = "--against-external",
      paramLabel = "COMMAND",
      description = "The same for your own program: the command of its earlier version.")
  private @Nullable String command;

  @Option(names = "--base-label", paramLabel = "TEXT", description = "Like --label, for the base.")
  private @Nullable String label;

  @Option(names = "--base-output", paramLabel = "FILE", description = "Write the base's record.")
  private @Nullable Path output;

  boolean areGiven() {
    return folder != null || command != null;
  }

  /** Tells whether the comparison names its sides by their labels. */
  boolean showsLabels() {
    return command != null && folder == null;
  }

  @Nullable Path output() {
    return output;
  }

  /** Refuses options that mean nothing without a base, or with one. */
  void check(GateOptions gate, PeerOptions peers) {
    Require.that(
        areGiven() || (output == null && label == null && !gate.areGiven()),
        "--base-output, --base-label, --strict, --threshold and --markdown need --against or --against-external");
    Require.that(!areGiven() || !peers.areGiven(), "a base and --peers cannot be combined");
  }

  /** Returns the base, of which each target must have one. */
  Base of(List<TimedDevice> targets, ExternalOptions external, NoiseRule rule) {
    ExternalDevice program = command == null ? null : external.base(command);
    for (TimedDevice target : targets) {
      Require.that(
          target.isExternal() ? program != null : folder != null,
          "%s has no base: name it with %s",
          target.device().id(),
          target.isExternal() ? "--against-external COMMAND" : "--against FOLDER");
    }
    Require.that(
        folder == null || !targets.stream().allMatch(TimedDevice::isExternal),
        "beside a program, --against needs --backend");
    return new Base(folder == null ? null : Build.at(folder), program, rule);
  }

  /** Prints the comparison, writes the base's record, and returns the exit status. */
  int judge(RunRecord unlabelled, RunRecord next, GateOptions gate, PrintWriter out) {
    RunRecord base = label == null ? unlabelled : unlabelled.withCommit(label);
    if (output != null) {
      RecordFiles.write(base, output);
    }
    Comparison comparison = Comparison.of(base, next, gate.threshold());
    return folder != null
        ? gate.report(comparison, folder.toString(), "this build", out)
        : gate.report(
            comparison,
            Objects.toString(base.commit(), "the base"),
            Objects.toString(next.commit(), "the new program"),
            out);
  }
}
