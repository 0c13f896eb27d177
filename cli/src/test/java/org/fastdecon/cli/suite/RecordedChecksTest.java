package org.fastdecon.cli.suite;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.fastdecon.core.Backend;
import org.fastdecon.core.Backends;
import org.fastdecon.results.internal.run.CheckResult;
import org.fastdecon.results.internal.run.RecordFiles;
import org.fastdecon.validation.Check;
import org.fastdecon.validation.Validation;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A check that vanishes or grows lax still passes, so a stored record holds each one in place. */
@Tag("slow")
class RecordedChecksTest {
  /** Some tolerances follow from a computed condition number, whose last digits may differ. */
  private static final double ROUNDING = 1.001;

  @Test
  void noRecordedCheckHasVanishedOrWidenedItsTolerance() {
    List<CheckResult> recorded =
        RecordFiles.read(Path.of("../results/recorded/epyc-2-cores-checks.json")).checks().stream()
            .filter(check -> check.backend().equals("cpu") && check.tolerance() != null)
            .toList();
    Map<String, Check> today;
    try (Backend cpu = Backends.open("cpu")) {
      today = Validation.all().run(cpu).stream().collect(toMap(Check::id, check -> check));
    }
    List<String> needData =
        today.values().stream()
            .filter(check -> check.status() == Check.Status.SKIP)
            .map(Check::id)
            .toList();

    assertThat(recorded)
        .filteredOn(then -> needData.stream().noneMatch(then.id()::startsWith))
        .hasSizeGreaterThan(400)
        .allSatisfy(
            then -> {
              Check now = today.get(then.id());
              assertThat(now).as(then.id()).isNotNull();
              assertThat(now.tolerance())
                  .as(then.id())
                  .isLessThanOrEqualTo(ROUNDING * then.tolerance());
            });
  }
}
