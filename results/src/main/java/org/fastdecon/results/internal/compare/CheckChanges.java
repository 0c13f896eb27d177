package org.fastdecon.results.internal.compare;

import java.util.Objects;
import org.fastdecon.results.internal.run.CheckResult;
import org.fastdecon.results.internal.run.Row;
import org.fastdecon.results.internal.run.Status;
import org.jspecify.annotations.Nullable;

/** Judges the checks of two records. */
final class CheckChanges {
  private static final double GROWTH = 100;
  private static final double GROWTH_NEAR_TOLERANCE = 10;
  private static final double NEAR_TOLERANCE = 0.1;

  private CheckChanges() {}

  static Change judge(Row.Key key, @Nullable CheckResult before, @Nullable CheckResult after) {
    Verdict verdict = verdict(before, after);
    return new Change(
        key,
        Metric.ERROR,
        verdict,
        before == null ? null : before.error(),
        after == null ? null : after.error(),
        null,
        note(verdict, after));
  }

  private static String note(Verdict verdict, @Nullable CheckResult after) {
    if (after == null) {
      return BenchmarkChanges.ABSENT;
    }
    if (passesWithoutNumber(after)) {
      return "it passed, but its error is " + after.error();
    }
    return verdict == Verdict.NOT_COMPARED ? "the base's error is no number" : after.detail();
  }

  /** A check that measures nothing has no error at all, and its status is all there is to judge. */
  private static boolean passesWithoutNumber(CheckResult check) {
    return check.status() == Status.PASS
        && check.error() != null
        && !Double.isFinite(check.error());
  }

  private static Verdict verdict(@Nullable CheckResult before, @Nullable CheckResult after) {
    boolean ranAfter = after != null && after.status() != Status.SKIP;
    boolean failsNow = after != null && after.status() == Status.FAIL;
    if (before == null || before.status() == Status.SKIP) {
      return failsNow ? Verdict.FAILED : ranAfter ? Verdict.NEW : Verdict.SKIPPED;
    }
    if (after == null || !ranAfter) {
      return Verdict.VANISHED;
    }
    if (failsNow != (before.status() == Status.FAIL) && !passesWithoutNumber(after)) {
      return failsNow ? Verdict.FAILED : Verdict.FIXED;
    }
    if (hasGrownMuch(before, after)) {
      return Verdict.LESS_ACCURATE;
    }
    if (passesWithoutNumber(before) || passesWithoutNumber(after)) {
      return Verdict.NOT_COMPARED;
    }
    return failsNow ? Verdict.STILL_FAILS : Verdict.SAME;
  }

  private static boolean hasGrownMuch(CheckResult before, CheckResult after) {
    Double was = before.error();
    Double is = after.error();
    if (was == null || !Double.isFinite(was)) {
      return false;
    }
    if (is == null || !Double.isFinite(is)) {
      return true;
    }
    // An error below one rounding of the expected value was luck, and is no base to grow from.
    double expected = Math.abs(Objects.requireNonNullElse(before.expected(), 0.0));
    double floor = Math.max(was, before.precision().unitRoundoff() * expected);
    // The base's tolerance, so that widening one hides nothing.
    double tolerance = Objects.requireNonNullElse(before.tolerance(), 0.0);
    return (floor > 0 && is > GROWTH * floor)
        || (is > GROWTH_NEAR_TOLERANCE * floor && is > NEAR_TOLERANCE * tolerance);
  }
}
