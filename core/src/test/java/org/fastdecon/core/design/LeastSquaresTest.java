package org.fastdecon.core.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.fastdecon.core.Backend;
import org.fastdecon.core.Backends;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.FrequencyCurve;
import org.fastdecon.core.Spectra;
import org.fastdecon.core.SpectrumMatrix;
import org.fastdecon.core.internal.Envelopes;
import org.fastdecon.core.plant.SphericalHead;
import org.fastdecon.core.zones.ZoneScene;
import org.fastdecon.testing.Measurements;
import org.fastdecon.testing.TestMatrices;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LeastSquaresTest {
  private static final Backend CPU = Backends.open("cpu");

  private static double largestExcessDb(FilterMatrix filters, DoubleUnaryOperator limit) {
    try (Spectra spectra = CPU.spectra(filters, 65_536)) {
      SpectrumMatrix g = CPU.download(spectra);
      return IntStream.range(0, g.bins() * g.paths())
          .mapToDouble(
              index -> {
                int bin = index / g.paths();
                return 20
                    * Math.log10(
                        g.magnitude(bin, index % g.outputs(), index % g.paths() / g.outputs())
                            / limit.applyAsDouble(bin * filters.sampleRate() / 65_536));
              })
          .max()
          .orElseThrow();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "8, 0.1, 512, 1, 1.414",
    "5, 0.25, 200, 1000, 1",
    "12, 0.04, 256, 0.001, 3",
    "3, 0.1, 1000, 1, 0.5"
  })
  void otherGeometriesLevelsAndLengthsNeedNoTuning(
      int loudspeakers, double spacing, int taps, double level, double limit) {
    ZoneScene scene = ZoneScene.standard().loudspeakers(loudspeakers).spacing(spacing);
    FilterMatrix plant = TestMatrices.scaled(scene.plant(), level);

    Design design =
        LeastSquares.withTaps(taps)
            .beta(0.02 * level * level)
            .delay(0)
            .target(scene.zones().target(plant, taps, taps / 2))
            .limit(limit)
            .design(plant, CPU);

    Convergence ended = design.convergence().orElseThrow();
    assertThat(design.warnings()).isEmpty();
    assertThat(ended.gap()).isLessThan(1e-3 * ended.cost());
    assertThat(largestExcessDb(design.filters(), hertz -> limit)).isBetween(-0.05, 0.0);
  }

  @Test
  void theLimitMayBeACurveAndTheTargetHaveSeveralColumns() {
    FrequencyCurve limit =
        FrequencyCurve.through(new double[] {1000, 10_000}, new double[] {-20, 0});

    Design design =
        LeastSquares.withTaps(64)
            .beta(1e-3)
            .limit(limit)
            .design(TestMatrices.noise(3, 2, 20, 1), CPU);

    assertThat(design.filters().inputs()).isEqualTo(3);
    assertThat(largestExcessDb(design.filters(), limit)).isBetween(-0.05, 0.0);
  }

  @ParameterizedTest
  @CsvSource({"-20, 512", "-40, 512", "-30, 128"})
  void aLimitThatGuardsBothEndsOfTheBandConverges(double stopDb, int taps) {
    FilterMatrix head = SphericalHead.standard().plant(44_100, new double[] {30, -30}, CPU);
    FrequencyCurve limit =
        FrequencyCurve.through(
            new double[] {100, 200, 16_000, 18_000}, new double[] {stopDb, 12, 12, stopDb});

    Design design = LeastSquares.withTaps(taps).beta(1e-3).limit(limit).design(head, CPU);

    Convergence ended = design.convergence().orElseThrow();
    assertThat(design.warnings()).isEmpty();
    assertThat(ended.gap()).isLessThan(1e-3 * ended.cost());
    assertThat(largestExcessDb(design.filters(), limit)).isBetween(-0.05, 0.0);
  }

  @Test
  void theLimitHoldsAtTheTipOfANarrowNotch() {
    FrequencyCurve notch =
        FrequencyCurve.through(new double[] {45, 50, 55}, new double[] {20, -20, 20});

    Design design =
        LeastSquares.withTaps(32).beta(1e-3).limit(notch).design(FilterMatrix.of(1, -0.5), CPU);

    assertThat(Magnitudes.fir(design.filters().path(0, 0), 48_000).applyAsDouble(50))
        .isBetween(0.09, 0.1);
  }

  @Test
  void anExactFitConvergesWithOrWithoutALooseLimit() {
    FilterMatrix wide = TestMatrices.noise(2, 4, 20, 3);
    LeastSquares method = LeastSquares.withTaps(50).delay(20).beta(0);

    for (LeastSquares each : List.of(method, method.limit(100))) {
      Design design = each.design(wide, CPU);
      assertThat(design.warnings()).isEmpty();
      assertThat(design.convergence().orElseThrow().cost()).isLessThan(2e-12);
    }
  }

  @Test
  void theStatedCostIsThatOfTheFiltersAndBeatsFastDeconvolution() {
    FilterMatrix plant = TestMatrices.noise(2, 2, 30, 2);
    ToDoubleFunction<FilterMatrix> cost =
        filters -> {
          FilterMatrix heard = TestMatrices.convolved(plant, filters);
          return Arrays.stream(Envelopes.energy(heard)).sum()
              - 2 * (heard.tap(0, 0, 40) + heard.tap(1, 1, 40))
              + 2
              + 0.01 * Arrays.stream(Envelopes.energy(filters)).sum();
        };

    Design design = LeastSquares.withTaps(64).beta(0.01).delay(40).design(plant, CPU);

    assertThat(cost.applyAsDouble(design.filters()))
        .isCloseTo(design.convergence().orElseThrow().cost(), within(1e-12))
        .isLessThan(
            cost.applyAsDouble(
                FastDeconvolution.withTaps(64).beta(0.01).delay(40).design(plant, CPU).filters()));
  }

  @Test
  void stoppingEarlyIsWarnedOfAndStillKeepsTheLimit() {
    Design design =
        LeastSquares.withTaps(64)
            .beta(1e-3)
            .limit(0.1)
            .maxIterations(2)
            .design(TestMatrices.noise(3, 2, 20, 1), CPU);

    assertThat(design.warnings()).singleElement().asString().contains("has not converged");
    assertThat(largestExcessDb(design.filters(), hertz -> 0.1)).isNotPositive();
  }

  @Test
  void theOfficeConverges() {
    FilterMatrix plant =
        Measurements.plant(
            IntStream.rangeClosed(1, 4)
                .mapToObj(source -> "office/source-" + source + ".wav")
                .toList());
    FilterMatrix firstMicrophone =
        FilterMatrix.generate(
            32, 1, 1, (microphone, signal, taps) -> taps[0] = microphone == 0 ? 1 : 0);

    assertThat(
            LeastSquares.withTaps(4096)
                .target(firstMicrophone)
                .design(plant, CPU)
                .convergence()
                .orElseThrow()
                .converged())
        .isTrue();
  }

  @Test
  void aLooserToleranceStopsSoonerAndStillHolds() {
    FilterMatrix plant = TestMatrices.noise(3, 2, 20, 1);
    LeastSquares method = LeastSquares.withTaps(64).beta(1e-3);

    Convergence tight = method.design(plant, CPU).convergence().orElseThrow();
    Convergence loose = method.tolerance(0.01).design(plant, CPU).convergence().orElseThrow();

    assertThat(loose.iterations()).isLessThan(tight.iterations());
    assertThat(loose.cost()).isBetween(tight.cost(), 1.01 * tight.cost());
    assertThatThrownBy(() -> method.tolerance(0)).hasMessageContaining("between 0 and 1");
    assertThatThrownBy(() -> method.tolerance(1)).hasMessageContaining("between 0 and 1");
  }

  /** With 8 taps, only a plant's own delay of 20 can put the sound at sample 25. */
  @Test
  void theDelayMayExceedTheFiltersLength() {
    FilterMatrix late = TestMatrices.delayed(FilterMatrix.of(2), 20);

    Design design = LeastSquares.withTaps(8).beta(0).delay(25).design(late, CPU);

    assertThat(design.filters().path(0, 0))
        .containsExactly(new double[] {0, 0, 0, 0, 0, 0.5, 0, 0}, within(1e-9));
  }
}
