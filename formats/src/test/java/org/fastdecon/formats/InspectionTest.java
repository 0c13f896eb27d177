package org.fastdecon.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.testing.Prerequisites;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class InspectionTest {
  private static final int RATE = 8000;
  private static final int LENGTH = 4096;

  @TempDir Path folder;

  private static double[] signal(IntToDoubleFunction sample) {
    return IntStream.range(0, LENGTH).mapToDouble(sample).toArray();
  }

  private static double[] mapped(double[] samples, DoubleUnaryOperator change) {
    return Arrays.stream(samples).map(change).toArray();
  }

  /** A direct sound, reverberation of 0.3 s and noise, which differ with the seed. */
  private static double[] room(int seed, int arrival) {
    Random random = new Random(seed);
    double direct = 0.3 + 0.02 * (seed % 10);
    return signal(
        at ->
            1e-5 * random.nextGaussian()
                + (at < arrival
                    ? 0
                    : at == arrival
                        ? direct
                        : 0.03 * random.nextGaussian() * Math.exp((arrival - at) / 350.0)));
  }

  private static double[] rotated(double[] samples, int left) {
    return signal(at -> samples[(at + left) % LENGTH]);
  }

  private static double[] normalised(double[] samples, double peak) {
    double largest = Arrays.stream(samples).map(Math::abs).max().orElseThrow();
    return mapped(samples, sample -> sample * peak / largest);
  }

  /** Writes a file for each loudspeaker, whose paths come in turn. */
  private LoadedResponses plant(int loudspeakers, double[]... paths) {
    List<Path> files = new ArrayList<>();
    int each = paths.length / loudspeakers;
    for (int input = 0; input < loudspeakers; input++) {
      files.add(folder.resolve("speaker-" + (input + 1) + ".wav"));
      List<double[]> channels = List.of(paths).subList(input * each, (input + 1) * each);
      Responses.write(FilterMatrix.ofChannels(1, channels).withSampleRate(RATE), files.get(input));
    }
    return Responses.reader().read(files);
  }

  private static String only(LoadedResponses plant, PlantUse use) {
    List<String> warnings = Inspection.of(plant, use).warnings();
    assertThat(warnings).hasSize(1);
    return warnings.get(0);
  }

  private String onlyBesideRoom(double[] second) {
    String warning = only(plant(1, room(1, 50), second, room(2, 70)), PlantUse.MAGNITUDES);
    assertThat(warning).contains("speaker-1.wav, channel 2: ");
    return warning;
  }

  @Test
  void soundRoomsHaveNoFindings() {
    for (int seed = 0; seed < 40; seed += 4) {
      LoadedResponses plant =
          plant(
              2,
              room(seed, 40),
              room(seed + 1, 50 + seed),
              room(seed + 2, 1500),
              room(seed + 3, 40));
      assertThat(Inspection.of(plant, PlantUse.MATRIX).warnings()).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"exponential", "linear", "twice"})
  void aSweepIsRefused(String kind) {
    IntToDoubleFunction phase =
        switch (kind) {
          case "exponential" -> at -> 16 * Math.exp(at / 820.0);
          case "linear" -> at -> 3e-4 * at * at;
          default -> at -> 6e-4 * Math.pow(at % (LENGTH / 2), 2);
        };
    LoadedResponses plant = plant(1, signal(at -> 0.4 * Math.sin(phase.applyAsDouble(at))));

    assertThatThrownBy(() -> Inspection.of(plant, PlantUse.MAGNITUDES).requireResponses())
        .hasMessageContainingAll("speaker-1.wav, channel 1", "fastdecon deconvolve");
  }

  @Test
  void noiseAndHumAreNoResponses() {
    Random random = new Random(1);
    double[] noise = signal(at -> 0.01 * random.nextGaussian());
    double[] burst = signal(at -> at > 500 && at < 3000 ? noise[at] : 0);

    for (double[] steady : List.of(noise, burst, signal(at -> 0.01 * Math.sin(0.04 * at)))) {
      assertThat(onlyBesideRoom(steady)).contains("does not die away");
      assertThat(only(plant(1, steady), PlantUse.MAGNITUDES)).contains("does not die away");
    }
  }

  @Test
  void aDeadMicrophoneCountsOnlyWhereItIsUsed() {
    assertThat(onlyBesideRoom(new double[LENGTH])).contains("microphone 2 is silent");
    assertThat(onlyBesideRoom(mapped(room(3, 60), sample -> sample / 1000)))
        .contains("40 dB under");

    LoadedResponses plant = plant(1, room(1, 50), new double[LENGTH], room(2, 70));
    assertThat(Inspection.of(plant, PlantUse.MATRIX, List.of(0, 2)).warnings()).isEmpty();
  }

  @Test
  void aDeadLoudspeakerIsNamed() {
    LoadedResponses plant = plant(2, room(1, 50), mapped(room(2, 60), sample -> sample / 1e4));

    assertThat(only(plant, PlantUse.MAGNITUDES)).contains("speaker-2.wav", "loudspeaker 2 is over");
  }

  @Test
  void clippingIsFoundAtAnyLevel() {
    double[] clipped = mapped(room(3, 60), sample -> Math.max(-0.04, Math.min(0.04, sample)));
    long flat = Arrays.stream(clipped).filter(sample -> Math.abs(sample) == 0.04).count();

    assertThat(onlyBesideRoom(clipped)).contains("is clipped, as " + flat + " samples");
  }

  @Test
  void aSmoothTopInCoarseStepsIsNoClipping() {
    double[] slow =
        signal(at -> Math.rint(300 * Math.sin(at / 80.0) * Math.exp(-at / 400.0)) / 32_768);

    assertThat(Inspection.of(plant(1, slow), PlantUse.MATRIX).warnings()).isEmpty();
  }

  @Test
  void anOffsetIsMeasured() {
    assertThat(onlyBesideRoom(mapped(room(3, 60), sample -> sample - 0.005)))
        .contains("offset of -0.0050");
  }

  @ParameterizedTest
  @ValueSource(ints = {62, 100, 400, 900})
  void theSuggestedRotationMendsAWrappedResponse(int left) {
    LoadedResponses wrapped = plant(1, rotated(room(3, 60), left));
    String warning = only(wrapped, PlantUse.MAGNITUDES);
    int samples = Integer.parseInt(warning.replaceAll(".*`rotate\\((\\d+)\\)`", "$1"));

    LoadedResponses mended = Responses.reader().rotate(samples).read(wrapped.files());

    assertThat(Inspection.of(mended, PlantUse.MATRIX).warnings()).isEmpty();
    assertThat(mended.matrix().tap(0, 0, 60 - left + samples)).isCloseTo(0.36, within(1e-4));
  }

  @ParameterizedTest
  @CsvSource({"1, full scale", "0.891, 0.891"})
  void filesThatWereNormalisedOneByOneAreNamed(double peak, String words) {
    LoadedResponses plant = plant(2, normalised(room(1, 50), peak), normalised(room(9, 60), peak));

    assertThat(only(plant, PlantUse.MAGNITUDES))
        .contains("speaker-1.wav", "speaker-2.wav", "each file peaks at " + words);
  }

  @Test
  void centredFilesMatterOnlyWhereTheLoudspeakersAddUp() {
    LoadedResponses centred = plant(2, room(1, 800), room(5, 800));

    assertThat(only(centred, PlantUse.MATRIX)).contains("each peaks at sample 800");
    assertThat(Inspection.of(centred, PlantUse.EACH_PATH).warnings()).isEmpty();
    assertThat(Inspection.of(plant(2, room(1, 73), room(5, 73)), PlantUse.MATRIX).warnings())
        .isEmpty();
    assertThat(only(plant(3, room(1, 73), room(5, 73), room(7, 73)), PlantUse.MATRIX))
        .contains("centred");
  }

  private Path rew(String name, String line, double offsetDb) throws IOException {
    return Files.writeString(
        folder.resolve(name),
        "* %s%n1.25E-4 // Sample interval (seconds)%n%s // Data offset (dB)%n* Data start%n0.5%n0.25%n"
            .formatted(line, offsetDb));
  }

  @ParameterizedTest
  @CsvSource({
    "IR is not the min phase version, IR is the min phase version, EACH_PATH",
    "Excitation: using a loopback as a timing reference, Excitation: with no timing reference, MATRIX",
    "Excitation: using a loopback as a timing reference, Excitation: using an acoustic timing reference, MATRIX",
    "Note: with no timing offset, Note: with timing offset 2.5 ms, MATRIX",
    "Excitation: 1 sweep at -12.0 dBFS, Excitation: 2 sweeps at -20.0 dBFS, MAGNITUDES"
  })
  void aHeaderIsQuotedWhereTheUseDependsOnIt(String sound, String faulty, PlantUse first)
      throws IOException {
    Path left = rew("left.txt", sound, 120);
    LoadedResponses good = Responses.reader().read(List.of(left, rew("right.txt", sound, 120)));
    LoadedResponses bad = Responses.reader().read(List.of(left, rew("right.txt", faulty, 120)));

    assertThat(only(bad, first)).contains("right.txt", "'" + faulty + "'");
    assertThat(Inspection.of(good, PlantUse.MATRIX).warnings()).isEmpty();
    for (PlantUse lesser : EnumSet.complementOf(EnumSet.range(first, PlantUse.MATRIX))) {
      assertThat(Inspection.of(bad, lesser).warnings()).isEmpty();
    }
  }

  @Test
  void aLaterMeasurementIsBroughtToTheFirstOnesScale() throws IOException {
    LoadedResponses first = Responses.reader().read(List.of(rew("seat.txt", "", 120)));
    ResponseReader later = Responses.reader().onScaleOf(first);

    assertThat(later.read(List.of(rew("sofa.txt", "", 100))).matrix().tap(0, 0, 0))
        .isCloseTo(0.05, within(1e-12));
    LoadedResponses madeUp = later.read(List.of(rew("sofa.txt", "", 0)));
    assertThat(madeUp.matrix().tap(0, 0, 0)).isEqualTo(0.5);
    assertThat(madeUp.warnings()).singleElement().asString().contains("too far apart");
  }

  @ParameterizedTest
  @CsvSource({
    "Sens Factor =-1.5dB, Sens Factor =.5dB, 120, 2",
    "*1000Hz -38.5, *1000Hz -41.5, 120, -3",
    "Sens Factor =-1.5dB, *1000Hz -41.5, 120, 0",
    "Sens Factor =-1.5dB, Sens Factor =.5dB, 118, 0"
  })
  void unequalSensitivitiesCountOnce(String first, String second, double offsetDb, double expected)
      throws IOException {
    LoadedResponses plant =
        Responses.reader()
            .inputs(1)
            .read(List.of(rew("a.txt", "", 120), rew("b.txt", "", offsetDb)));
    List<LoadedCurve> curves = new ArrayList<>();
    for (String title : List.of(first, second)) {
      curves.add(
          Curves.reader()
              .read(Files.writeString(folder.resolve("c.txt"), title + "\n20 0\n20000 0")));
    }

    assertThat(
            LoadedCurve.asCalibrations(curves, plant).stream()
                .mapToDouble(each -> 20 * Math.log10(each.curve().applyAsDouble(1000)))
                .toArray())
        .containsExactly(new double[] {0, expected}, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(strings = {"cinema", "headphones", "kemar", "living-room", "office", "zones"})
  void soundMeasurementsHaveNoFindings(String set) throws IOException {
    try (Stream<Path> all = Files.list(Prerequisites.data(set))) {
      List<Path> files =
          all.filter(file -> file.toString().endsWith(".wav") && !file.endsWith("target.wav"))
              .sorted()
              .toList();

      assertThat(Inspection.of(Responses.reader().read(files), PlantUse.MATRIX).warnings())
          .isEmpty();
    }
  }

  @Test
  void aRealRecordingOfASweepIsFound() {
    LoadedResponses recording =
        Responses.reader().read(List.of(Prerequisites.data("sweep/recording.wav")));

    assertThat(Inspection.warningsFor(recording))
        .singleElement()
        .asString()
        .contains("holds a sweep");
  }
}
