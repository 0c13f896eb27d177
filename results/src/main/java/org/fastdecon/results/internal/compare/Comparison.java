package org.fastdecon.results.internal.compare;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.fastdecon.results.internal.Text;
import org.fastdecon.results.internal.run.Conditions;
import org.fastdecon.results.internal.run.DeviceInfo;
import org.fastdecon.results.internal.run.Row;
import org.fastdecon.results.internal.run.RunRecord;
import org.jspecify.annotations.Nullable;

/**
 * Every row's verdict, regressions first.
 *
 * @param notes what else differs between the records, or limits the verdicts
 */
public record Comparison(List<Change> benchmarks, List<Change> checks, List<String> notes) {
  private interface Judge<T> {
    List<Change> judge(Row.Key key, @Nullable T before, @Nullable T after);
  }

  /** Compares two records; the threshold is the least relative change of time that matters. */
  public static Comparison of(RunRecord base, RunRecord next, double threshold) {
    base.requireFinished("the base record");
    next.requireFinished("the new record");
    NoiseRule rule = new NoiseRule(threshold, base.isPairedWith(next));
    BenchmarkChanges timings = new BenchmarkChanges(base, next, rule);
    List<Change> benchmarks = matched(base.benchmarks(), next.benchmarks(), timings::judge);
    List<Change> checks =
        matched(
            base.checks(),
            next.checks(),
            (key, before, after) -> List.of(CheckChanges.judge(key, before, after)));
    List<String> notes = differences(base, next);
    noteRepeats(notes, "base", base);
    noteRepeats(notes, "new", next);
    if (noted(benchmarks, NoiseRule.FEW_FORKS) > 0) {
      notes.add(
          "Rows with fewer than "
              + Ratio.VALUES_NEEDED
              + " forks are judged by their samples, which share a JVM, or by a single value. A"
              + " false alarm is then more likely.");
    }
    if (noted(benchmarks, NoiseRule.TOO_FEW_SAMPLES) > 0) {
      notes.add(
          "Rows with too few samples cannot show a slow-down of any size: a verdict needs "
              + Ratio.VALUES_NEEDED
              + " in each record.");
    }
    if (benchmarks.stream().anyMatch(row -> row.verdict() == Verdict.TOO_NOISY)) {
      notes.add("Load average before the runs: " + load(base) + " and " + load(next));
    }
    return new Comparison(benchmarks, checks, List.copyOf(notes));
  }

  /** Returns the number of rows that fail the gate. */
  public long regressions() {
    return rows().filter(change -> change.verdict().isRegression()).count();
  }

  /** Tells whether there were rows, and a regression was found or ruled out in each. */
  public boolean isConclusive() {
    return judged() > 0 && judged() == rows().count();
  }

  long judged() {
    return rows().filter(Change::isJudged).count();
  }

  /** Returns the rows that ran in at least one of the records. */
  Stream<Change> rows() {
    return Stream.concat(benchmarks.stream(), checks.stream())
        .filter(change -> change.verdict() != Verdict.SKIPPED);
  }

  private static long noted(List<Change> changes, String note) {
    return changes.stream().filter(change -> change.note().equals(note)).count();
  }

  /** Rows that share a key are paired in turn, and the last of the shorter list serves the rest. */
  private static <T extends Row> List<Change> matched(List<T> base, List<T> next, Judge<T> judge) {
    Map<Row.Key, List<T>> before = grouped(base);
    Map<Row.Key, List<T>> after = grouped(next);
    Set<Row.Key> keys = new LinkedHashSet<>(before.keySet());
    keys.addAll(after.keySet());
    List<Change> changes = new ArrayList<>();
    for (Row.Key key : keys) {
      List<T> was = before.getOrDefault(key, List.of());
      List<T> is = after.getOrDefault(key, List.of());
      for (int turn = 0; turn < Math.max(was.size(), is.size()); turn++) {
        changes.addAll(judge.judge(key, atOrLast(was, turn), atOrLast(is, turn)));
      }
    }
    return changes.stream().sorted(Comparator.comparing(Change::verdict)).toList();
  }

  private static <T extends Row> Map<Row.Key, List<T>> grouped(List<T> rows) {
    return rows.stream().collect(groupingBy(Row::key, LinkedHashMap::new, toList()));
  }

  private static <T> @Nullable T atOrLast(List<T> rows, int index) {
    return rows.isEmpty() ? null : rows.get(Math.min(index, rows.size() - 1));
  }

  private static void noteRepeats(List<String> notes, String which, RunRecord record) {
    int repeats =
        record.checks().size()
            - grouped(record.checks()).size()
            + record.benchmarks().size()
            - grouped(record.benchmarks()).size();
    if (repeats > 0) {
      notes.add(
          "The %s record repeats %s. Each repeat is judged too."
              .formatted(which, Text.count(repeats, "row")));
    }
  }

  private static List<String> differences(RunRecord base, RunRecord next) {
    List<String> notes = new ArrayList<>();
    noteChange(notes, "Commit", base.commit(), next.commit());
    noteChange(notes, "Machine", base.machine(), next.machine());
    noteChange(notes, "JVM", base.jvm(), next.jvm());
    noteChange(notes, "Workloads' version", base.workloadsVersion(), next.workloadsVersion());
    for (DeviceInfo device : base.devices()) {
      String now = next.device(device.id()).map(Comparison::describe).orElse(null);
      noteChange(notes, "Device " + device.id(), describe(device), now);
      next.device(device.id())
          .filter(same -> same.name().equals(device.name()))
          .ifPresent(same -> noteTuning(notes, device, same));
    }
    return notes;
  }

  private static void noteTuning(List<String> notes, DeviceInfo before, DeviceInfo after) {
    before
        .limits()
        .forEach(
            (name, was) -> {
              if (name.endsWith("kernels") && after.limits().containsKey(name)) {
                noteChange(
                    notes,
                    "Tuning of " + before.id() + "'s " + name,
                    was,
                    after.limits().get(name));
              }
            });
  }

  private static String load(RunRecord record) {
    return Optional.ofNullable(record.conditions())
        .map(Conditions::load)
        .map(Text::number)
        .orElse("unknown");
  }

  private static String describe(DeviceInfo device) {
    return device.name() + " (" + device.driver() + ")";
  }

  private static void noteChange(
      List<String> notes, String what, @Nullable Object was, @Nullable Object is) {
    if (!Objects.equals(was, is)) {
      notes.add(what + ": " + Objects.toString(was, "none") + " → " + Objects.toString(is, "none"));
    }
  }
}
