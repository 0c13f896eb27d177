package org.fastdecon.core.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.fastdecon.core.design.ModelRoom.crossover;
import static org.fastdecon.core.design.ModelRoom.highPass;
import static org.fastdecon.core.design.ModelRoom.lowPass;
import static org.fastdecon.core.design.ModelRoom.peak;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fastdecon.core.Backend;
import org.fastdecon.core.Backends;
import org.fastdecon.core.BadInputException;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.FrequencyCurve;
import org.fastdecon.core.internal.Blocks;
import org.fastdecon.core.internal.Envelopes;
import org.fastdecon.testing.Measurements;
import org.fastdecon.testing.TestMatrices;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BassManagementTest {
  private static final double RATE = 16_000;
  private static final double TOP = Double.POSITIVE_INFINITY;
  private static final BassManagement SECOND = BassManagement.withSubwoofers(List.of(1));
  private static final BassManagement LAST_TWO = BassManagement.withSubwoofers(List.of(2, 3));

  private final Backend cpu = Backends.open("cpu");

  @AfterEach
  void close() {
    cpu.close();
  }

  private static FilterMatrix main(double rate, int seats) {
    return new ModelRoom(rate, List.of(highPass(70), highPass(70), peak(2000, 5, 1)))
        .at(seats, 0.05, 1);
  }

  private static FilterMatrix subwoofer(double rate, int seats, double modeHz) {
    return new ModelRoom(
            rate, List.of(highPass(18), lowPass(150), lowPass(150), peak(modeHz, 9, 4)))
        .at(seats, 0.05, (long) modeHz);
  }

  private static FilterMatrix together(List<FilterMatrix> loudspeakers) {
    List<double[]> paths = new ArrayList<>();
    for (FilterMatrix each : loudspeakers) {
      IntStream.range(0, each.outputs()).forEach(seat -> paths.add(each.path(seat, 0)));
    }
    return FilterMatrix.ofChannels(loudspeakers.size(), paths)
        .withSampleRate(loudspeakers.get(0).sampleRate());
  }

  private static FilterMatrix withOneSubwoofer(double gain) {
    return together(List.of(main(RATE, 1), TestMatrices.scaled(subwoofer(RATE, 1, 45), gain)));
  }

  private static FilterMatrix measured(String prefix) {
    return Measurements.plant(
        Stream.of("left", "right", "sub-1", "sub-2").map(name -> prefix + name + ".wav").toList());
  }

  private Seats seats(FilterMatrix plant, Design design, int signal) {
    return new Seats(plant, Blocks.column(design.filters(), signal), cpu);
  }

  @Test
  void theLivingRoomIsEvenBetweenItsSeats() {
    FilterMatrix room = measured("living-room/");
    Design design = LAST_TWO.design(Blocks.rows(room, 0, 1, 2, 3, 4), cpu);

    assertThat(design.warnings()).isEmpty();
    assertThat(design.levels().orElseThrow().boostDb()).isLessThan(6.5);
    assertThat(design.levels().orElseThrow().delay() / RATE).isLessThan(0.05);
    for (int main = 0; main < 2; main++) {
      Seats others = seats(Blocks.rows(room, IntStream.range(5, 14).toArray()), design, main);
      assertThat(others.unevennessDb(25, 200)).isLessThan(2.3);
      assertThat(others.spreadDb()).isLessThan(1.85);
      assertThat(others.balanceDb()).isCloseTo(0, within(2.0));
      assertThat(others.earlyDb(main)).isLessThan(-25);
      assertThat(others.gainDb(1 - main, 600, TOP, main)).isLessThan(-60);
      for (int side = 0; side < 2; side++) {
        assertThat(others.gainDb(side, 0, 30, main)).isLessThan(-20);
        assertThat(others.gainDb(2 + side, 400, TOP, main)).isLessThan(-50);
      }
    }
  }

  @Test
  void theCinemasSubwoofersAddUpWithEitherMethod() {
    FilterMatrix cinema = measured("cinema/cinema-");
    Design bass = LAST_TWO.design(cinema, cpu);
    Design room = RoomCorrection.standard().design(cinema, cpu);

    for (Seats seat :
        List.of(seats(cinema, bass, 0), seats(cinema, bass, 1), seats(cinema, room, 0))) {
      assertThat(seat.lossDb(25, 100, 2, 3)).isLessThan(2);
    }
  }

  @ParameterizedTest
  @CsvSource({"16000, 1, 1", "16000, 3, 3", "44100, 2, 2"})
  void theBassIsLevelAndAboveItTheMainGetsTheRoomsCorrection(double rate, int seats, int count) {
    List<FilterMatrix> loudspeakers = new ArrayList<>();
    IntStream.range(0, count).forEach(at -> loudspeakers.add(subwoofer(rate, seats, 40 + 25 * at)));
    loudspeakers.add(main(rate, seats));
    FilterMatrix plant = together(loudspeakers);

    Design design =
        BassManagement.withSubwoofers(IntStream.range(0, count).boxed().toList())
            .design(plant, cpu);

    Seats heard = seats(plant, design, 0);
    assertThat(heard.unevennessDb(30, 200)).isLessThan(1);
    assertThat(heard.balanceDb()).isCloseTo(0, within(0.5));
    assertThat(heard.gainDb(count, 0, 30, count)).isLessThan(-20);
    assertThat(heard.gainDb(0, 400, TOP, count)).isLessThan(-50);
    FilterMatrix alone = RoomCorrection.standard().design(main(rate, seats), cpu).filters();
    for (double hertz = 600; hertz < 8000; hertz *= 1.5) {
      assertThat(TestMatrices.levelDb(design.filters(), count, 0, hertz))
          .isCloseTo(TestMatrices.levelDb(alone, 0, 0, hertz), within(0.1));
    }
  }

  @ParameterizedTest
  @CsvSource({"-1, 5000", "1, 300", "-1, 150"})
  void theMainTakesOverInPhaseWhateverItsPolarityAndItsCrossover(int sign, double hertz) {
    FilterMatrix main = new ModelRoom(RATE, List.of(highPass(60), crossover(hertz))).at(1, 0, 1);
    FilterMatrix plant = together(List.of(TestMatrices.scaled(main, sign), subwoofer(RATE, 1, 45)));

    Design design = SECOND.correction(RoomCorrection.standard().range(20, 100)).design(plant, cpu);

    assertThat(seats(plant, design, 0).unevennessDb(200, 500)).isLessThan(0.5);
  }

  @Test
  void aSubwoofersVolumeChangesNothingUntilTheBoostRunsOut() {
    Design loud = SECOND.design(withOneSubwoofer(2), cpu);
    Design louder = SECOND.design(withOneSubwoofer(20), cpu);
    Design quiet = SECOND.design(withOneSubwoofer(0.03), cpu);

    assertThat(TestMatrices.levelDb(louder.filters(), 1, 0, 40))
        .isCloseTo(TestMatrices.levelDb(loud.filters(), 1, 0, 40) - 20, within(0.1));
    assertThat(louder.warnings()).isEmpty();
    assertThat(quiet.levels().orElseThrow().boostDb()).isLessThan(6.5);
    assertThat(quiet.warnings()).singleElement().asString().contains("turn the subwoofers up");
  }

  @Test
  void aCrossoverMovesBothBands() {
    FilterMatrix plant = withOneSubwoofer(1);
    Seats low = seats(plant, SECOND.crossover(70).design(plant, cpu), 0);
    Seats high = seats(plant, SECOND.crossover(160).design(plant, cpu), 0);

    assertThat(low.gainDb(1, 140, TOP, 0)).isLessThan(-20);
    assertThat(low.gainDb(0, 0, 100, 0)).isGreaterThan(-6);
    assertThat(high.gainDb(0, 0, 80, 0)).isLessThan(-20);
    assertThat(high.gainDb(1, 120, TOP, 0)).isGreaterThan(-6);
  }

  @Test
  void aSubwooferReachesUpToASmallMain() {
    FilterMatrix small = new ModelRoom(RATE, List.of(highPass(160), highPass(160))).at(1, 0, 1);
    FilterMatrix low = new ModelRoom(RATE, List.of(highPass(18), lowPass(70))).at(1, 0, 1);
    FilterMatrix plant = together(List.of(small, TestMatrices.scaled(low, 4)));

    Design design = SECOND.design(plant, cpu);

    assertThat(design.settings()).containsEntry("crossover", "200,200");
    assertThat(seats(plant, design, 0).unevennessDb(30, 500)).isLessThan(0.5);
  }

  @Test
  void aSubwooferThatIsNotNamedIsRefusedAsAMain() {
    assertThatThrownBy(
            () -> BassManagement.withSubwoofers(List.of(0)).design(withOneSubwoofer(1), cpu))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("loudspeaker 2", "no main");
  }

  @Test
  void theBassFollowsATargetCurve() {
    FrequencyCurve shelf = FrequencyCurve.through(new double[] {80, 160}, new double[] {5, 0});
    FilterMatrix plant = withOneSubwoofer(2);

    Design design =
        SECOND.correction(RoomCorrection.standard().magnitude(shelf)).design(plant, cpu);

    Seats heard = seats(plant, design, 0);
    assertThat(heard.levelDb(35, 70) - heard.levelDb(500, 4000)).isCloseTo(5, within(0.3));
  }

  @Test
  void mainsAtUnlikeDistancesArriveTogetherWithinTheUsualDelay() {
    FilterMatrix near = main(RATE, 1);
    FilterMatrix far = TestMatrices.delayed(TestMatrices.scaled(near, 0.7), 80);
    FilterMatrix plant = together(List.of(near, far, subwoofer(RATE, 1, 45)));

    Design design = BassManagement.withSubwoofers(List.of(2)).design(plant, cpu);

    assertThat(Envelopes.largestTap(PerChannel.channel(design.filters(), 0))).isEqualTo(768);
    assertThat(Envelopes.largestTap(PerChannel.channel(design.filters(), 4))).isEqualTo(768 - 80);
    assertThat(seats(plant, design, 1).levelDb(40, 4000))
        .isCloseTo(seats(plant, design, 0).levelDb(40, 4000), within(0.2));
  }

  /** A rattle that is louder than the first swing makes the second loudspeaker seem late. */
  @ParameterizedTest
  @CsvSource({"false", "true"})
  void roomCorrectionDoesNotTurnASubwooferAgainstItsNeighbour(boolean besideMain) {
    ModelRoom low = new ModelRoom(RATE, List.of(highPass(25), lowPass(120), lowPass(120)));
    FilterMatrix first = low.at(1, 0, 1);
    double[] ringing = first.path(0, 0);
    for (int tap = 0; tap < 200; tap++) {
      ringing[400 + tap] += 0.05 * Math.sin(0.35 * tap) * Math.sin(Math.PI * tap / 200);
    }
    FilterMatrix seemsLate = FilterMatrix.of(ringing).withSampleRate(RATE);
    FilterMatrix full = new ModelRoom(RATE, List.of(highPass(25))).at(1, 0, 1);
    FilterMatrix plant = together(List.of(besideMain ? full : first, seemsLate));

    Design design = RoomCorrection.standard().design(plant, cpu);

    assertThat(Envelopes.directSound(ringing) - Envelopes.directSound(first.path(0, 0)))
        .isGreaterThan(200);
    assertThat(seats(plant, design, 0).lossDb(30, 100, 0, 1)).isLessThan(1);
  }
}
