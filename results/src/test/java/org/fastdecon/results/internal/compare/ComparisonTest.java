package org.fastdecon.results.internal.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fastdecon.results.internal.run.Examples.check;
import static org.fastdecon.results.internal.run.Examples.forks;
import static org.fastdecon.results.internal.run.Examples.on;
import static org.fastdecon.results.internal.run.Examples.skipped;
import static org.fastdecon.results.internal.run.Examples.workload;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.fastdecon.core.Precision;
import org.fastdecon.results.internal.run.BenchmarkResult;
import org.fastdecon.results.internal.run.CheckResult;
import org.fastdecon.results.internal.run.DeviceInfo;
import org.fastdecon.results.internal.run.RunRecord;
import org.fastdecon.results.internal.run.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ComparisonTest {
  private static final RunRecord GPU = on("GPU");
  private static final BenchmarkResult STEADY = timed("1.00 1.02 0.99 1.01 1.03");
  private static final BenchmarkResult SLOW = timed("1.30 1.33 1.29 1.31 1.34");

  @ParameterizedTest
  @CsvSource({
    "1.01 0.98 1.04 1.00 1.02, SAME",
    "1.10 1.11 1.09 1.12 1.10, SAME",
    "1.30 1.33 1.29 1.31 1.34, SLOWER",
    "1.30 1.33 1.29 1.31 9.00, SLOWER",
    "0.70 0.72 0.69 0.71 0.70, FASTER",
    "1.05 1.40 1.50 1.45 1.60, TOO_NOISY",
    "0.60 1.00 1.01 1.02 1.90, SAME",
    "0.70 0.80 1.10 1.50 1.90, TOO_NOISY",
    "5.00 5.01, TOO_NOISY"
  })
  void timesGetTheirVerdict(String forks, Verdict verdict) {
    Comparison comparison = compare(with(GPU, STEADY), with(GPU, timed(forks)));

    assertThat(comparison.benchmarks()).extracting(Change::verdict).containsExactly(verdict);
    assertThat(comparison.regressions()).isEqualTo(verdict == Verdict.SLOWER ? 1 : 0);
  }

  @Test
  void theSamplesOfOneForkStillGateAndItIsSaid() {
    RunRecord base = with(GPU, workload("w").timed(List.of(STEADY.samplesS())));
    Comparison comparison = compare(base, with(GPU, workload("w").timed(List.of(SLOW.samplesS()))));

    assertThat(comparison.benchmarks()).extracting(Change::verdict).containsExactly(Verdict.SLOWER);
    assertThat(comparison.notes()).singleElement().asString().contains("fewer than 5 forks");
  }

  @Test
  void aGateThatCannotFailSaysSoInItsHeading() {
    RunRecord base = with(GPU, workload("w").timed(List.of(List.of(1.0, 1.1))));
    Comparison comparison =
        compare(base, with(GPU, workload("w").timed(List.of(List.of(9.0, 9.1)))));

    assertThat(ComparisonText.of(comparison, "a", "b", Markup.TEXT))
        .startsWith("No verdict from a to b: 0 of 1 row judged");
  }

  @Test
  void onlyRowsThatRanInNeitherRecordNeedNoVerdict() {
    BenchmarkResult skipped = workload("other").skipped("no driver");
    BenchmarkResult wrong = workload("w").failed("wrong result");
    RunRecord both = GPU.withBenchmarks(1, List.of(STEADY, skipped), List.of(), List.of());

    assertThat(compare(both, both).isConclusive()).isTrue();
    assertThat(
            List.of(
                compare(GPU, GPU),
                compare(with(GPU, skipped), with(GPU, skipped)),
                compare(GPU, both),
                compare(GPU, checked("0")),
                compare(with(GPU, wrong), both),
                compare(with(GPU, wrong), with(GPU, wrong))))
        .noneMatch(Comparison::isConclusive);
  }

  @Test
  void aChangeOfTuningIsNoted() {
    assertThat(compare(tuned("shape=lanes"), tuned("shape=mixed")).notes())
        .containsExactly("Tuning of opencl's double kernels: shape=lanes → shape=mixed");
  }

  private static RunRecord tuned(String tuning) {
    DeviceInfo device =
        new DeviceInfo("opencl", "GPU", "driver", "gpu", Map.of("double kernels", tuning));
    return new RunRecord(
        1, null, null, null, null, null, null, List.of(device), 1, List.of(), null, null, null);
  }

  @Test
  void unlikeThingsAreShownSideBySideAndNeverGate() {
    RunRecord simulator = on("Simulator", "simulated", "2026-01-31T12:00:00Z");
    RunRecord redefined = GPU.withBenchmarks(2, List.of(SLOW), List.of(), List.of());

    assertThat(
            List.of(
                compare(with(GPU, STEADY), with(on("Other GPU"), SLOW)),
                compare(with(GPU, STEADY), redefined),
                compare(with(simulator, STEADY), with(simulator, SLOW))))
        .flatExtracting(Comparison::benchmarks)
        .allMatch(
            row ->
                row.verdict() == Verdict.NOT_COMPARED
                    && row.before() == 1.01
                    && row.after() == 1.31)
        .extracting(Change::note)
        .containsExactly("unlike devices", "unlike workload versions", "simulated device");
  }

  @Test
  void aBenchmarkThatLostItsTimeRegresses() {
    BenchmarkResult wrong = workload("w").failed("wrong result");
    RunRecord deviceGone =
        new RunRecord(
            1,
            null,
            null,
            null,
            GPU.machine(),
            null,
            null,
            null,
            null,
            List.of(),
            null,
            null,
            null);

    assertThat(verdict(with(GPU, STEADY), with(GPU, wrong))).isEqualTo(Verdict.FAILED);
    assertThat(verdict(with(GPU, STEADY), with(on("Other GPU"), wrong))).isEqualTo(Verdict.FAILED);
    assertThat(verdict(with(GPU, STEADY), with(GPU, workload("w").skipped("no memory"))))
        .isEqualTo(Verdict.VANISHED);
    assertThat(verdict(with(GPU, STEADY), deviceGone)).isEqualTo(Verdict.VANISHED);
    assertThat(verdict(with(GPU, wrong), with(GPU, wrong))).isEqualTo(Verdict.STILL_FAILS);
    assertThat(verdict(with(GPU, wrong), with(GPU, STEADY))).isEqualTo(Verdict.FIXED);
    assertThat(verdict(GPU, with(GPU, STEADY))).isEqualTo(Verdict.NEW);
  }

  /** The tolerance is 1e-10. */
  @ParameterizedTest
  @CsvSource({
    "1e-15, 5e-14, SAME",
    "0, 1e-15, SAME",
    "2e-11, 9e-11, SAME",
    "1e-15, 2e-13, LESS_ACCURATE",
    "1e-12, 2e-11, LESS_ACCURATE",
    "0, 2e-11, LESS_ACCURATE",
    "9e-11, 2e-10, FAILED",
    "1e-15, NaN, FAILED",
    "absent, 1, FAILED",
    "skip, 1, FAILED",
    "1e-15, absent, VANISHED",
    "1e-15, skip, VANISHED",
    "1, absent, VANISHED",
    "1, 1, STILL_FAILS",
    "NaN, NaN, STILL_FAILS",
    "1, NaN, LESS_ACCURATE",
    "1, 0, FIXED",
    "absent, 0, NEW",
    "skip, skip, SKIPPED"
  })
  void errorsGetTheirVerdict(String before, String after, Verdict verdict) {
    assertThat(compare(checked(before), checked(after)).checks())
        .extracting(Change::verdict)
        .containsExactly(verdict);
  }

  @Test
  void anErrorBelowOneRoundingIsNoBaseToGrowFrom() {
    assertThat(compare(nearOne(1e-19), nearOne(1e-15)).regressions()).isZero();
    assertThat(compare(nearOne(0), nearOne(1e-13)).regressions()).isOne();
  }

  @Test
  void aRepeatedIdCannotHideAFailure() {
    RunRecord repeated = GPU.withChecks(List.of(check("c", 0), check("c", 1), check("c", 0)));

    assertThat(compare(checked("0"), repeated).regressions()).isOne();
  }

  @Test
  void everyRowThatSharesAKeyIsJudged() {
    RunRecord twice = GPU.withBenchmarks(1, List.of(STEADY, SLOW), List.of(), List.of());
    Comparison slower = compare(with(GPU, STEADY), twice);
    RunRecord grown = GPU.withChecks(List.of(check("c", 1e-15), check("c", 9e-11)));

    assertThat(slower.benchmarks())
        .extracting(Change::verdict)
        .containsExactly(Verdict.SLOWER, Verdict.SAME);
    assertThat(slower.notes()).singleElement().asString().contains("new record repeats 1 row");
    assertThat(compare(checked("1e-15"), grown).regressions()).isOne();
    assertThat(compare(twice, twice).regressions()).isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "1e-15, NaN, LESS_ACCURATE",
    "1e-15, Infinity, LESS_ACCURATE",
    "NaN, NaN, NOT_COMPARED",
    "NaN, 1e-15, NOT_COMPARED"
  })
  void aPassWhoseErrorIsNoNumberIsNotTheSame(double before, double after, Verdict verdict) {
    assertThat(compare(nearOne(before), nearOne(after)).checks())
        .extracting(Change::verdict)
        .containsExactly(verdict);
  }

  private static RunRecord nearOne(double error) {
    return GPU.withChecks(
        List.of(
            new CheckResult(
                "c",
                "opencl",
                Precision.DOUBLE,
                Status.PASS,
                1.0,
                1 + error,
                1e-10,
                error,
                null,
                null)));
  }

  private static RunRecord checked(String error) {
    return switch (error) {
      case "absent" -> GPU;
      case "skip" -> GPU.withChecks(List.of(skipped("c", "no data")));
      default -> GPU.withChecks(List.of(check("c", Double.parseDouble(error))));
    };
  }

  private static BenchmarkResult timed(String seconds) {
    return workload("w")
        .timed(forks(Arrays.stream(seconds.split(" ")).mapToDouble(Double::parseDouble).toArray()));
  }

  private static RunRecord with(RunRecord record, BenchmarkResult row) {
    return record.withBenchmarks(1, List.of(row), List.of(), List.of());
  }

  private static Verdict verdict(RunRecord base, RunRecord next) {
    return compare(base, next).benchmarks().get(0).verdict();
  }

  private static Comparison compare(RunRecord base, RunRecord next) {
    return Comparison.of(base, next, 0.2);
  }
}
