package org.fastdecon.results.internal.compare;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import org.fastdecon.results.internal.Text;
import org.jspecify.annotations.Nullable;

/** A comparison in words: every benchmark, and the checks that changed. */
public final class ComparisonText {
  /** A lost device takes all its checks with it, and a pull request's comment has a size limit. */
  private static final int MAX_CHECKS = 50;

  private static final Set<Verdict> ONLY_COUNTED =
      Set.of(Verdict.SAME, Verdict.NEW, Verdict.NOT_COMPARED);

  private ComparisonText() {}

  /** Returns the text, with no line break at its end. */
  public static String of(Comparison comparison, String baseName, String newName, Markup markup) {
    List<String> blocks = new ArrayList<>();
    long regressions = comparison.regressions();
    String outcome = regressions == 0 ? "No regression" : Text.count(regressions, "regression");
    String unjudged =
        comparison.unjudged() == 0
            ? ""
            : ", but " + Text.count(comparison.unjudged(), "timing") + " could not be judged";
    blocks.add(markup.heading(outcome + " from " + baseName + " to " + newName + unjudged));
    if (!comparison.notes().isEmpty()) {
      blocks.add(
          comparison.notes().stream()
              .map(note -> "- " + markup.escape(note))
              .collect(joining("\n")));
    }

    blocks.add("Benchmarks: " + tally(comparison.benchmarks()));
    if (!comparison.benchmarks().isEmpty()) {
      blocks.add(markup.table(rows(comparison.benchmarks(), "workload", "time", Text::seconds)));
    }

    blocks.add("Checks: " + tally(comparison.checks()));
    List<Change> changed =
        comparison.checks().stream()
            .filter(check -> !ONLY_COUNTED.contains(check.verdict()))
            .toList();
    if (!changed.isEmpty()) {
      List<Change> shown = changed.subList(0, Math.min(changed.size(), MAX_CHECKS));
      blocks.add(markup.table(rows(shown, "check", "error", Text::number)));
    }
    if (changed.size() > MAX_CHECKS) {
      blocks.add("… and " + (changed.size() - MAX_CHECKS) + " more.");
    }
    return String.join("\n\n", blocks);
  }

  private static String tally(List<Change> changes) {
    if (changes.isEmpty()) {
      return "none in either record.";
    }
    return changes.stream()
        .collect(groupingBy(Change::verdict, TreeMap::new, counting()))
        .entrySet()
        .stream()
        .map(entry -> entry.getValue() + " " + entry.getKey())
        .collect(joining(", ", "", "."));
  }

  private static List<List<String>> rows(
      List<Change> changes, String subject, String measure, DoubleFunction<String> format) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of(
            subject,
            "backend",
            "precision",
            "base " + measure,
            "new " + measure,
            "new/base",
            "verdict",
            "note"));
    for (Change change : changes) {
      rows.add(
          List.of(
              change.key().name(),
              change.key().backend(),
              change.key().precision().toString(),
              change.before() == null ? "-" : format.apply(change.before()),
              change.after() == null ? "-" : format.apply(change.after()),
              ratio(change.before(), change.after()),
              change.verdict().toString(),
              change.note()));
    }
    return rows;
  }

  private static String ratio(@Nullable Double before, @Nullable Double after) {
    if (before == null || after == null || !Double.isFinite(after / before)) {
      return "-";
    }
    double ratio = after / before;
    return ratio > 0.1 && ratio < 10
        ? String.format(Locale.ROOT, "%.2f", ratio)
        : Text.number(ratio);
  }
}
