package org.fastdecon.validation.internal.common;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a case measured, beside what it should be. A case only measures: the validation turns each
 * reading into a {@code Check}, which holds the verdict.
 *
 * @param name the end of the check's id
 * @param reason why nothing was measured, or an empty string
 * @param detail where and how the output is wrong, or an empty string
 * @param arrays by name, the inputs and outputs that show a wrong reading
 */
public record Reading(
    String name,
    Kind kind,
    double expected,
    double actual,
    double tolerance,
    String reason,
    String detail,
    Map<String, ValueRows> arrays) {
  private Reading(
      String name, Kind kind, double expected, double actual, double tolerance, String reason) {
    this(name, kind, expected, actual, tolerance, reason, "", Map.of());
  }

  /** How the actual value must relate to the expected one, or why there is none. */
  public enum Kind {
    NEAR,
    AT_MOST,
    AT_LEAST,
    SKIPPED,
    FAILED
  }

  /** Returns a reading that should satisfy |actual − expected| ≤ tolerance. */
  public static Reading near(String name, double expected, double actual, double tolerance) {
    return new Reading(name, Kind.NEAR, expected, actual, tolerance, "");
  }

  /** Returns a reading that should satisfy actual ≤ bound + tolerance. */
  public static Reading atMost(String name, double bound, double actual, double tolerance) {
    return new Reading(name, Kind.AT_MOST, bound, actual, tolerance, "");
  }

  /** Returns a reading that should satisfy actual ≥ bound − tolerance. */
  public static Reading atLeast(String name, double bound, double actual, double tolerance) {
    return new Reading(name, Kind.AT_LEAST, bound, actual, tolerance, "");
  }

  /** Says why a reading could not be taken, through no fault of the backend. */
  public static Reading skipped(String name, String reason) {
    return new Reading(name, Kind.SKIPPED, Double.NaN, Double.NaN, Double.NaN, reason);
  }

  /** Says what went wrong before there was a value to read. */
  public static Reading failed(String name, String reason) {
    return new Reading(name, Kind.FAILED, Double.NaN, Double.NaN, Double.NaN, reason);
  }

  /** Returns the largest of some right readings, or a skip if there is nothing else. */
  public static Reading worstOf(List<Reading> readings) {
    return readings.stream()
        .filter(reading -> reading.kind != Kind.SKIPPED)
        .max(Comparator.comparingDouble(Reading::actual))
        .orElse(readings.get(0));
  }

  /** Tells whether it failed, or is not near what it should be. A bound is never called wrong. */
  public boolean isWrong() {
    return kind == Kind.FAILED
        || (kind == Kind.NEAR && !(Math.abs(actual - expected) <= tolerance));
  }

  public Reading named(String other) {
    return new Reading(other, kind, expected, actual, tolerance, reason, detail, arrays);
  }

  /** Returns a nameless error over its tolerance, so that those of many sizes can be compared. */
  public Reading asShare() {
    return new Reading("", kind, expected, actual / tolerance, 1, reason, detail, arrays);
  }

  /** Puts words before the reason or the detail, to say where the reading was taken. */
  public Reading at(String place) {
    return reason.isEmpty()
        ? new Reading(
            name,
            kind,
            expected,
            actual,
            tolerance,
            "",
            detail.isEmpty() ? place : place + ": " + detail,
            arrays)
        : new Reading(name, kind, expected, actual, tolerance, place + ": " + reason, "", arrays);
  }

  /** Adds to a wrong reading its outputs, and what their values beyond a limit show. */
  public Reading showing(Supplier<Mismatch> outputs, double limit) {
    if (!isWrong()) {
      return this;
    }
    Mismatch mismatch = outputs.get();
    String words =
        Stream.of(detail, mismatch.describe(limit))
            .filter(part -> !part.isEmpty())
            .collect(Collectors.joining("; "));
    return new Reading(name, kind, expected, actual, tolerance, reason, words, arrays)
        .given("expected", mismatch::expected)
        .given("actual", mismatch::actual);
  }

  /** Adds an array to a wrong reading, unless it is null. */
  public Reading given(String array, Supplier<@Nullable ValueRows> values) {
    ValueRows table = isWrong() ? values.get() : null;
    if (table == null) {
      return this;
    }
    Map<String, ValueRows> more = new LinkedHashMap<>(arrays);
    more.put(array, table);
    return new Reading(name, kind, expected, actual, tolerance, reason, detail, more);
  }
}
