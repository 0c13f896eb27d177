package org.fastdecon.results.internal.run;

import com.fasterxml.jackson.annotation.JsonInclude;
import org.fastdecon.core.Precision;
import org.jspecify.annotations.Nullable;

/**
 * One check on one backend. Its numbers may be NaN or infinite, and are null if it did not run.
 *
 * @param error how far the result is from right, in the tolerance's unit; less is better
 * @param source the paper and equation, or the rule, that gives the expected value
 * @param reason why the check was skipped, or what it threw
 */
public record CheckResult(
    String id,
    String backend,
    Precision precision,
    Status status,
    @JsonInclude @Nullable Double expected,
    @JsonInclude @Nullable Double actual,
    @JsonInclude @Nullable Double tolerance,
    @Nullable Double error,
    @Nullable String source,
    @Nullable String reason)
    implements Row {
  public CheckResult {
    Fields.required(id, "id");
    Fields.required(backend, "backend");
    Fields.required(precision, "precision");
    Fields.required(status, "status");
    reason = Fields.withoutFolders(reason);
    if (error == null && expected != null && actual != null) {
      error = Math.abs(actual - expected);
    }
  }

  /** Returns a check that has no numbers: it was skipped, or it failed by throwing. */
  public static CheckResult unmeasured(
      String id, String backend, Precision precision, Status status, String source, String reason) {
    return new CheckResult(id, backend, precision, status, null, null, null, null, source, reason);
  }

  @Override
  public String name() {
    return id;
  }

  /** Returns the numbers and the reason in one line. */
  public String detail() {
    if (actual == null) {
      return reason == null ? "no reason given" : reason;
    }
    String numbers = "expected " + expected + ", actual " + actual + ", tolerance " + tolerance;
    return reason == null ? numbers : numbers + ": " + reason;
  }
}
