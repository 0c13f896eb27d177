package org.fastdecon.results.internal.requirements;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import org.fastdecon.core.BadInputException;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.analysis.Band;
import org.fastdecon.results.internal.figures.Figure;
import org.fastdecon.results.internal.figures.Figures;
import org.fastdecon.results.internal.figures.Place;
import org.fastdecon.results.internal.figures.TableRow;
import org.fastdecon.results.internal.figures.Unit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RequirementTest {
  private static final TableRow SEAT = TableRow.named("seat");
  private static final TableRow LOW = TableRow.of(new Band(354, 707));
  private static final TableRow HIGH = TableRow.of(new Band(707, 1414));
  private static final List<Figure> ALL =
      List.of(
          decibels("listening.cancellation", SEAT, 20),
          decibels("listening.cancellation", TableRow.named("a<b.wav"), 8),
          decibels("listening.cancellation.before", SEAT, 3),
          decibels("reproduction.cancellation", TableRow.ONLY, 29.9999999),
          decibels("reproduction.residual", TableRow.ONLY, Double.NEGATIVE_INFINITY),
          decibels("reproduction.level", TableRow.ONLY, Double.NaN),
          decibels("reproduction.octaves.cancellation", LOW, 30),
          decibels("reproduction.octaves.cancellation", HIGH, 45),
          new Figure("time.latency", Unit.SAMPLES, TableRow.ONLY, Place.WHOLE, 512),
          new Figure("time.safe_scale", Unit.NONE, TableRow.ONLY, Place.WHOLE, 0.5),
          ofSignal("time.post_echo", 1, -40),
          ofSignal("time.post_echo", 2, -30),
          ofSignal("time.truncation", 1, Double.NaN),
          ofSignal("time.truncation", 2, -90),
          decibels("sweep.designs.gain", TableRow.ofBeta(1.0000000000000002e-4), 34),
          decibels("sweep.designs.gain", TableRow.ofBeta(1), -6));

  private static Figure decibels(String name, TableRow row, double value) {
    return new Figure(name, Unit.DECIBELS, row, Place.WHOLE, value);
  }

  private static Figure ofSignal(String name, int signal, double value) {
    return new Figure(
        name, Unit.DECIBELS, TableRow.ONLY, Place.WHOLE.on("signal " + signal), value);
  }

  private static List<Outcome> judge(String requirement) {
    return Requirement.parse(requirement).judge(new Figures(ALL, List.of()));
  }

  @ParameterizedTest
  @CsvSource({
    "cancellation>=29.9, true",
    "cancellation>=30, false",
    "' Reproduction.cancellation_db ≥ 2.5e1 dB ', true",
    "latency<=512, true",
    "latency<512, false",
    "latency>512, false",
    "latency==512samples, true",
    "latency=511, false",
    "safe-scale>.25, true",
    "residual≤−300, true",
    "level>=0, false",
    "level<=0, false",
    "listening.cancellation>=10, true false",
    "listening.cancellation@a<b.wav>=10, false",
    "cancellation.before@seat=3, true",
    "octaves.cancellation>30, false true",
    "octaves.cancellation@1000>30, true",
    "post_echo<=-30, true",
    "post_echo<=-35, false",
    "post_echo>=-35, false",
    "post_echo=-40, false",
    "post_echo@signal 1<=-35, true",
    "truncation<=0, false",
    "truncation>=-100, false",
    "designs.gain@1e-4<30, false",
    "designs.gain@1<30, true"
  })
  void eachValueIsHeldAgainstTheBound(String requirement, String verdicts) {
    assertThat(judge(requirement))
        .map(outcome -> String.valueOf(outcome.passed()))
        .containsExactly(verdicts.split(" ", -1));
  }

  @Test
  void aNameMeansTheSameInAnyOrderOfTheSections() {
    List<Figure> reversed = new ArrayList<>(ALL);
    Collections.reverse(reversed);

    assertThat(Requirement.parse("cancellation>=30").judge(new Figures(reversed, List.of())))
        .isEqualTo(judge("cancellation>=30"));
  }

  @Test
  void aNearMissIsNotRoundedToTheBound() {
    assertThat(judge("cancellation>=30").get(0).detail())
        .isEqualTo("reproduction.cancellation is 29.9999999 dB");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "cancellation | with the quotes",
        "cancellation>=NaN | is no requirement",
        "cancellation>=30,5 | is no requirement",
        "cancellation=>30 | is no requirement",
        "cancellation<1e999 | too large",
        "latency<5ms | time.latency is in samples, not in ms",
        "gain<40 | no figure 'gain'; it has listening.cancellation, cancellation.before, cancellation,",
        "latency@seat<5 | it has a single value",
        "octaves.cancellation@20>1 | it has 354 to 707 Hz, 707 to 1414 Hz"
      })
  void whatCannotBeJudgedIsRefused(String requirement, String cause) {
    assertThatThrownBy(() -> judge(requirement))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void aDamagedRequirementIsJudgedOrRefusedButNeverCrashes() {
    SplittableRandom random = new SplittableRandom(17);
    String alphabet = "<>=@.-+e0 _%$\\(";
    int refused = 0;
    for (int trial = 0; trial < 2000; trial++) {
      StringBuilder text = new StringBuilder("octaves.cancellation@1000>=4e1dB");
      text.setCharAt(
          random.nextInt(text.length()), alphabet.charAt(random.nextInt(alphabet.length())));
      try {
        assertThat(judge(text.toString())).isNotEmpty();
      } catch (BadInputException refusal) {
        refused++;
      }
    }
    assertThat(refused).isBetween(1, 1999);
  }

  @Test
  void goldenFiltersAllowAShareOfTheirPeak() {
    GoldenFilters golden = new GoldenFilters(FilterMatrix.of(1, -4, 2), 0.125);

    assertThat(golden.judge(FilterMatrix.of(1, -4, 2.5)).passed()).isTrue();
    assertThat(golden.judge(FilterMatrix.of(1, -4, 2, 0, 0)).passed()).isTrue();
    assertThat(golden.judge(FilterMatrix.of(1, -4)).actual()).isEqualTo(0.5);
    assertThat(golden.judge(FilterMatrix.of(1, -4, 2, 0, 1)).detail())
        .startsWith("tap 4 of channel 1 differs by 0.25 (-12.04 dB)");
    assertThat(
            List.of(
                FilterMatrix.of(1, -4, 2.51),
                FilterMatrix.of(Double.NaN, -4, 2.25),
                FilterMatrix.of(1, -4, 2).withSampleRate(44_100),
                FilterMatrix.ofChannels(1, List.of(new double[] {1, -4, 2}, new double[1]))))
        .noneMatch(filters -> golden.judge(filters).passed());
    assertThatThrownBy(() -> new GoldenFilters(FilterMatrix.of(0, 0), 0.1))
        .hasMessageContaining("silent");
  }
}
