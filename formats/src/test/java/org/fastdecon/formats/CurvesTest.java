package org.fastdecon.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.fastdecon.core.BadInputException;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.FrequencyCurve;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CurvesTest {
  private static final double[] HERTZ = {20, 31.5, 1000, 12_500};
  private static final double[] DECIBELS = {6, 4.5, 0, -3};

  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("curve.txt"), text.replace('~', '\n'));
  }

  private static void assertPoints(FrequencyCurve curve, double[] hertz, double[] decibels) {
    assertThat(curve.frequencies()).containsExactly(hertz, within(1e-9));
    assertThat(Arrays.stream(hertz).map(curve).map(gain -> 20 * Math.log10(gain)).toArray())
        .containsExactly(decibels, within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "20 6 # bass~31.5\t4.5~  1000   0 flat from here~12500 -3 2 dB less than before",
        "20\t6~31.5, 4.5~1000;0~12500,-3~End",
        "20 Hz: +6 dB~31.5Hz 4.5dB~1 kHz 0 dB~12.5k -3",
        "48 kHz 24 bit~20 6~31.5 4.5~1000 0~12500 -3",
        "# 48 kHz~20 6~31.5 4.5~1000 0~12500 -3",
        "# House curve, linear tilt~20 6~31.5 4.5~1000 0~12500 -3",
        "House curve,linear~20,6~31.5,4.5~1000,0~12500,-3",
        "Frequency response; linear phase~20;6~31.5;4.5~1000;0~12500;-3",
        "Frequency response to 20 kHz\tgain factor~20\t6~31.5\t4.5~1000\t0~12500\t-3",
        "Time aligned, real room~20, 6~31.5, 4.5~1000, 0~12500, -3",
        "Left, phase corrected, gated~20 6 9~31.5 4.5 9~1000 0 9~12500 -3 9",
        "Target frequency | linear tilt~20 6~31.5 4.5~1000 0~12500 -3",
        "0 * *~20 6 *~31.5 4.5 9~500 NaN 9~1000 0 9~12500 -3 9",
        "20 6 * bass~31.5 4.5~40 *~1000 0~12500 -3",
        "Frequency (Hz),Level (dB),Phase (deg)~Hz,-,-~20,6,9~31.5,4.5,9~1000,0,9~12500,-3,n/a",
        "\033[32m# copied\033[0m~20 6~31.5 4.5~1000 0~12500 -3",
        "0,*~20,6~31.5,4.5~1000,0~12500,-3",
        "f |H| (dB) phase~20 6 9~31.5 4.5 9~1000 0 9~12500 -3 9",
        "Hz,THD (%),SPL~20,9,6~31.5,9,4.5~1000,9,0~12500,9,-3",
        "Band;Gain (linear)~20;1.99526231~31.5;1.67880402~1000;1~12500;0.70794578",
        "Target for 96kHz,left~20,6~31.5,4.5~1000,0~12500,-3",
        "Frequency (kHz) Level (dB)~0.02 6~0.0315 4.5~1 0~12.5 -3",
        "Frequency in kHz  Level in dB~# mine~0.02 6~0.0315 4.5~1 0~12.5 -3",
        "Frequency;Level~kHz;dB~0,02;6~0,0315;4,5~1;0~12,5;-3",
        "Freq [Hz],Gain at 48 kHz~20,6~31.5,4.5~1000,0~12500,-3",
        "Hz,Phase,Level~-,-,-~20,9,6~31.5,9,4.5~1000,9,0~12500,9,-3",
        "dB,Hz~6,20~4.5,31.5~0,1000~-3,12500",
        "Hz,Phase (deg),SPL~20,9,6~31.5,9,4.5~1000,9,0~12500,9,-3",
        "Hz,linear~20,1.99526231~31.5,1.67880402~1000,1~12500,0.70794578",
        ",frequency,raw~0,20,6~1,31.5,4.5~2,1000,0~3,12500,-3",
        "1 20 6~2 31.5 4.5~3 1000 0~4 12500 -3",
        "12500 -3 10~1000 0 20~31.5 4.5 30~20 6 40",
        "20;6~31,5;4,5~1.000;0~12.500;-3",
        "20;6~31,5;4,5~1 000;0~12 500;-3",
        "20\t6~31.5\t4.5~1,000\t0~12,500.0\t-3",
        "\"20\",\"6\"~\"31,5\",\"4,5\"~1000,0~12500,-3",
        "Preamp: -6 dB~GraphicEQ: 20 6; 31.5 4.5; 1000 0; 12500 -3;",
        "NAME~5 1~BREAKPOINTS~20 6~31.5 4.5~1000 0~12500 -3~LOWLIMITHZ~10",
        "*1000Hz\t-38.5~~20.00\t6.0~31.50\t4.5~1000.00\t0.0~12500.00\t-3.0"
      })
  void everyHabitGivesTheSameCurve(String text) throws IOException {
    assertPoints(Curves.read(file(text)), HERTZ, DECIBELS);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "20,0,6,0~100,0,4,0 | decimal comma",
        "Hz,dB~20,6,5~100,4 | decimal comma",
        "1,000 0~20 6~10,000 -3 | mark for thousands",
        "1.000 0~20 6~10.000 -3 | mark for thousands",
        "20 6,5~100 4.5 | both points and commas",
        "20 6~1 000 0 | line 2 has 3 numbers",
        "20 6x~100 4 | line 1: '20 6x'",
        "20 -inf~100 4 | line 1",
        "Hz,dB~,6~100,4 | line 2",
        "Hz,dB~about 20,6~100,4 | line 2",
        "20 6~50~100 4 | line 2",
        "20 6~100 4~1000 | line 3",
        "Hz,dB~20,6~about 50,5~100,4 | line 3",
        "Hz,a,b~20,6,1~100,4,2 | several columns: 2 'a', 3 'b'",
        "20 1 2 3~100 1 2 3 | several columns",
        "Hz,dB,phase~20,,5~100,4,5 | line 2, column 2",
        "Hz,Ohm~20,6~100,4 | no levels in dB",
        "Freq(Hz) Z(Ω) Phase(deg)~20 6 1~100 4 1 | no levels in dB",
        "Freq (Hz) Impedance Magnitude (Ohm) Phase (deg)~20 6 1~100 4 1 | no levels in dB",
        "Hz,Group delay (ms)~20,6~100,4 | no levels in dB",
        "Hz,RT60 (s)~20,0.6~100,0.4 | no levels in dB",
        "Hz,re,im~20,6,1~100,4,1 | no levels in dB",
        "20 6 ohm~100 4 ohm | no level in dB",
        "Hz,a~20,(7)~100,4 | line 2",
        "20 *~100 * | no value in any row",
        "time,h~0,1~0.001,0.5 | needs frequencies",
        "# in kHz, roughly speaking, I think~0.02 6~20 -6 | name their unit",
        "6 20~-6 20000 | hertz first",
        "20 6~100 4~20 5~100 3 | lines 1 and 3",
        "Filter 1: ON PK Fc 100 Hz Gain 3 dB Q 1 | parametric",
        "GraphicEQ: 20 1; 50 2~GraphicEQ: 20 3; 50 4 | second curve",
        "0.5~0.25 | holds no curve"
      })
  void whatIsAmbiguousOrDamagedIsNamed(String text, String cause) throws IOException {
    Path file = file(text);

    assertThatThrownBy(() -> Curves.read(file))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(file.toString(), cause);
  }

  @Test
  void theNamedSettingSettlesIt() throws IOException {
    assertPoints(
        Curves.read(file("20,6~31,5,4,5~1000,0~12500,0,-3"), DecimalMark.COMMA), HERTZ, DECIBELS);
    assertPoints(
        Curves.read(file("20,6,30~100,4,15"), DecimalMark.POINT),
        new double[] {20, 100},
        new double[] {6, 4});
    Path columns = file("Hz,Left (dB),Right (dB)~20,1,6~100,2,4");
    for (String column : List.of("right", "Right (dB)", "3")) {
      assertThat(Curves.reader().column(column).read(columns))
          .hasToString("2 points, 20 to 100 Hz, 4 to 6 dB, column 3, 'Right (dB)'");
    }
    assertThatThrownBy(() -> Curves.reader().column("centre").read(columns))
        .hasMessageContaining("no column 'centre'");
  }

  @ParameterizedTest
  @ValueSource(strings = {"20 6~1,000 0~10,000 -3", "20;6~1.000;0~10.000;-3"})
  void theOrderOfTheRowsMayShowThousands(String text) throws IOException {
    assertPoints(Curves.read(file(text)), new double[] {20, 1000, 10_000}, new double[] {6, 0, -3});
  }

  @Test
  void aSkippedLineWithDigitsIsReported() throws IOException {
    assertThat(Curves.reader().read(file("about 20 6~100 4")).notes())
        .singleElement()
        .asString()
        .contains("line 1, 'about 20 6'");
  }

  @Test
  void aStepStaysAStepInEitherDirection() throws IOException {
    for (String text : List.of("50 6~100 6~100 0~200 0", "200 0~100 0~100 6~50 6")) {
      FrequencyCurve curve = Curves.read(file(text));
      assertThat(curve.applyAsDouble(99)).isCloseTo(1.995, within(1e-3));
      assertThat(curve.applyAsDouble(101)).isEqualTo(1);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "81, 75, 1, 6",
    "81, 75, 5000, 81",
    "81, 75, 1e7, 6",
    "26, 20, 1, 26",
    "75, 20, 1, 0"
  })
  void onlySoundPressureFarFromThePlantLosesItsLevel(
      int bass, int middle, double plant, double expected) throws IOException {
    LoadedCurve target =
        Curves.reader()
            .read(file("20 " + bass + "~1000 " + middle))
            .asTargetFor(FilterMatrix.of(plant));

    assertThat(20 * Math.log10(target.curve().applyAsDouble(20))).isCloseTo(expected, within(1e-9));
    assertThat(target.notes()).hasSize(expected == bass ? 0 : 1);
  }

  @Property(seed = "20", tries = 2000)
  void anyMixOfHabitsGivesTheCurveOrNamesTheDecimalComma(@ForAll long seed) throws IOException {
    Habits habits = new Habits(seed);
    Random random = new Random(seed);
    double[] hertz =
        random
            .ints(3 + random.nextInt(8), 20, 40_000)
            .distinct()
            .sorted()
            .mapToDouble(half -> half / 2.0)
            .toArray();
    double[] decibels =
        random.ints(hertz.length, -80, 80).mapToDouble(quarter -> quarter / 4.0).toArray();
    boolean headed = habits.oneIn(2);
    boolean kilohertz = headed && habits.oneIn(2);
    int columns = habits.oneIn(3) ? 3 : 2;
    List<String> rows = new ArrayList<>();
    for (int point = 0; point < hertz.length; point++) {
      rows.add(
          habits.row(
              DoubleStream.of(
                      hertz[point] / (kilohertz ? 1000 : 1),
                      decibels[point],
                      random.nextInt(-180, 180))
                  .limit(columns)
                  .mapToObj(habits::number)
                  .toList()));
    }
    if (habits.oneIn(2)) {
      Collections.shuffle(rows, random);
    }
    if (headed) {
      String frequency = habits.oneOf("Freq(Hz)", "Hz", "frequency [Hz]", "f/Hz");
      rows.add(
          0,
          habits.oneOf("", "* ", "# ")
              + habits.cells(
                  List.of(
                          kilohertz ? frequency.replace("Hz", "kHz") : frequency,
                          habits.oneOf("dB", "SPL (dB)"),
                          "Phase")
                      .subList(0, columns)));
    }
    String text = habits.title() + String.join("\n", rows);

    try (ScratchFile file = ScratchFile.holding(habits.encode(text))) {
      assertPoints(Curves.read(file.path()), hertz, decibels);
    } catch (BadInputException refusal) {
      assertThat(habits.usesCommaTwice()).as("%s%n%s", refusal, text).isTrue();
      assertThat(refusal).as(text).hasMessageContaining("decimal");
    } catch (AssertionError misread) {
      throw new AssertionError(text, misread);
    }
  }
}
