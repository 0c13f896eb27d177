package org.fastdecon.validation;

import java.util.Locale;
import org.fastdecon.validation.internal.common.NumberText;
import org.fastdecon.validation.internal.common.Reading;

/** One measured value, held against what it should be. A NaN or an infinity never passes. */
public final class Check {
  /** The verdict. */
  public enum Status {
    /** The value is within its tolerance. */
    PASS,
    /** It is not, or the case ended in an exception. */
    FAIL,
    /** Nothing was measured. */
    SKIP;

    /** Returns {@code pass}, {@code fail} or {@code skip}, as records spell it. */
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** How the actual value must relate to the expected one. */
  public enum Relation {
    /** Equal, within the tolerance. */
    NEAR(""),
    /** Not above it by more than the tolerance. */
    AT_MOST("≤ "),
    /** Not below it by more than the tolerance. */
    AT_LEAST("≥ ");

    private final String prefix;

    Relation(String prefix) {
      this.prefix = prefix;
    }

    /** Returns what is printed before the expected value: "≤ ", "≥ " or nothing. */
    public String prefix() {
      return prefix;
    }
  }

  private record Measurement(Relation relation, double expected, double actual, double tolerance) {
    static final Measurement NONE =
        new Measurement(Relation.NEAR, Double.NaN, Double.NaN, Double.NaN);

    double error() {
      return switch (relation) {
        case NEAR -> Math.abs(actual - expected);
        case AT_MOST -> Math.max(0, actual - expected);
        case AT_LEAST -> Math.max(0, expected - actual);
      };
    }

    boolean holds() {
      return Double.isFinite(actual)
          && Double.isFinite(expected)
          && Double.isFinite(tolerance)
          && error() <= tolerance;
    }
  }

  private final String id;
  private final String source;
  private final Status status;
  private final Measurement measurement;
  private final String reason;
  private final String detail;

  private Check(
      String id,
      String source,
      Status status,
      Measurement measurement,
      String reason,
      String detail) {
    this.id = id;
    this.source = source;
    this.status = status;
    this.measurement = measurement;
    this.reason = reason;
    this.detail = detail;
  }

  /** Passes if |actual − expected| ≤ tolerance. The name ends the check's {@link #id}. */
  public static Check near(String name, double expected, double actual, double tolerance) {
    return judged(name, new Measurement(Relation.NEAR, expected, actual, tolerance));
  }

  /** Passes if actual ≤ bound + tolerance. */
  public static Check atMost(String name, double bound, double actual, double tolerance) {
    return judged(name, new Measurement(Relation.AT_MOST, bound, actual, tolerance));
  }

  /** Passes if actual ≥ bound − tolerance. */
  public static Check atLeast(String name, double bound, double actual, double tolerance) {
    return judged(name, new Measurement(Relation.AT_LEAST, bound, actual, tolerance));
  }

  /** Returns a check that could not be made, and why. */
  public static Check skipped(String name, String reason) {
    return new Check(name, "", Status.SKIP, Measurement.NONE, reason, "");
  }

  /** Returns a check that failed before there was a value to judge, and why. */
  public static Check failed(String name, String reason) {
    return new Check(name, "", Status.FAIL, Measurement.NONE, reason, "");
  }

  private static Check judged(String name, Measurement measurement) {
    return new Check(
        name, "", measurement.holds() ? Status.PASS : Status.FAIL, measurement, "", "");
  }

  /** Judges what a case measured. */
  static Check of(Reading reading) {
    String name = reading.name();
    Check check =
        switch (reading.kind()) {
          case NEAR -> near(name, reading.expected(), reading.actual(), reading.tolerance());
          case AT_MOST -> atMost(name, reading.expected(), reading.actual(), reading.tolerance());
          case AT_LEAST -> atLeast(name, reading.expected(), reading.actual(), reading.tolerance());
          case SKIPPED -> skipped(name, reading.reason());
          case FAILED -> failed(name, reading.reason());
        };
    return new Check(name, "", check.status, check.measurement, check.reason, reading.detail());
  }

  /** Returns this check as part of a case. */
  Check within(String caseId, String caseSource) {
    String path = id.isEmpty() ? caseId : caseId + "/" + id;
    return new Check(path, caseSource, status, measurement, reason, detail);
  }

  /** Returns a path such as {@code conformance/fft/1024/forward}, the same in every release. */
  public String id() {
    return id;
  }

  /** Returns where the expected value comes from: a paper's equation, or a contract. */
  public String source() {
    return source;
  }

  /** Returns the verdict. */
  public Status status() {
    return status;
  }

  /** Returns whether {@link #expected} is the right value or a bound. */
  public Relation relation() {
    return measurement.relation();
  }

  /** Returns the right value or the bound, or NaN if nothing was measured. */
  public double expected() {
    return measurement.expected();
  }

  /** Returns the measured value, or NaN if nothing was measured. */
  public double actual() {
    return measurement.actual();
  }

  /** Returns the largest {@link #error} that passes, or NaN if nothing was measured. */
  public double tolerance() {
    return measurement.tolerance();
  }

  /** Returns the distance from the right value, or by how much a bound is overstepped. */
  public double error() {
    return measurement.error();
  }

  /** Returns why nothing was measured, or an empty string. */
  public String reason() {
    return reason;
  }

  /** Returns how many values are wrong, where the first is and what they show, if that is known. */
  public String detail() {
    return detail;
  }

  /** Returns the verdict, the id and the figures or the reason. */
  @Override
  public String toString() {
    if (!reason.isEmpty()) {
      return status + "  " + id + ": " + reason;
    }
    NumberText figures = NumberText.of(relation().prefix(), expected(), actual(), tolerance());
    return "%s  %s: expected %s, actual %s, tolerance %s"
            .formatted(status, id, figures.expected(), figures.actual(), figures.tolerance())
        + (detail.isEmpty() ? "" : ": " + detail);
  }
}
