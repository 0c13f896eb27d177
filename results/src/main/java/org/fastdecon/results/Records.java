package org.fastdecon.results;

import java.nio.file.Path;
import java.util.List;
import org.fastdecon.results.internal.compare.Comparison;
import org.fastdecon.results.internal.compare.NoiseRule;
import org.fastdecon.results.internal.report.ReportFormat;
import org.fastdecon.results.internal.run.RecordFiles;

/**
 * Compares and reports run records, which are the JSON files that {@code validate}, {@code bench}
 * and {@code run} write. A file that is no record raises {@link
 * org.fastdecon.core.BadInputException}.
 */
public final class Records {
  private Records() {}

  /** Judges a new record against a base record. A change of time matters from 20%. */
  public static RecordComparison compare(Path base, Path next) {
    return compare(base, next, NoiseRule.DEFAULT_PERCENT);
  }

  /** Like {@link #compare(Path, Path)}, with the least change of time that matters in percent. */
  public static RecordComparison compare(Path base, Path next, double thresholdPercent) {
    Comparison comparison =
        Comparison.of(RecordFiles.read(base), RecordFiles.read(next), thresholdPercent / 100);
    return new RecordComparison(comparison, base.toString(), next.toString());
  }

  /** Writes one self-contained HTML page that shows any number of records. */
  public static void writeReport(List<Path> records, Path page) {
    ReportFormat.HTML.write(records, page);
  }

  /**
   * Writes a CSV table with a line for each benchmark, peer and check of the records. Text that a
   * spreadsheet would run as a formula gets an apostrophe before it.
   */
  public static void writeCsv(List<Path> records, Path table) {
    ReportFormat.CSV.write(records, table);
  }
}
