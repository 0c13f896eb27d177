package org.fastdecon.cli.internal.suite;

import java.nio.file.Path;
import java.util.List;
import org.fastdecon.results.internal.report.ReportFormat;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "report",
    description =
        "Rank machines and show their history on one HTML page, or write the rows for another tool.",
    footer = {
      "",
      "Examples:",
      "  fastdecon report laptop.json server.json -o report.html",
      "  fastdecon report records/*.json -o table.csv",
      "  fastdecon report record.json --format google-benchmark -o times.json"
    })
public final class ReportCommand implements Runnable {
  @Spec private CommandSpec command;

  @Parameters(
      arity = "1..*",
      paramLabel = "RECORD.json",
      description = "From validate, bench or run.")
  private List<Path> files;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "FILE",
      description = "The page, or with the ending .csv the table.")
  private Path output;

  @Option(
      names = "--format",
      paramLabel = "NAME",
      description = "${COMPLETION-CANDIDATES}. Default: by the file's ending.")
  private @Nullable ReportFormat format;

  @Override
  public void run() {
    (format == null ? ReportFormat.of(output) : format).write(files, output);
    command.commandLine().getOut().println("wrote " + output);
  }
}
