package org.fastdecon.cli.internal.suite;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.fastdecon.cli.internal.common.OutputFiles;
import org.fastdecon.results.internal.compare.Comparison;
import org.fastdecon.results.internal.run.RecordFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "compare",
    description = {
      "Judge a record against an earlier one; exit with 1 on a regression.",
      "A regression is a longer time or worst block, more peak memory, a row that now fails or"
          + " has vanished, or a check whose error has grown much. A row that is too noisy, comes"
          + " from unlike devices or has no base gets no verdict, and fails only with --strict."
    },
    footer = {
      "",
      "Example:",
      "  fastdecon compare --strict base.json new.json --markdown > comment.md"
    })
public final class CompareCommand implements Callable<Integer> {
  @Spec private CommandSpec command;

  @Parameters(index = "0", paramLabel = "BASE.json", description = "The record to hold to.")
  private Path base;

  @Parameters(index = "1", paramLabel = "NEW.json", description = "The record to judge.")
  private Path next;

  @Mixin private GateOptions gate;

  @Override
  public Integer call() {
    new OutputFiles(List.of(base, next)).add("--junit", gate.junitFile());
    Comparison comparison =
        Comparison.of(RecordFiles.read(base), RecordFiles.read(next), gate.threshold());
    return gate.report(
        comparison, base.toString(), next.toString(), command.commandLine().getOut());
  }
}
