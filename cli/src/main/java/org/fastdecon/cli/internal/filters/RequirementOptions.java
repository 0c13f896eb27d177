package org.fastdecon.cli.internal.filters;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.fastdecon.core.BadInputException;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.spi.Require;
import org.fastdecon.results.Analysis;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options with which {@code analyze} can fail a build. */
final class RequirementOptions {
  @Option(
      names = "--require",
      paramLabel = "'FIGURE>=N'",
      description =
          "Exit with 1 unless a figure keeps this bound, such as 'cancellation>=30' or"
              + " 'latency<=2400'. Repeatable. The names are those of --json.")
  private List<String> requirements = new ArrayList<>();

  @Option(
      names = "--golden",
      paramLabel = "FILE",
      description = "Exit with 1 unless the filters match these, tap by tap.")
  private List<Path> goldenFiles = new ArrayList<>();

  @Option(
      names = "--tolerance",
      paramLabel = "T",
      description =
          "The largest difference from --golden, against its peak: a share such as 1e-4, or a"
              + " level such as -80dB (default: 1e-5).")
  private @Nullable String tolerance;

  @Option(
      names = "--junit",
      paramLabel = "FILE",
      description = "Write the outcome of --require and --golden as JUnit XML.")
  private @Nullable Path junitFile;

  List<Path> goldenFiles() {
    return goldenFiles;
  }

  Optional<Path> junitFile() {
    return Optional.ofNullable(junitFile);
  }

  void addTo(Analysis analysis, Function<List<Path>, FilterMatrix> filterReader) {
    requirements.forEach(analysis::require);
    if (goldenFiles.isEmpty()) {
      Require.that(tolerance == null, "--tolerance needs --golden");
      Require.that(
          junitFile == null || !requirements.isEmpty(), "--junit needs --require or --golden");
    } else if (tolerance == null) {
      analysis.golden(filterReader.apply(goldenFiles));
    } else {
      analysis.golden(filterReader.apply(goldenFiles), share(tolerance));
    }
  }

  /** No share is negative, so a negative number is a level even without its unit. */
  private static double share(String tolerance) {
    String number = tolerance.replaceFirst("(?i)\\s*dB$", "");
    try {
      double value = Double.parseDouble(number);
      Require.that(
          value < 0 || number.equals(tolerance),
          "--tolerance %s: a level is against the golden filters' peak, so it lies below 0 dB",
          tolerance);
      return value < 0 ? Math.pow(10, value / 20) : value;
    } catch (NumberFormatException malformed) {
      throw new BadInputException(
          "--tolerance takes a share such as 1e-4 or a level such as -80dB, not '"
              + tolerance
              + "'",
          malformed);
    }
  }
}
