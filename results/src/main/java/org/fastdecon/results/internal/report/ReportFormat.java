package org.fastdecon.results.internal.report;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import org.fastdecon.core.spi.AtomicFile;
import org.fastdecon.core.spi.Require;

/** The forms in which records are reported. */
public enum ReportFormat {
  HTML((records, file) -> Report.of(records).write(file)),
  CSV(RecordCsv::write),
  GOOGLE_BENCHMARK(BenchmarkJson::writeForGoogle),
  GITHUB_ACTION_BENCHMARK(BenchmarkJson::writeForGitHub);

  @SuppressWarnings("ImmutableEnumChecker") // Functions without state.
  private final BiConsumer<List<NamedRecord>, Path> writer;

  ReportFormat(BiConsumer<List<NamedRecord>, Path> writer) {
    this.writer = writer;
  }

  /**
   * Returns the form that a file's ending stands for. JSON could be either of two, and is refused.
   */
  public static ReportFormat of(Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    Require.that(
        !name.endsWith(".json"),
        "%s: say which JSON to write, with `reportFormat(google-benchmark)` or `reportFormat(github-action-benchmark)`",
        file);
    return name.endsWith(".csv") ? CSV : HTML;
  }

  /** Reads records, and writes them in this form. */
  public void write(List<Path> records, Path file) {
    AtomicFile.check(file, records);
    writer.accept(NamedRecord.read(records), file);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
