package org.fastdecon.core.iir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.fastdecon.core.Backend;
import org.fastdecon.core.Backends;
import org.fastdecon.core.BadInputException;
import org.fastdecon.core.Convolver;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.design.FastDeconvolution;
import org.fastdecon.core.iir.IirFilter.Form;
import org.fastdecon.testing.Measurements;
import org.fastdecon.testing.TestMatrices;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IirInversionTest {
  private static final Backend CPU = Backends.open("cpu");

  private static FilterMatrix kemar(int angle) {
    return Measurements.plant(
        List.of("kemar/left-" + angle + ".wav", "kemar/right-" + angle + ".wav"));
  }

  @ParameterizedTest
  @CsvSource({"5, CASCADE", "5, PARALLEL", "30, CASCADE", "30, PARALLEL"})
  void theKemarMatricesInvert(int angle, Form form) {
    FilterMatrix plant = kemar(angle);

    IirDesign design = IirInversion.inForm(form).design(plant, CPU);

    assertThat(design.residualDb()).isLessThan(-120);
    assertStreamMatchesOffLine(design.filter(), 1000);
  }

  @ParameterizedTest
  @CsvSource({"30, -100", "30, -40", "5, -100", "5, -40"})
  void aShallowFloorIsMetOffLineAndInAStream(int angle, double floorDb) {
    FilterMatrix plant = kemar(angle);
    IirInversion inversion = IirInversion.inForm(Form.CASCADE);
    IirDesign design = inversion.floorDb(floorDb).design(plant, CPU);
    IirFilter filter = design.filter();
    FilterMatrix noise = TestMatrices.noise(2, 1, 20_000, 9);
    int frames = noise.taps() + filter.tail();
    double[][] played = new double[2][frames];

    filter.stream(frames)
        .process(
            new double[][] {
              Arrays.copyOf(noise.path(0, 0), frames), Arrays.copyOf(noise.path(1, 0), frames)
            },
            0,
            played,
            0);

    double[] error =
        TestMatrices.convolved(plant, FilterMatrix.ofChannels(1, List.of(played))).path(0, 0);
    IntStream.range(0, noise.taps())
        .forEach(n -> error[filter.latency() + n] -= noise.tap(0, 0, n));
    double errorDb =
        10
            * Math.log10(
                Arrays.stream(error).map(value -> value * value).sum() / (noise.taps() / 3.0));
    assertThat(design.residualDb()).isLessThanOrEqualTo(floorDb);
    // The error comes from a few samples at each segment's end, so other noise gives a few dB more
    // or less.
    assertThat(errorDb).isLessThan(floorDb + 6);
    assertThat(filter.latency())
        .isLessThan(inversion.design(plant, CPU).filter().latency() * 6 / 10);
  }

  @Property(seed = "1", tries = 40)
  void anyShapeGivesTheRegularisedInverse(
      @ForAll @IntRange(min = 1, max = 3) int microphones,
      @ForAll @IntRange(min = 1, max = 3) int loudspeakers,
      @ForAll @IntRange(min = 1, max = 9) int taps,
      @ForAll Form form,
      @ForAll long seed) {
    FilterMatrix plant =
        TestMatrices.delayed(TestMatrices.noise(microphones, loudspeakers, taps, seed), 3);

    IirFilter filter = IirInversion.inForm(form).beta(0.1).design(plant, CPU).filter();

    FilterMatrix ideal =
        FastDeconvolution.withTaps(4 * filter.tail() + 64)
            .beta(0.1)
            .delay(filter.latency())
            .design(plant, CPU)
            .filters();
    assertThat(TestMatrices.error(ideal, filter.impulseResponse())).isLessThan(1e-9);
    assertStreamMatchesOffLine(filter, 7);
  }

  @Test
  void aZeroOnTheUnitCircleIsRefusedWithARemedy() {
    for (FilterMatrix plant :
        List.of(FilterMatrix.of(1, -1), FilterMatrix.of(1, -2 * Math.cos(1), 1))) {
      assertThatThrownBy(() -> IirInversion.inForm(Form.CASCADE).design(plant, CPU))
          .isInstanceOf(BadInputException.class)
          .hasMessageContainingAll("unit circle", "`beta(", "FIR");
    }
  }

  @Test
  void noUnstableSectionCanBeMade() {
    assertThatThrownBy(() -> Section.of(new double[] {1}, new double[] {1, -2.01, 1.01}))
        .hasMessageContaining("unstable");
    assertThat(Section.of(new double[] {1}, new double[] {1, -1.4, 0.45}).slowestPole())
        .isCloseTo(0.9, within(1e-9));
  }

  private static void assertStreamMatchesOffLine(IirFilter filter, int block) {
    FilterMatrix noise = TestMatrices.noise(filter.inputs(), 1, 3000, 5);
    double[][] input =
        IntStream.range(0, filter.inputs())
            .mapToObj(channel -> noise.path(channel, 0))
            .toArray(double[][]::new);
    double[][] offLine = filter.filter(input);
    Arrays.setAll(input, channel -> Arrays.copyOf(input[channel], offLine[0].length + block));
    double[][] streamed = new double[filter.outputs()][input[0].length];

    try (Convolver stream = filter.stream(block)) {
      for (int start = 0; start < offLine[0].length; start += block) {
        stream.process(input, start, streamed, start);
      }
    }

    assertThat(
            TestMatrices.error(
                FilterMatrix.ofChannels(1, List.of(offLine)),
                FilterMatrix.ofChannels(1, List.of(streamed))))
        .isLessThan(1e-6);
  }
}
