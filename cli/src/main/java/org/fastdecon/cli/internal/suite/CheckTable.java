package org.fastdecon.cli.internal.suite;

import java.io.PrintWriter;
import java.util.Locale;
import org.fastdecon.cli.internal.common.Messages;
import org.fastdecon.validation.Check;
import org.fastdecon.validation.internal.common.NumberText;

/** Checks in aligned columns, under a heading wherever their source changes. */
final class CheckTable {
  private final PrintWriter out;
  private String source = "";

  CheckTable(PrintWriter out) {
    this.out = out;
  }

  void print(Check check) {
    if (!check.source().equals(source)) {
      source = check.source();
      out.println();
      out.println(source);
      row("", new NumberText("expected", "actual", "tolerance"), "check");
    }
    String status = check.status() == Check.Status.FAIL ? "FAIL" : check.status().toString();
    if (check.reason().isEmpty()) {
      row(
          status,
          NumberText.of(
              check.relation().prefix(), check.expected(), check.actual(), check.tolerance()),
          check.id());
    } else {
      out.println("  " + status + "  " + check.id() + ": " + Messages.withFlags(check.reason()));
    }
  }

  private void row(String status, NumberText figures, String id) {
    out.printf(
        Locale.ROOT,
        "  %-4s %14s %14s %10s  %s%n",
        status,
        figures.expected(),
        figures.actual(),
        figures.tolerance(),
        id);
  }
}
