package org.fastdecon.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.fastdecon.core.Backend;
import org.fastdecon.core.Backends;
import org.fastdecon.core.BadInputException;
import org.fastdecon.core.Convolver;
import org.fastdecon.core.Precision;
import org.fastdecon.core.Spectra;
import org.fastdecon.core.SpectrumMatrix;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The choice of checks, and the validation of a lone convolver or solver. */
class ValidationTest {
  private final Backend cpu = Backends.open("cpu");

  @AfterEach
  void close() {
    cpu.close();
  }

  private SpectrumMatrix solve(SpectrumMatrix plant, SpectrumMatrix target, double[] beta) {
    try (Spectra c = cpu.upload(plant);
        Spectra a = cpu.upload(target);
        Spectra h = cpu.solve(c, a, beta)) {
      return cpu.download(h);
    }
  }

  @Test
  void aConvolverPassesAlone() {
    List<Check> checks =
        Validation.all().exclude("*/large/*").runConvolver(Precision.DOUBLE, cpu::convolver);

    assertThat(checks).filteredOn(check -> check.status() != Check.Status.PASS).isEmpty();
    assertThat(checks).hasSizeGreaterThan(50).noneMatch(check -> check.id().contains("/large/"));
  }

  @Test
  void aSolverPassesAlone() {
    assertThat(Validation.smallConformance().runSolver(Precision.DOUBLE, this::solve))
        .hasSizeGreaterThan(50)
        .allMatch(check -> check.status() == Check.Status.PASS);
  }

  @Test
  void whatIsUnsupportedSkips() {
    List<Check> checks =
        Validation.all()
            .only(
                "conformance/convolver/block-3?/*/doubles/output", "conformance/convolver/block-7/")
            .runConvolver(
                Precision.DOUBLE,
                (filters, block) -> {
                  if (block == 7) {
                    throw new UnsupportedOperationException("no blocks of 7");
                  }
                  return cpu.convolver(filters, block);
                });

    assertThat(checks)
        .map(check -> check.status() + " " + check.reason())
        .containsExactly("skip no blocks of 7", "skip no blocks of 7", "pass ", "pass ");
  }

  @Test
  void aConvolverThatDisturbsAnotherFails() {
    List<Convolver> open = new ArrayList<>();
    List<Check> checks =
        Validation.all()
            .only("conformance/convolver/interleaved/stream")
            .runConvolver(
                Precision.DOUBLE,
                (filters, block) -> {
                  // Making a convolver pushes a block through the first one.
                  open.stream()
                      .limit(1)
                      .forEach(
                          first -> first.process(new double[3][block], 0, new double[2][block], 0));
                  open.add(cpu.convolver(filters, block));
                  return open.get(open.size() - 1);
                });

    assertThat(checks)
        .singleElement()
        .matches(check -> check.detail().contains("values are wrong"));
  }

  @Test
  void aSeedChangesTheDataAndNothingElseDoes() {
    Validation one = Validation.all().shapes("solve-3x2");
    double usual = one.run(cpu).get(0).actual();

    assertThat(one.seed(0).run(cpu).get(0).actual()).isEqualTo(usual);
    assertThat(one.seed(1).run(cpu).get(0).actual()).isNotEqualTo(usual);
  }

  @Test
  void aRepeatedCaseEndsAtItsFirstFailure() {
    AtomicInteger runs = new AtomicInteger();
    Solver rare =
        (plant, target, beta) ->
            runs.incrementAndGet() == 4 ? new SpectrumMatrix(2, 3, 17) : solve(plant, target, beta);

    assertThat(Validation.all().shapes("solve-3x2").repeat(9).runSolver(Precision.DOUBLE, rare))
        .extracting(Check::status)
        .containsExactly(Check.Status.FAIL);
    assertThat(runs).hasValue(4);
  }

  @Test
  void deepCasesRunOnlyOnRequest() {
    Validation validation = Validation.all().only("conformance/fft/inverse/deep/32x32");

    assertThatThrownBy(() -> validation.run(cpu)).hasMessageContaining("no check's id starts");
    assertThat(validation.deep().run(cpu))
        .extracting(Check::status)
        .containsExactly(Check.Status.PASS);
  }

  @Test
  void aShapeThatOutgrowsTheHeapSkipsAndTheRestRun() {
    Solver hungry =
        (plant, target, beta) -> {
          if (plant.outputs() > 3) {
            throw new OutOfMemoryError("Java heap space");
          }
          return solve(plant, target, beta);
        };

    assertThat(
            Validation.all().shapes("solve-4x2", "solve-3x2").runSolver(Precision.DOUBLE, hungry))
        .map(check -> check.status() + " " + check.reason())
        .containsExactly("skip Java's heap is too small for this shape", "pass ");
  }

  @Test
  void aChoiceThatLeavesNothingIsRefused() {
    assertThatThrownBy(() -> Validation.smallConformance().only("*/sovle/*").run(cpu))
        .hasMessage("no check's id matches '*/sovle/*'");
    assertThatThrownBy(() -> Validation.all().exclude("*").run(cpu))
        .hasMessage("every check is excluded");
  }

  @ParameterizedTest
  @CsvSource({
    "stream, write it like",
    "stream-0x2, counts above 0",
    "steam-2x2, the operations are",
    "stream-2x2:bins=3, takes each of these once",
    "stream-2x2x2, no third dimension",
    "multiply-2x2, three dimensions",
    "solve-129x2, beyond the limit",
    "design-2x2:size=100, power of two",
    "convolve-999x999:taps=999999999, more than"
  })
  void aBadShapeIsRefused(String shape, String advice) {
    assertThatThrownBy(() -> Validation.all().shapes(shape))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(advice);
  }
}
