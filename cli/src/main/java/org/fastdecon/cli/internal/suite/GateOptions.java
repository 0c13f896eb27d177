package org.fastdecon.cli.internal.suite;

import java.io.PrintWriter;
import java.nio.file.Path;
import org.fastdecon.cli.internal.common.ExitStatus;
import org.fastdecon.results.internal.compare.Comparison;
import org.fastdecon.results.internal.compare.ComparisonText;
import org.fastdecon.results.internal.compare.Markup;
import org.fastdecon.results.internal.compare.NoiseRule;
import org.fastdecon.results.internal.report.TestCases;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How a comparison is judged and printed. */
final class GateOptions {
  @Option(
      names = "--threshold",
      paramLabel = "PERCENT",
      description = "The least change of time or memory that matters (default: 20).")
  private @Nullable Double percent;

  @Option(names = "--strict", description = "Exit with 1 unless every row got a verdict.")
  private boolean strict;

  @Option(names = "--markdown", description = "Print Markdown, for a pull request.")
  private boolean markdown;

  @Option(names = "--junit", paramLabel = "FILE", description = "Write the verdicts as JUnit XML.")
  private @Nullable Path junitFile;

  @Nullable Path junitFile() {
    return junitFile;
  }

  /** Tells whether there are options that mean nothing without a base. */
  boolean areGiven() {
    return percent != null || strict || markdown;
  }

  double threshold() {
    return (percent == null ? NoiseRule.DEFAULT_PERCENT : percent) / 100;
  }

  /** Prints a comparison, and returns the exit status. */
  int report(Comparison comparison, String baseName, String newName, PrintWriter out) {
    out.println(
        ComparisonText.of(comparison, baseName, newName, markdown ? Markup.MARKDOWN : Markup.TEXT));
    if (junitFile != null) {
      TestCases.write(comparison, strict, junitFile);
    }
    boolean passed = comparison.regressions() == 0 && (!strict || comparison.isConclusive());
    return passed ? ExitStatus.DONE : ExitStatus.CHECK_FAILED;
  }
}
