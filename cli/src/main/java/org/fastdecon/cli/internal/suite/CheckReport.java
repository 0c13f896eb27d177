package org.fastdecon.cli.internal.suite;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.fastdecon.benchmarks.internal.subject.TimedDevice;
import org.fastdecon.cli.internal.common.Messages;
import org.fastdecon.external.internal.ExternalDevice;
import org.fastdecon.validation.Check;

/** Prints what a validation found on one target: the totals and the failures first. */
final class CheckReport {
  private static final int FAILURES_IN_FULL = 20;

  private final PrintWriter out;
  private final TimedDevice target;
  private final List<Check> checks;

  CheckReport(PrintWriter out, TimedDevice target, List<Check> checks) {
    this.out = out;
    this.target = target;
    this.checks = checks;
  }

  /** Prints the totals, the failures with the commands that repeat them, and why checks skipped. */
  void summary(List<String> options) {
    List<Check> failed = having(Check.Status.FAIL);
    List<Check> skipped = having(Check.Status.SKIP);
    out.println(
        "%s: %s passed, %s failed, %s skipped"
            .formatted(target, having(Check.Status.PASS).size(), failed.size(), skipped.size()));
    for (Check check : failed.subList(0, Math.min(failed.size(), FAILURES_IN_FULL))) {
      out.println("  " + check);
      out.println("        repeat: " + command(check, options));
    }
    if (failed.size() > FAILURES_IN_FULL) {
      out.println("  and " + (failed.size() - FAILURES_IN_FULL) + " more failures");
      count(failed, CheckReport::group)
          .forEach((group, count) -> out.println("  " + count + " failed in " + group));
    }
    count(skipped, check -> Messages.withFlags(check.reason()))
        .forEach((reason, count) -> out.println("  skip: " + reason + " (" + count + ")"));
  }

  /** Prints a row for each failed check, or for each that was not skipped. */
  void table(boolean withPasses) {
    List<Check> listed =
        withPasses
            ? checks.stream().filter(check -> check.status() != Check.Status.SKIP).toList()
            : having(Check.Status.FAIL);
    if (!listed.isEmpty()) {
      out.println();
      out.println("== " + target + ": " + target.device().name());
      listed.forEach(new CheckTable(out)::print);
    }
  }

  private String command(Check check, List<String> options) {
    List<String> words = new ArrayList<>(List.of("fastdecon", "validate"));
    words.addAll(
        target.device() instanceof ExternalDevice program
            ? List.of(
                program.command().isWav() ? "--external-wav" : "--external",
                program.command().line())
            : List.of("--backend", target.device().id()));
    words.addAll(List.of("--precision", target.precision().toString()));
    words.addAll(options);
    // A device that is lost, or a program that does not start, fails a check without a case.
    if (!check.source().isEmpty()) {
      words.addAll(List.of("--only", check.id()));
    }
    return words.stream().map(CheckReport::quoted).collect(Collectors.joining(" "));
  }

  private static String quoted(String word) {
    return word.matches("[\\w/.:=,+-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }

  private static String group(Check check) {
    return check.id().replaceFirst("^([^/]+/[^/]+)/.*", "$1");
  }

  private static Map<String, Long> count(List<Check> checks, Function<Check, String> key) {
    return checks.stream()
        .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.counting()));
  }

  private List<Check> having(Check.Status status) {
    return checks.stream().filter(check -> check.status() == status).toList();
  }
}
