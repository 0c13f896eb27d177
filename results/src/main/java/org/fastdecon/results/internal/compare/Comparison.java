package org.fastdecon.results.internal.compare;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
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
    Change judge(Row.Key key, @Nullable T before, @Nullable T after);
  }

  /** Compares two records; the threshold is the least relative change of time that matters. */
  public static Comparison of(RunRecord base, RunRecord next, double threshold) {
    BenchmarkChanges timings = new BenchmarkChanges(base, next, new TimingRule(threshold));
    List<Change> benchmarks = paired(base.benchmarks(), next.benchmarks(), timings::judge);
    List<Change> checks = paired(base.checks(), next.checks(), CheckChanges::judge);
    List<String> notes = differences(base, next);
    if (noted(benchmarks, BenchmarkChanges.FEW_FORKS) > 0) {
      notes.add(
          "Rows with fewer than "
              + TimingRule.FORKS_NEEDED
              + " forks are judged by their samples, which share a JVM, so a false alarm is more"
              + " likely.");
    }
    if (noted(benchmarks, BenchmarkChanges.TOO_FEW_SAMPLES) > 0) {
      notes.add(
          "Rows with too few samples cannot show a slow-down of any size: the rank test needs "
              + TimingRule.FORKS_NEEDED
              + " in each record.");
    }
    return new Comparison(benchmarks, checks, List.copyOf(notes));
  }

  /** Returns the number of rows that fail the gate. */
  public long regressions() {
    return Stream.concat(benchmarks.stream(), checks.stream())
        .filter(change -> change.verdict().isRegression())
        .count();
  }

  /** Returns the number of timings on which the gate could not have failed. */
  long unjudged() {
    return noted(benchmarks, BenchmarkChanges.TOO_FEW_SAMPLES);
  }

  private static long noted(List<Change> changes, String note) {
    return changes.stream().filter(change -> change.note().equals(note)).count();
  }

  private static <T extends Row> List<Change> paired(List<T> base, List<T> next, Judge<T> judge) {
    Map<Row.Key, T> before = Row.byKey(base);
    Map<Row.Key, T> after = Row.byKey(next);
    Set<Row.Key> keys = new LinkedHashSet<>(before.keySet());
    keys.addAll(after.keySet());
    return keys.stream()
        .map(key -> judge.judge(key, before.get(key), after.get(key)))
        .sorted(Comparator.comparing(Change::verdict))
        .toList();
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
    }
    return notes;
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
