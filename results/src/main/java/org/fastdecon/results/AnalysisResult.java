package org.fastdecon.results;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import org.fastdecon.results.internal.figures.Findings;
import org.fastdecon.results.internal.figures.FindingsJson;
import org.fastdecon.results.internal.figures.FindingsLayout;
import org.fastdecon.results.internal.html.Page;
import org.fastdecon.results.internal.requirements.Outcomes;

/**
 * The figures of an {@link Analysis}, in several forms. None of them needs the backend any more.
 */
public final class AnalysisResult {
  private final String kind;
  private final Findings findings;
  private final Outcomes outcomes;

  AnalysisResult(String kind, Findings findings, Outcomes outcomes) {
    this.kind = kind;
    this.findings = findings;
    this.outcomes = outcomes;
  }

  /**
   * Returns a line for each {@linkplain Analysis#require requirement} that is not met, and one if
   * the filters differ from the {@linkplain Analysis#golden golden} ones.
   */
  public List<String> failures() {
    return outcomes.failures();
  }

  /** Returns the figures and tables in aligned columns. */
  public String text() {
    return FindingsLayout.text(findings) + outcomes.text();
  }

  /** Returns the figures and tables as JSON. What is not a finite number is null. */
  public String json() {
    ObjectNode json = FindingsJson.of(findings);
    outcomes.addTo(json);
    return json.toPrettyString() + "\n";
  }

  /**
   * Writes a self-contained HTML page with the figures and plots.
   *
   * @param subject a sentence for the top of the page that says what was analysed
   */
  public void writePage(String subject, Path file) {
    write(kind, subject, file);
  }

  /**
   * Like {@link #writePage(String, Path)}, with a name in the page's title, such as that of the
   * filters' file.
   */
  public void writePage(String name, String subject, Path file) {
    write(kind + ": " + name, subject, file);
  }

  private void write(String title, String subject, Path file) {
    Page page = new Page(title).paragraph(subject);
    outcomes.addTo(page);
    FindingsLayout.addTo(page, findings);
    page.write(file);
  }

  /** Writes JUnit XML with a test case for each requirement, and one for the golden filters. */
  public void writeJUnit(Path file) {
    outcomes.writeJUnit(file);
  }
}
